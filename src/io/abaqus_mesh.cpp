#include "io/abaqus_mesh.hpp"
#include "io/entry_builder.hpp"
#include <fmt/format.h>

namespace femsteps {
namespace {

struct DeckType {
    std::string physics;
    int dimension;
    int nodes;
    bool isReduced;
};

DeckType typeOf(const Card& card) {
    std::map<std::string, DeckType> types{{"T2D2", {"truss", 2, 2, false}},
                                          {"T3D2", {"truss", 3, 2, false}},
                                          {"C3D20R", {"solid", 3, 20, true}}};
    for (const int nodes : {4, 8, 10, 20}) {
        types[fmt::format("C3D{}", nodes)] = {"solid", 3, nodes, false};
    }
    for (const auto& [family, physics] :
         {std::pair{"CPS", "plane-stress"}, {"CPE", "plane-strain"}, {"CAX", "axisymmetric"}}) {
        for (const int nodes : {3, 4, 6, 8}) {
            types[fmt::format("{}{}", family, nodes)] = {physics, 2, nodes, false};
        }
        types[fmt::format("{}8R", family)] = {physics, 2, 8, true};
    }
    if (!types.contains(card.option("TYPE"))) {
        card.refuse("the element type " + card.option("TYPE"),
                    "Use one of " +
                        join(transformed(types, [](const auto& type) { return type.first; }), ", ") + ".");
    }
    return types.at(card.option("TYPE"));
}

/// Empty where they are 1, 2, 3.
std::vector<Entry> ownNumbers(const std::string& key, const std::vector<int>& numbers, const Place& place) {
    return numbers.back() == countOf(numbers) ? std::vector<Entry>{}
                                              : std::vector{numbersEntry(key, numbers, place)};
}

} // namespace

void DeckMesh::addNodes(const Card& card) {
    card.allowOptions({"NSET", "SYSTEM=R"});
    for (const DataLine& line : card.lines) {
        if (!nodes.emplace(line.whole(0), Node{{line.number(1), line.number(2), line.number(3)}, line.place})
                 .second) {
            throw Error(line.place, "the node number " + line.word(0) + " is used twice",
                        "Give each node a number of its own.");
        }
        nodeSets[card.option("NSET")].insert(line.whole(0));
    }
}

void DeckMesh::addElements(const Card& card) {
    card.allowOptions({"TYPE", "ELSET"});
    const DeckType type = typeOf(card);
    if (!physics.empty() &&
        (physics != type.physics || dimension != type.dimension || isReduced != type.isReduced)) {
        card.refuse(card.option("TYPE") + " beside elements of another kind or integration",
                    "Keep one kind. Delete the lines and faces that a mesher adds for boundaries.");
    }
    physics = type.physics;
    dimension = type.dimension;
    isReduced = type.isReduced;
    for (auto line = card.lines.begin(); line != card.lines.end(); ++line) {
        DataLine whole = *line;
        while (countOf(whole.fields) <= type.nodes && (line->continues || line->fields.size() >= 8) &&
               line + 1 != card.lines.end()) {
            ++line;
            whole.fields.insert(whole.fields.end(), line->fields.begin(), line->fields.end());
        }
        if (countOf(whole.fields) != type.nodes + 1 || elements.contains(whole.whole(0))) {
            throw Error(
                whole.place,
                fmt::format("a {} needs a number of its own and {} nodes", card.option("TYPE"), type.nodes),
                "Correct the line.");
        }
        const std::vector<int> joined =
            transformed(firstIndices(type.nodes), [&](int node) { return whole.whole(node + 1); });
        elements[whole.whole(0)] = {joined, whole.place};
        for (const int node : joined) {
            used[node].push_back(whole.whole(0));
        }
        elementSets[card.option("ELSET")].insert(whole.whole(0));
    }
}

void DeckMesh::addSet(const Card& card) {
    const bool ofNodes = card.keyword == "NSET";
    card.allowOptions({card.keyword, "GENERATE", "UNSORTED", "INTERNAL", "INSTANCE"});
    std::set<int>& set = (ofNodes ? nodeSets : elementSets)[card.option(card.keyword)];
    for (const DataLine& line : card.lines) {
        if (!card.options.contains("GENERATE")) {
            for (int field = 0; field < countOf(line.fields); ++field) {
                set.merge(line.word(field).empty() ? std::set<int>{}
                                                   : members(ofNodes, line.word(field), line.place));
            }
            continue;
        }
        const int step = line.word(2).empty() ? 1 : line.whole(2);
        const auto gather = [&, first = line.whole(0), last = line.whole(1)](const auto& items) {
            for (auto item = items.lower_bound(first); item != items.end() && item->first <= last; ++item) {
                if ((item->first - first) % step == 0) {
                    set.insert(item->first);
                }
            }
        };
        ofNodes ? gather(nodes) : gather(elements);
    }
}

std::set<int> DeckMesh::members(bool ofNodes, const std::string& word, const Place& place) const {
    const Sets& sets = ofNodes ? nodeSets : elementSets;
    // The name of the one instance may stand before a dot.
    for (const std::string& name : {word, word.substr(word.find('.') + 1)}) {
        const int number = name.size() < 10 && name.find_first_not_of("0123456789") == std::string::npos
                               ? std::stoi("0" + name)
                               : 0;
        if (ofNodes ? nodes.contains(number) : elements.contains(number)) {
            return {number};
        }
        if (!name.empty() && sets.contains(name)) {
            return sets.at(name);
        }
    }
    throw Error(
        place,
        fmt::format("{} is neither a {} number nor a set", inQuotes(word), ofNodes ? "node" : "element"),
        "Define it above this line.");
}

std::vector<int> DeckMesh::face(int element, int number, const Place& place) const {
    const std::vector<int>& joined = elements.at(element).nodes;
    const bool isSimplex =
        dimension == 2 ? joined.size() % 3 == 0 : joined.size() == 4 || joined.size() == 10;
    const std::array<std::vector<std::vector<int>>, 4> faces{
        {{{0, 1}, {1, 2}, {2, 3}, {3, 0}},
         {{0, 1}, {1, 2}, {2, 0}},
         {{0, 1, 2, 3}, {4, 7, 6, 5}, {0, 4, 5, 1}, {1, 5, 6, 2}, {2, 6, 7, 3}, {3, 7, 4, 0}},
         {{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}}}};
    const std::vector<std::vector<int>>& own = faces.at(2 * (dimension - 2) + (isSimplex ? 1 : 0));
    if (physics == "truss" || number < 1 || number > countOf(own)) {
        throw Error(place, fmt::format("element {} has no face {}", element, number),
                    "Correct the face's number.");
    }
    std::vector<int> corners = transformed(own[number - 1], [&](int corner) { return joined[corner]; });
    for (const int other : used.at(corners[0])) {
        if (other != element && std::ranges::all_of(corners, [&](int node) {
                return contains(elements.at(other).nodes, node);
            })) {
            throw Error(
                place,
                fmt::format(
                    "a pressure on face {} of element {} is not supported, since element {} shares that face",
                    number, element, other),
                "Put pressures on the surface of the body, or use *CLOAD.");
        }
    }
    return corners;
}

Entry DeckMesh::table(const Place& place) const {
    if (elements.empty()) {
        throw Error(place, "the deck has no elements", "Add *NODE and *ELEMENT.");
    }
    Entry joined = listEntry("elements", {}, place);
    for (const auto& [number, element] : elements) {
        for (const int node : element.nodes) {
            if (!nodes.contains(node)) {
                throw Error(element.place,
                            fmt::format("element {} names node {}, which does not exist", number, node),
                            "Add it under *NODE.");
            }
        }
        joined.items.push_back(numbersEntry("elements", element.nodes, element.place));
    }
    const std::vector<int> numbers = transformed(used, [](const auto& node) { return node.first; });
    Entry points = listEntry(
        "nodes",
        transformed(numbers,
                    [&](int number) {
                        const Node& node = nodes.at(number);
                        if (dimension == 2 && node.at[2] != nodes.at(numbers[0]).at[2]) {
                            throw Error(node.place,
                                        fmt::format("node {} lies outside the plane of the others", number),
                                        "Plane elements lie in the plane of x and y.");
                        }
                        return numbersEntry(
                            "nodes", std::vector(node.at.begin(), node.at.begin() + dimension), node.place);
                    }),
        place);
    Entry mesh = tableEntry("mesh", {}, place);
    mesh.items.push_back(std::move(points));
    mesh.items.push_back(std::move(joined));
    std::ranges::move(ownNumbers("node_numbers", numbers, place), std::back_inserter(mesh.items));
    std::ranges::move(ownNumbers("element_numbers",
                                 transformed(elements, [](const auto& element) { return element.first; }),
                                 place),
                      std::back_inserter(mesh.items));
    return mesh;
}

} // namespace femsteps
