#include "io/selection.hpp"

#include "base/text.hpp"
#include "expression/evaluate.hpp"

#include <fmt/core.h>

namespace femsteps {
namespace {

std::string extentText(const Mesh& mesh) {
    const auto [low, high] = mesh.bounds();
    std::vector<std::string> ranges;
    ranges.reserve(mesh.dimension);
    for (int axis = 0; axis < mesh.dimension; ++axis) {
        ranges.push_back(
            fmt::format("{} from {} to {}", axisName(axis), plainNumber(low[axis]), plainNumber(high[axis])));
    }
    return listInWords(ranges);
}

std::vector<int> matching(const Entry& where, const std::vector<Point>& points, const std::string& noun,
                          ValueReader& reader) {
    const std::string& text = where.asText();
    const Expression condition = reader.given(where, {.name = "where", .mayVary = true}).ofPosition;
    reader.model.givens.erase("where");
    if (text.find_first_of("=<>≤≥") == std::string::npos) {
        where.fail(fmt::format("where = {} is not a condition", where.written()),
                   R"(Compare a coordinate, as in where = "x == 0".)");
    }
    const double tolerance = 1e3 * reader.model.mesh.tolerance();
    std::vector<int> found;
    try {
        for (int i = 0; i < countOf(points); ++i) {
            if (evaluate(
                    condition, [&](const std::string& axis) { return points[i][axis[0] - 'x']; },
                    tolerance) != 0) {
                found.push_back(i);
            }
        }
    } catch (const Error& error) {
        throw error.at(where.place, fmt::format("in where = {}: ", where.written()));
    }
    if (found.empty()) {
        where.fail(fmt::format("where = {} selects no {}", where.written(), noun),
                   "Change the condition: the mesh has " + extentText(reader.model.mesh) + ".");
    }
    return found;
}

const Entry& requiredSelector(const Entry& table, const Entry& user, const std::string& noun) {
    const Entry* entry = selector(table);
    const std::string remedy = fmt::format(R"(Select them with {}s = [..] or with where = "..".)", noun);
    if (entry == nullptr) {
        table.fail(fmt::format("this [[{}]] does not say which {}s its {} is for", table.key, noun, user.key),
                   remedy);
    }
    if (entry->key != noun + "s" && entry->key != "where" && (entry->key != "group" || noun != "node")) {
        user.fail(fmt::format("{} belongs to {}s, but this [[{}]] selects with {}", user.key, noun, table.key,
                              entry->key),
                  remedy);
    }
    return *entry;
}

} // namespace

std::vector<std::string> withSelectionKeys(std::vector<std::string> keys) {
    keys.insert(keys.end(), {"nodes", "elements", "where", "group"});
    return keys;
}

const Entry* selector(const Entry& table) {
    const std::vector<std::string> keys = withSelectionKeys({"at"});
    const Entry* found = nullptr;
    for (const Entry& entry : table.items) {
        if (!contains(keys, entry.key)) {
            continue;
        }
        if (found != nullptr) {
            entry.fail(
                fmt::format("this [[{}]] selects with both {} and {}", table.key, found->key, entry.key),
                "Keep one, or write two tables.");
        }
        found = &entry;
    }
    return found;
}

std::vector<int> readIndices(const Entry& list, const std::string& noun, int count, ValueReader& reader) {
    if (list.is(Entry::Kind::Text) && list.text == "all") {
        return firstIndices(count);
    }
    const std::vector<Entry> entries =
        list.is(Entry::Kind::Number) ? std::vector{list} : list.asArray(R"([1, 2] or "all")");
    std::vector<int> indices;
    std::vector<bool> seen(count);
    for (const Entry& entry : entries) {
        indices.push_back(reader.index(entry, noun, count, list.key));
        if (seen[indices.back()]) {
            entry.fail(fmt::format("{} names {} {} twice", list.key, noun, indices.back() + 1),
                       "List each once.");
        }
        seen[indices.back()] = true;
    }
    if (indices.empty()) {
        list.fail(fmt::format("{} = [] selects no {}", list.key, noun), "List at least one, or remove it.");
    }
    return indices;
}

std::vector<int> selectNodes(const Entry& table, const Entry& user, ValueReader& reader) {
    const Mesh& mesh = reader.model.mesh;
    const Entry& entry = requiredSelector(table, user, "node");
    if (entry.key == "where") {
        return matching(entry, mesh.nodes, "node", reader);
    }
    if (entry.key == "nodes") {
        return readIndices(entry, "node", mesh.nodeCount(), reader);
    }
    if (mesh.groups.empty()) {
        entry.fail("the mesh has no group " + entry.written(),
                   "Only a generated mesh has groups. Select with nodes = [..] or where.");
    }
    std::vector<std::string> names;
    names.reserve(mesh.groups.size());
    for (const auto& [name, nodes] : mesh.groups) {
        names.push_back(name);
    }
    return mesh.groups.at(names[entry.asChoice(names)]);
}

std::vector<int> selectElements(const Entry& table, const Entry& user, ValueReader& reader) {
    const Mesh& mesh = reader.model.mesh;
    const Entry& entry = requiredSelector(table, user, "element");
    if (entry.key == "elements") {
        return readIndices(entry, "element", mesh.elementCount(), reader);
    }
    std::vector<Point> centres;
    centres.reserve(mesh.elements.size());
    for (int element = 0; element < mesh.elementCount(); ++element) {
        centres.push_back(mesh.centre(element));
    }
    return matching(entry, centres, "element's centre", reader);
}

} // namespace femsteps
