#include "io/problem_file.hpp"

#include "base/text.hpp"
#include "io/selection.hpp"
#include "io/table_readers.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <tuple>

namespace femsteps {
namespace {

void checkFormat(const Entry& document) {
    const Entry* format = document.find("format");
    if (format != nullptr && format->number > formatVersion) {
        format->fail(fmt::format("this file has format {}, and this femsteps reads up to format {}",
                                 format->text, formatVersion),
                     "Install a newer femsteps.");
    }
    if (format != nullptr && format->number != formatVersion) {
        format->fail("unknown format " + format->written(), "Write format = 1, or leave it out.");
    }
}

const Entry& physicsEntry(const Entry& document) {
    const Entry* physics = document.find("physics");
    if (physics == nullptr) {
        document.fail("the file does not say which physics it is",
                      "Add a line such as physics = \"truss\" above the first table. The choices are " +
                          listInWords(physicsNames()) + ".");
    }
    return *physics;
}

void checkNodeCounts(const Model& model) {
    for (int element = 0; element < model.mesh.elementCount(); ++element) {
        const int nodes = countOf(model.mesh.elements[element]);
        if (nodes < 2 || nodes > model.physics.mostNodes) {
            throw Error(model.mesh.placeOfElement(element),
                        fmt::format("element {} has {}", element + 1, counted(nodes, "node")),
                        fmt::format("A {} element joins {} nodes.", model.physics.name,
                                    model.physics.mostNodes == 2 ? "2" : "2, 3 or 4"));
        }
    }
}

void readIntegration(const Entry& document, ValueReader& reader) {
    constexpr int mostGaussPoints = 20;
    const Entry* table = document.table("method");
    const Entry* integration = table == nullptr ? nullptr : table->find("integration");
    Method& method = reader.model.method;
    if (integration != nullptr && integration->is(Entry::Kind::Number)) {
        method.integration = Integration::Points;
        method.gaussPoints = reader.whole(*integration, 1, mostGaussPoints);
    } else if (integration != nullptr) {
        method.integration = static_cast<Integration>(integration->asChoice(integrationNames()));
    }
}

void readMethod(const Entry& document, ValueReader& reader) {
    Method& method = reader.model.method;
    const Entry* table = document.table("method");
    method.place = table == nullptr ? document.place : table->place;
    if (table == nullptr) {
        return;
    }
    table->allowKeys({"constraints", "penalty", "integration", "solver", "condense", "mass"}, "in [method]");
    if (const Entry* entry = table->find("constraints")) {
        method.constraints = static_cast<ConstraintMethod>(entry->asChoice(constraintMethodNames()));
    }
    if (const Entry* entry = table->find("solver")) {
        method.solver = static_cast<Solver>(entry->asChoice(solverNames()));
    }
    if (const Entry* entry = table->find("mass")) {
        std::ignore = entry->asChoice({"consistent", "lumped"});
    }
    if (const Entry* entry = table->find("penalty")) {
        const double penalty = reader.given(*entry, {"method.penalty", "the penalty number"}).value();
        if (penalty <= 0) {
            entry->fail(fmt::format("penalty = {} is not positive", entry->written()),
                        "Use a large number, or leave it out for 1e4 times the largest entry of K.");
        }
        method.penalty = penalty;
    }
    if (const Entry* entry = table->find("condense");
        entry != nullptr && !(entry->is(Entry::Kind::Array) && entry->items.empty())) {
        method.condensedNodes = readIndices(*entry, "node", reader.model.mesh.nodeCount(), reader);
    }
}

void checkAnalysis(const Entry& document) {
    if (const Entry* table = document.table("analysis")) {
        if (const Entry* type = table->find("type")) {
            std::ignore = type->asChoice({"static"});
        }
        table->allowKeys({"type"}, "in a static [analysis]");
    }
}

LessonText readLesson(const Entry& table) {
    table.allowKeys({"goal", "try", "source"}, "in [lesson]");
    LessonText lesson;
    for (const Entry& entry : table.items) {
        if (entry.key == "try") {
            std::ranges::transform(entry.asArray(R"(["Double P."])"), std::back_inserter(lesson.thingsToTry),
                                   &Entry::asText);
        } else {
            (entry.key == "goal" ? lesson.goal : lesson.source) = entry.asText();
        }
    }
    return lesson;
}

} // namespace

Model readModel(Entry document, const std::vector<Setting>& settings) {
    checkFormat(document);
    for (const Setting& setting : settings) {
        applySetting(document, setting);
    }
    document.allowKeys({"format", "title", "physics", "units", "parameters", "mesh", "material", "prescribed",
                        "spring", "mass", "constraint", "load", "method", "analysis", "lesson"},
                       "at the top level");
    const Entry& physics = physicsEntry(document);
    const std::string physicsName = physicsNames()[physics.asChoice(physicsNames())];
    checkAnalysis(document);

    Model model{.file = document.place.file};
    const Entry* title = document.find("title");
    model.title = title == nullptr ? std::filesystem::path(model.file).stem().string() : title->asText();
    if (const Entry* lesson = document.table("lesson")) {
        model.lesson = readLesson(*lesson);
    }
    ValueReader reader(document, model);
    readMesh(document, reader);
    try {
        model.physics = makePhysics(physicsName, model.mesh.dimension);
    } catch (const Error& error) {
        throw error.at(model.mesh.placeOfNode(0));
    }
    checkNodeCounts(model);
    validateMesh(model.mesh, model.physics.kind != PhysicsKind::Spring);
    model.materials.resize(1);
    model.materialOfElement.resize(model.mesh.elements.size());
    model.elementLoads.resize(model.mesh.elements.size());

    for (const auto& [read, step] : {std::pair{&readMaterials, Step::Element},
                                     {&readLoads, Step::Element},
                                     {&readIntegration, Step::Element},
                                     {&readGroundSprings, Step::Assemble},
                                     {&readMasses, Step::Assemble},
                                     {&readPrescribed, Step::Constrain},
                                     {&readConstraints, Step::Constrain},
                                     {&readMethod, Step::Constrain}}) {
        try {
            read(document, reader);
        } catch (const Error& error) {
            model.fault = model.fault.value_or(Fault{error, step});
        }
    }
    return model;
}

} // namespace femsteps
