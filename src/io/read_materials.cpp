#include "base/text.hpp"
#include "io/selection.hpp"
#include "io/table_readers.hpp"

#include <fmt/core.h>

namespace femsteps {
namespace {

/// A varying property may fall to zero at an element's end, as a cone's area does, but not inside it.
void checkPositive(const Given& given, const Mesh& mesh, int element) {
    constexpr int samples = 16;
    for (int i = 0; i <= (given.varies ? samples : 0); ++i) {
        const double share = std::clamp(static_cast<double>(i) / samples, 1e-3, 1 - 1e-3);
        const Point position = mesh.start(element) + share * (mesh.end(element) - mesh.start(element));
        if (const double value = given.at(position); value <= 0) {
            const std::string written =
                parseNumber(given.text) ? "" : fmt::format(" = {}", inQuotes(given.text));
            throw Error(given.place,
                        fmt::format("{}{} is {} in element {}{}, but the {} must be positive", given.key,
                                    written, plainNumber(value), element + 1,
                                    given.varies ? " at " + pointText(position, mesh.dimension) : "",
                                    given.meaning),
                        "Check its sign, and the parameters that it uses.");
        }
    }
}

void checkProperties(const Model& model, const Place& place) {
    for (int element = 0; element < model.mesh.elementCount(); ++element) {
        for (const PropertyKey& key : model.physics.properties) {
            const Given* given = model.property(element, key.name);
            if (given == nullptr && key.need == PropertyKey::Need::Required) {
                throw Error(place,
                            fmt::format("element {} has no {} ({})", element + 1, key.name, key.meaning),
                            fmt::format("Add {} to a [[material]] table that applies to element {}.",
                                        key.name, element + 1));
            }
            if (given != nullptr && key.need != PropertyKey::Need::AnySign) {
                checkPositive(*given, model.mesh, element);
            }
        }
    }
}

Material readChanges(const Entry& table, int index, ValueReader& reader) {
    Model& model = reader.model;
    Material changes;
    for (const PropertyKey& key : model.physics.properties) {
        if (const Entry* entry = table.find(key.name)) {
            const std::string name = memberName("material", index, key.name);
            reader.given(*entry,
                         {name, key.meaning, key.dimension, model.physics.kind != PhysicsKind::Spring});
            changes.properties[key.name] = name;
            model.adjustables.push_back(name);
        }
    }
    if (const Entry* hinge = table.find("hinge")) {
        const int choice = hinge->asChoice({"none", "start", "end", "both"});
        changes.hinged = {choice % 2 == 1, choice >= 2};
    }
    return changes;
}

/// Elements that shared a material before the table, and are both selected by it, share one after it.
void applyTable(const Entry& table, int index, ValueReader& reader) {
    Model& model = reader.model;
    const Material changes = readChanges(table, index, reader);
    std::map<int, int> successors;
    for (const int element : selector(table) == nullptr ? firstIndices(model.mesh.elementCount())
                                                        : selectElements(table, table, reader)) {
        int& current = model.materialOfElement[element];
        const auto [successor, isNew] = successors.try_emplace(current, countOf(model.materials));
        if (isNew) {
            Material merged = changes;
            merged.properties.insert(model.materials[current].properties.begin(),
                                     model.materials[current].properties.end());
            merged.hinged = table.find("hinge") == nullptr ? model.materials[current].hinged : changes.hinged;
            model.materials.push_back(merged);
        }
        current = successor->second;
    }
}

} // namespace

void readMaterials(const Entry& document, ValueReader& reader) {
    const Physics& physics = reader.model.physics;
    std::vector<std::string> keys;
    std::ranges::transform(physics.properties, std::back_inserter(keys), &PropertyKey::name);
    if (physics.bends()) {
        keys.emplace_back("hinge");
    }
    const std::vector<const Entry*> tables = document.tables("material");
    for (int index = 0; index < countOf(tables); ++index) {
        tables[index]->allowKeys(withSelectionKeys(keys), "in [[material]] of a " + physics.name);
        applyTable(*tables[index], index, reader);
    }
    checkProperties(reader.model, tables.empty() ? document.place : tables.front()->place);
}

} // namespace femsteps
