#include "io/csv.hpp"

#include "base/text.hpp"
#include "io/text_file.hpp"

#include <fmt/core.h>

namespace femsteps {
namespace {

std::vector<std::string> cellsOf(const std::string& line, char separator) {
    std::vector<std::string> cells = split(line, separator);
    for (std::string& cell : cells) {
        cell = trimmed(replaceAll(cell, "\"", ""));
    }
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
    return cells;
}

Entry numberRow(const std::vector<std::string>& cells, const std::string& key, const Place& place) {
    Entry row{.kind = Entry::Kind::Array, .key = key, .place = place};
    for (const std::string& cell : cells) {
        const std::optional<double> number = parseNumber(cell);
        if (!number) {
            throw Error(place, inQuotes(cell) + " is not a number",
                        "Write one number in each cell, with a decimal point.");
        }
        row.items.push_back(
            {.kind = Entry::Kind::Number, .key = key, .place = place, .number = *number, .text = cell});
    }
    return row;
}

/// Without a header, a first column 1, 2, 3 .. of three could be node numbers or x.
void refuseAmbiguousNumbering(const Entry& rows) {
    const bool counts = std::ranges::all_of(firstIndices(countOf(rows.items)), [&](int i) {
        return rows.items[i].items.size() == 3 && rows.items[i].items[0].number == i + 1;
    });
    if (counts && rows.key == "nodes" && rows.items.size() > 1) {
        rows.fail("the first column could be node numbers or x", "Add a header row: node,x,y or x,y,z.");
    }
}

} // namespace

Entry readCsv(const std::string& path, const std::string& key) {
    const std::string text = readTextFile(path);
    const auto special = text.find_first_of(";\t");
    const char separator = special == std::string::npos ? ',' : text[special];
    Entry rows{.kind = Entry::Kind::Array, .key = key, .place = {path, 1}};
    std::vector<std::string> header;
    int lineNumber = 0;
    for (const std::string& line : split(text, '\n')) {
        ++lineNumber;
        std::vector<std::string> cells = cellsOf(line, separator);
        if (cells.empty()) {
            continue;
        }
        if (rows.items.empty() && std::ranges::none_of(cells, [](const std::string& cell) {
                return cell.find_first_of("0123456789-.") == 0;
            })) {
            header = cells;
            continue;
        }
        Entry row = numberRow(cells, key, {path, lineNumber});
        const std::vector<std::string> numberColumns{
            key.substr(0, key.size() - 1), "id", "no", "no.", "number", "#"};
        if (!header.empty() && contains(numberColumns, lowerCase(header[0]))) {
            if (row.items[0].number != countOf(rows.items) + 1) {
                row.fail(fmt::format("row {} has the number {}", rows.items.size() + 1, cells[0]),
                         "Number the rows 1, 2, 3 in order.");
            }
            row.items.erase(row.items.begin());
        }
        rows.items.push_back(std::move(row));
    }
    if (header.empty()) {
        refuseAmbiguousNumbering(rows);
    }
    return rows;
}

} // namespace femsteps
