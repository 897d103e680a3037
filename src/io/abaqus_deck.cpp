#include "io/abaqus_deck.hpp"
#include "base/point.hpp"
#include "io/abaqus_mesh.hpp"
#include "io/entry_builder.hpp"
#include "io/truss_deck.hpp"
#include "model/physics.hpp"
#include <fmt/format.h>
#include <utility>

namespace femsteps {
namespace {

class AbaqusDeck {
public:
    explicit AbaqusDeck(const std::string& file) : top_{file, 1}, document_(tableEntry("", {}, top_)) {}

    Entry read(const std::vector<Card>& cards) {
        // The mesh and the materials come first, since the other cards may stand before them.
        std::vector<const Card*> others;
        for (const Card& card : cards) {
            others.insert(others.end(), takeDefinition(card) ? 0 : 1, &card);
        }
        document_.items.push_back(textEntry("physics", mesh_.physics, top_));
        document_.items.push_back(mesh_.table(top_));
        for (const Card* section : sections_) {
            takeSection(*section);
        }
        for (const Card* card : others) {
            take(*card);
        }
        for (const auto& [number, element] : mesh_.elements) {
            if (!materialOf_.contains(number)) {
                throw Error(element.place, fmt::format("element {} has no section", number),
                            "Add *SOLID SECTION for its set.");
            }
        }
        // Nodes that are held alike share a table.
        std::map<std::pair<int, double>, std::pair<std::vector<int>, Place>> alike;
        for (const auto& [unknown, value] : held_) {
            auto& [nodes, place] = alike[{unknown.second, value.number}];
            nodes.push_back(unknown.first);
            place = value.place;
        }
        for (const auto& [what, where] : alike) {
            addTable(document_, "prescribed",
                     {numbersEntry("nodes", where.first, where.second),
                      numberEntry("u" + axisName(what.first), what.second, where.second)},
                     where.second);
        }
        if (mesh_.isReduced) {
            document_.items.push_back(
                tableEntry("method", {textEntry("integration", "reduced", top_)}, top_));
        }
        return std::move(document_);
    }

private:
    bool takeDefinition(const Card& card) {
        const std::string& keyword = card.keyword;
        if (contains(std::array{"STEP", "PART", "INSTANCE", "FREQUENCY"}, keyword) &&
            !seen_.insert(keyword).second) {
            card.refuse("a second " + card.spelling);
        }
        if (keyword == "NODE") {
            mesh_.addNodes(card);
        } else if (keyword == "ELEMENT") {
            mesh_.addElements(card);
        } else if (keyword == "NSET" || keyword == "ELSET") {
            mesh_.addSet(card);
        } else if (keyword == "MATERIAL") {
            card.allowOptions({"NAME"});
            material_ = card.option("NAME");
            materials_[material_].place = card.place;
        } else if (keyword == "ELASTIC" || keyword == "DENSITY") {
            takeProperties(card);
        } else if (keyword == "SURFACE") {
            card.allowOptions({"NAME", "TYPE=ELEMENT", "INTERNAL"});
            surfaces_[card.option("NAME")] = &card;
        } else if (keyword == "SOLIDSECTION") {
            sections_.push_back(&card);
        } else {
            return false;
        }
        return true;
    }

    void takeProperties(const Card& card) {
        card.allowOptions({"TYPE=ISO", "TYPE=ISOTROPIC"});
        const DataLine& line = card.onlyLine();
        std::vector<Entry>& items = materials_[material_].items;
        items.push_back(numberEntry(card.keyword == "ELASTIC" ? "E" : "rho", line.number(0), line.place));
        items.insert(items.end(), card.keyword == "ELASTIC" ? 1 : 0,
                     numberEntry("nu", line.number(1), line.place));
    }

