#pragma once

#include "base/error.hpp"

#include <cstdint>

namespace femsteps {

/// A value of a TOML file, with the line that it stands on.
struct Entry {
    enum class Kind : std::uint8_t { Number, Text, Boolean, Array, Table };

    Kind kind = Kind::Table;
    /// Its own key, or that of the array it is in.
    std::string key{};
    Place place{};
    double number = 0;
    /// For a number or a boolean, its spelling.
    std::string text{};
    /// An array's values, or a table's in the order of the file.
    std::vector<Entry> items{};
    /// Where it starts on its line, in characters from 1.
    int column = 0;
    /// The key as it was typed, if that differs.
    std::string spelling{};

    [[nodiscard]] bool is(Kind other) const { return kind == other; }
    /// Null if this table has no such key.
    [[nodiscard]] const Entry* find(const std::string& name) const;
    /// The tables [[name]], or the one table [name].
    [[nodiscard]] std::vector<const Entry*> tables(const std::string& name) const;
    /// The one table [name], or null.
    [[nodiscard]] const Entry* table(const std::string& name) const;
    /// The value as a message quotes it.
    [[nodiscard]] std::string written() const;

    // These throw Error when the value is not what is asked for.
    [[nodiscard]] const std::string& asText() const;
    [[nodiscard]] const std::vector<Entry>& asArray(const std::string& example) const;
    /// The position of this text among `choices`.
    [[nodiscard]] int asChoice(const std::vector<std::string>& choices) const;
    /// `where` completes "unknown key ..".
    void allowKeys(const std::vector<std::string>& keys, const std::string& where) const;
    [[noreturn]] void fail(const std::string& cause, const std::string& remedy) const;
};

/// The text if it is TOML as it stands, and else what can be made of it.
std::string asToml(const std::string& text);
/// `file` names the text in messages. Throws Error.
Entry parseDocument(const std::string& text, const std::string& file);

/// Gives the keys of a problem their proper letter case. Throws Error if that makes two the same.
void correctSpelling(Entry& document);

/// A value given outside the file: a parameter's name, "material[1].E" or "method.solver".
struct Setting {
    std::string name{};
    std::string value{};
    /// Who set it, for messages.
    std::string origin = "--set";

    /// Whether it changes how a page looks at the problem, such as "view.field", and not the problem itself.
    [[nodiscard]] bool isOfView() const { return name.starts_with("view."); }
};

/// Throws Error if the setting names nothing in the document.
void applySetting(Entry& document, const Setting& setting);

} // namespace femsteps
