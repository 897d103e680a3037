#pragma once

#include "base/text.hpp"
#include "io/document.hpp"
#include <utility>
#include <vector>

// For the readers that make a problem out of a file that is no TOML.
namespace femsteps {

inline Entry numberEntry(const std::string& key, double number, const Place& place) {
    return {Entry::Kind::Number, key, place, number, plainNumber(number)};
}

inline Entry textEntry(const std::string& key, const std::string& text, const Place& place) {
    return {Entry::Kind::Text, key, place, 0, text};
}

inline Entry listEntry(const std::string& key, std::vector<Entry> items, const Place& place) {
    return {Entry::Kind::Array, key, place, 0, "", std::move(items)};
}

template <class Numbers>
Entry numbersEntry(const std::string& key, const Numbers& numbers, const Place& place) {
    return listEntry(
        key, transformed(numbers, [&](double number) { return numberEntry(key, number, place); }), place);
}

inline Entry tableEntry(const std::string& key, std::vector<Entry> items, const Place& place) {
    return {Entry::Kind::Table, key, place, 0, "", std::move(items)};
}

/// Adds one more [[key]] to the document.
inline void addTable(Entry& document, const std::string& key, std::vector<Entry> items, const Place& place) {
    if (document.find(key) == nullptr) {
        document.items.push_back(listEntry(key, {}, place));
    }
    std::ranges::find(document.items, key, &Entry::key)
        ->items.push_back(tableEntry(key, std::move(items), place));
}

} // namespace femsteps