    void take(const Card& card) {
        // Output requests, brackets, and properties that only keywords that are refused would use.
        const std::vector<std::string> harmless{"NODEPRINT",    "ELPRINT",      "NODEFILE",      "ELFILE",
                                                "OUTPUT",       "NODEOUTPUT",   "ELEMENTOUTPUT", "RESTART",
                                                "PREPRINT",     "ENDSTEP",      "PART",          "ENDPART",
                                                "ASSEMBLY",     "ENDASSEMBLY",  "ENDINSTANCE",   "EXPANSION",
                                                "CONDUCTIVITY", "SPECIFICHEAT", "SECTIONPRINT",  "MONITOR"};
        using Reader = void (AbaqusDeck::*)(const Card&);
        const std::map<std::string, Reader> readers{
            {"BOUNDARY", &AbaqusDeck::takeBoundary},   {"EQUATION", &AbaqusDeck::takeEquations},
            {"CLOAD", &AbaqusDeck::takePointLoads},    {"DLOAD", &AbaqusDeck::takeDistributedLoads},
            {"DSLOAD", &AbaqusDeck::takeSurfaceLoads}, {"FREQUENCY", &AbaqusDeck::takeFrequency},
            {"HEADING", &AbaqusDeck::takeHeading}};

        if (readers.contains(card.keyword)) {
            (this->*readers.at(card.keyword))(card);
        } else if (card.keyword == "STEP") {
            card.allowOptions({"NAME", "NLGEOM=NO", "INC", "PERTURBATION", "UNSYMM"});
        } else if (card.keyword == "STATIC") {
            card.allowOptions({"SOLVER", "DIRECT"});
        } else if (card.keyword == "INSTANCE") {
            if (!card.lines.empty()) {
                card.refuse("an *INSTANCE that is moved or turned");
            }
        } else if (!contains(harmless, card.keyword)) {
            card.refuse("the keyword " + card.spelling);
        }
    }

    void takeHeading(const Card& card) {
        if (!card.lines.empty() && document_.find("title") == nullptr) {
            document_.items.insert(document_.items.begin(),
                                   textEntry("title", join(card.lines[0].fields, ", "), card.place));
        }
    }

    void takeSection(const Card& card) {
        card.allowOptions({"ELSET", "MATERIAL"});
        if (!materials_.contains(card.option("MATERIAL"))) {
            throw Error(card.place, "there is no material " + inQuotes(card.option("MATERIAL")),
                        "Define it with *MATERIAL, NAME=..");
        }
        const std::set<int> elements = mesh_.members(false, card.option("ELSET"), card.place);
        std::vector<Entry> items = materials_.at(card.option("MATERIAL")).items;
        const bool isTruss = mesh_.physics == "truss";
        if (isTruss) {
            std::erase_if(items, [](const Entry& item) { return item.key == "nu"; });
        }
        if (isTruss || mesh_.physics.starts_with("plane")) {
            const DataLine line = card.lines.empty() ? DataLine{.place = card.place} : card.onlyLine();
            items.push_back(numberEntry(isTruss ? "A" : "thickness", line.number(0, 1), line.place));
        }
        items.insert(items.begin(), numbersEntry("elements", elements, card.place));
        addTable(document_, "material", items, card.place);
        for (const int element : elements) {
            materialOf_[element] = card.option("MATERIAL");
        }
    }

    void takeBoundary(const Card& card) {
        card.allowOptions({"OP=MOD", "TYPE=DISPLACEMENT"});
        const std::map<std::string, std::vector<int>> named{
            {"ENCASTRE", {1, 2, 3}}, {"PINNED", {1, 2, 3}}, {"XSYMM", {1}},     {"YSYMM", {2}},
            {"ZSYMM", {3}},          {"XASYMM", {2, 3}},    {"YASYMM", {1, 3}}, {"ZASYMM", {1, 2}}};
        for (const DataLine& line : card.lines) {
            std::vector<int> directions{1, 2, 3};
            if (named.contains(line.word(1))) {
                directions = named.at(line.word(1));
            } else {
                const int last = line.whole(line.word(2).empty() ? 1 : 2);
                std::erase_if(directions,
                              [&](int direction) { return direction < line.whole(1) || direction > last; });
                requireDirection(card, line.number(3) == 0 && last <= 6 ? 1 : last);
            }
            std::erase_if(directions, [this](int direction) { return direction > mesh_.dimension; });
            for (const int node : mesh_.members(true, line.word(0), line.place)) {
                for (const int direction : mesh_.used.contains(node) ? directions : std::vector<int>{}) {
                    held_[{node, direction - 1}] = numberEntry("", line.number(3), line.place);
                }
            }
        }
    }

    void requireDirection(const Card& card, int direction) const {
        if (direction > mesh_.dimension) {
            card.refuse(fmt::format("degree of freedom {} under {}", direction, card.spelling),
                        fmt::format("These elements have only 1 to {}.", mesh_.dimension));
        }
    }

    void takeEquations(const Card& card) {
        card.allowOptions({});
        for (auto line = card.lines.begin(); line != card.lines.end();) {
            const DataLine& head = *line++;
            DataLine terms{.place = head.place};
            while (countOf(terms.fields) / 3 < head.whole(0) && line != card.lines.end()) {
                std::ranges::copy((line++)->fields, std::back_inserter(terms.fields));
            }
            if (terms.fields.size() != 3UL * head.whole(0)) {
                throw Error(head.place, "the equation does not have " + head.word(0) + " terms",
                            "Give node, degree of freedom and coefficient for each.");
            }
            addEquations(card, terms);
        }
    }

    /// Sets of nodes make one equation for each node of the first.
    void addEquations(const Card& card, const DataLine& terms) {
        const Place& place = terms.place;
        std::vector<std::vector<Entry>> equations(mesh_.members(true, terms.word(0), place).size());
        for (int field = 0; field < countOf(terms.fields); field += 3) {
            const std::set<int> nodes = mesh_.members(true, terms.word(field), place);
            requireDirection(card, terms.whole(field + 1));
            if (field > 0 && nodes.size() != 1) {
                card.refuse("*EQUATION between two sets of nodes", "Write one equation for each pair.");
            }
            auto node = nodes.begin();
            for (std::vector<Entry>& equation : equations) {
                equation.push_back(
                    listEntry("terms",
                              {numberEntry("terms", field == 0 ? *node++ : *node, place),
                               textEntry("terms", "u" + axisName(terms.whole(field + 1) - 1), place),
                               numberEntry("terms", terms.number(field + 2), place)},
                              place));
            }
        }
        for (const std::vector<Entry>& equation : equations) {
            addTable(document_, "constraint",
                     {listEntry("terms", equation, place), numberEntry("value", 0, place)}, place);
        }
    }

    void takePointLoads(const Card& card) {
        card.allowOptions({"OP=MOD"});
        for (const DataLine& line : card.lines) {
            if (line.number(2) != 0) {
                requireDirection(card, line.whole(1));
                addTable(document_, "load",
                         {numbersEntry("nodes", mesh_.members(true, line.word(0), line.place), line.place),
                          numberEntry("f" + axisName(line.whole(1) - 1), line.number(2), line.place)},
                         line.place);
            }
        }
    }

    /// The line names elements, and then a face by this letter and its number.
    [[nodiscard]] std::vector<Entry> facesOf(const Card& card, const DataLine& line, char letter) const {
        const std::string label = line.word(1);
        if (label.size() != 2 || label[0] != letter) {
            card.refuse(fmt::format("{} under {}", inQuotes(label), card.spelling));
        }
        return transformed(mesh_.members(false, line.word(0), line.place), [&](int element) {
            return numbersEntry("sides", mesh_.face(element, label[1] - '0', line.place), line.place);
        });
    }

    void addPressure(std::vector<Entry> sides, const DataLine& line) {
        addTable(document_, "load",
                 {listEntry("sides", std::move(sides), line.place),
                  numberEntry("pressure", line.number(2), line.place)},
                 line.place);
    }

    void takeSurfaceLoads(const Card& card) {
        card.allowOptions({"OP=MOD"});
        for (const DataLine& line : card.lines) {
            const std::string name =
                line.word(0).substr(surfaces_.contains(line.word(0)) ? 0 : line.word(0).find('.') + 1);
            if (line.word(1) != "P") {
                card.refuse(fmt::format("{} under {}", inQuotes(line.word(1)), card.spelling));
            }
            if (!surfaces_.contains(name)) {
                throw Error(line.place, "there is no surface " + inQuotes(name),
                            "Define it with *SURFACE, NAME=..");
            }
            std::vector<Entry> sides;
            for (const DataLine& part : surfaces_.at(name)->lines) {
                std::ranges::move(facesOf(*surfaces_.at(name), part, 'S'), std::back_inserter(sides));
            }
            addPressure(std::move(sides), line);
        }
    }

    void takeDistributedLoads(const Card& card) {
        card.allowOptions({"OP=MOD"});
        for (const DataLine& line : card.lines) {
            line.word(1) == "GRAV" ? addGravity(card, line) : addPressure(facesOf(card, line, 'P'), line);
        }
    }

    void addGravity(const Card& card, const DataLine& line) {
        const Point direction{line.number(3), line.number(4), line.number(5)};
        if (norm(direction) == 0) {
            throw Error(line.place, "GRAV has no direction", "Write it like EALL, GRAV, 9.81, 0, -1, 0.");
        }
        requireDirection(card, direction.z == 0 ? 1 : 3);
        std::map<std::string, std::vector<int>> byMaterial;
        for (const auto& [element, material] : materialOf_) {
            byMaterial[material].push_back(element);
        }
        const std::set<int> loaded =
            line.word(0).empty() ? std::set<int>{} : mesh_.members(false, line.word(0), line.place);
        for (auto& [material, elements] : byMaterial) {
            std::erase_if(elements,
                          [&](int element) { return !line.word(0).empty() && !loaded.contains(element); });
            const Entry* density = materials_.at(material).find("rho");
            if (elements.empty()) {
                continue;
            }
            if (density == nullptr) {
                throw Error(line.place, "GRAV acts on the material " + material + ", which has no density",
                            "Add *DENSITY to it.");
            }
            std::vector items{numbersEntry("elements", elements, line.place)};
            for (int axis = 0; axis < mesh_.dimension; ++axis) {
                items.push_back(numberEntry(
                    "b" + axisName(axis),
                    density->number * line.number(2) * direction[axis] / norm(direction), line.place));
            }
            addTable(document_, "load", items, line.place);
        }
    }

    void takeFrequency(const Card& card) {
        card.allowOptions({"SOLVER", "EIGENSOLVER", "STORAGE", "NORMALIZATION=MASS",
                           "NORMALIZATION=DISPLACEMENT", "SIM", "ACOUSTICCOUPLING"});
        const DataLine& line = card.onlyLine();
        if (line.number(1) != 0 || line.number(2) != 0) {
            card.refuse("a range of frequencies", "Give only the number of modes.");
        }
        document_.items.push_back(tableEntry(
            "analysis",
            {textEntry("type", "modal", card.place), numberEntry("modes", line.whole(0), line.place)},
            card.place));
    }

    Place top_;
    Entry document_;
    DeckMesh mesh_;
    std::set<std::string> seen_;
    std::string material_;
    std::map<std::string, Entry> materials_;
    std::map<int, std::string> materialOf_;
    std::vector<const Card*> sections_;
    std::map<std::string, const Card*> surfaces_;
    /// By node and axis. A later value replaces an earlier one.
    std::map<std::pair<int, int>, Entry> held_;
};

} // namespace

bool isAbaqusDeck(const std::string& text) {
    const std::size_t first = text.find_first_not_of(" \t\n");
    return first != std::string::npos && text[first] == '*' &&
           (!isTrussDeck(text) || lowerCase(text.substr(first, 5)) == "*node");
}

Entry parseAbaqusDeck(const std::string& text, const std::string& file) {
    return AbaqusDeck(file).read(readCards(text, file));
}

} // namespace femsteps
