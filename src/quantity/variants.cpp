#include "quantity/variants.hpp"
#include "base/text.hpp"
#include "expression/print.hpp"
#include "quantity/spot.hpp"
#include "steps/solution.hpp"
#include "symbolic/calculus.hpp"
#include <fmt/core.h>

namespace femsteps {
namespace {

Definition inVariant(const Quantities& quantities, const Name& name) {
    const std::string change = Name{{name.segments[1]}}.text();
    const Quantities& other = *quantities.variant(change);
    const bool isMethod = contains(constraintMethodNames(), change);
    const auto renamed = [&other, isMethod, prefix = name.prefix(2).text() + "."](const Expression& formula) {
        return rewrite(formula, [&](const Expression& part) {
            const bool isBound = !part.is(Operation::Variable) || part.name() == "xi" || part.name() == "x" ||
                                 part.name() == unknownFunction;
            const bool differs =
                !isBound && (!isMethod || other.find(part.name()).definition->step >= Step::Constrain);
            return differs ? std::optional(variable(prefix + part.name())) : std::nullopt;
        });
    };
    const Reference own = other.find(Name{{name.segments.begin() + 2, name.segments.end()}}.text());
    Definition definition = *own.definition;
    definition.description +=
        isMethod ? fmt::format(", by the {} method", replaceAll(change, "lagrange", "Lagrange"))
                 : ", with " + change;
    if (!isMethod) {
        // Its element is one of another mesh.
        definition.symbol = own.symbol();
        definition.element = -1;
    }
    for (std::optional<Expression>* formula : {&definition.formula, &definition.satisfies}) {
        if (*formula) {
            *formula = renamed(**formula);
        }
    }
    if (definition.entryRule) {
        definition.entryRule = [renamed, rule = definition.entryRule](int row, int column) {
            return renamed(rule(row, column));
        };
    }
    return definition;
}

/// Richardson's extrapolation from three meshes, each with elements half the size of the one before.
Definition extrapolation(const Quantities& quantities, const std::string& result, const Segment& last) {
    const double parts = last.arguments.front();
    if (parts < 4 || std::fmod(parts, 4) != 0) {
        throw Error(last.word + " compares three meshes", "Give 4, 8, 16 or another multiple of 4.");
    }
    const auto on = [&](double cuts) {
        return variable(sameResult(quantities, {fmt::format("refine({})", cuts)}, result));
    };
    const Expression latest = on(parts) - on(parts / 2);
    if (last.word == "rate") {
        return {"p", "observed order of convergence",
                call("ln", {(on(parts / 2) - on(parts / 4)) / latest}) / call("ln", {2})};
    }
    return Definition{"{" + quantities.find(result).symbol() + R"(}_{\infty })",
                      "value extrapolated to an infinitely fine mesh",
                      on(parts) +
                          latest / (power(2, variable(fmt::format("{}.rate({})", result, parts))) - 1)}
        .in(quantities.find(result).dimension());
}

/// The place that a node's, an element's or a point's result belongs to, and the rest of its name.
std::optional<std::pair<Point, Name>> placeOfResult(const Quantities& quantities, const Name& name) {
    const Mesh& mesh = quantities.model().mesh;
    const Segment& first = name.segments[0];
    const auto after = [&](int count) { return Name{{name.segments.begin() + count, name.segments.end()}}; };
    const auto pointOf = [](std::vector<double> list) {
        list.resize(3);
        return Point{list[0], list[1], list[2]};
    };
    if (first.word == "node" || first.word == "reaction") {
        return std::pair{mesh.nodes[name.index(0, mesh.nodeCount())], after(1)};
    }
    if (first.word != "element") {
        return std::nullopt;
    }
    const Cell cell = mesh.cell(name.index(0, mesh.elementCount()));
    const bool isAt = name.segments[1].word == "at";
    return std::pair{cell.at(isAt ? pointOf(name.segments[1].arguments) : cell.parent().centre).x,
                     after(isAt ? 2 : 1)};
}

} // namespace

Solution solveVariant(const Solution& solution, const Segment& change) {
    const Model& model = *solution.model;
    if (const int method = indexOf(constraintMethodNames(), change.word); method >= 0) {
        return solveAgain(solution, static_cast<ConstraintMethod>(method), solution.penalty);
    }
    if (contains(shapeNames(), change.word)) {
        return solve(model.changed("mesh.element", change.word));
    }
    if (contains(integrationNames(), change.word)) {
        return solve(model.changed("method.integration", change.word));
    }
    const std::map<std::string, std::string> keys{
        {"refine", "mesh.refine"}, {"order", "mesh.order"}, {"gauss", "method.integration"}};
    if (keys.contains(change.word) && change.arguments.size() == 1) {
        return solve(model.changed(keys.at(change.word), plainNumber(change.arguments[0])));
    }
    throw Error(
        "unknown change " + inQuotes(change.word),
        "After with. comes a constraint method, a shape, an integration, refine(2), order(2) or gauss(2).");
}

std::optional<Definition> defineAcrossVariants(const Quantities& quantities, const Name& name) {
    const int count = countOf(name.segments);
    if (count > 2 && name.segments.front().word == "with") {
        return inVariant(quantities, name);
    }
    const Segment& last = name.segments.back();
    if (count > 1 && (last.word == "rate" || last.word == "limit") && last.arguments.size() == 1) {
        return extrapolation(quantities, name.prefix(count - 1).text(), last);
    }
    if (count > 1 && last.word == "ratio" && quantities.model().givens.contains("lesson.theory")) {
        return Definition{textLatex("ratio"), "result over the value that theory gives",
                          variable(name.prefix(count - 1).text()) / variable("lesson.theory")};
    }
    return std::nullopt;
}

std::string sameResult(const Quantities& quantities, const std::vector<std::string>& changes,
                       const std::string& name) {
    const Reference original = quantities.find(name);
    const Name parsed = parseName(original.name());
    if (original.value().rank() > 0) {
        throw Error(name + " is not a single number",
                    "Pick one entry, such as " + entryName(original.whole, original.value().rank(), 0) + ".");
    }
    const Quantities* other = &quantities;
    std::string prefix;
    for (const std::string& change : changes) {
        other = other->variant(change).get();
        prefix += "with." + change + ".";
    }
    const std::string& owner = parsed.segments[0].word;
    if (const auto place = placeOfResult(quantities, parsed);
        place && original.definition->step >= Step::Solve) {
        const auto& [x, field] = *place;
        const Mesh& mesh = other->model().mesh;
        const auto node = std::ranges::find_if(
            mesh.nodes, [&, x = x](Point at) { return norm(at - x) <= 1e3 * mesh.tolerance(); });
        const std::string table = owner == "reaction" ? owner : "node";
        const std::string pattern = wholeName(field.text());
        if (node != mesh.nodes.end() && other->offers(table + "[]." + pattern)) {
            return prefix + memberName(table, static_cast<int>(node - mesh.nodes.begin()), field.text());
        }
        if (other->offers("point()." + pattern)) {
            return prefix + pointName(mesh, x) + "." + field.text();
        }
    } else if (original.definition->step >= Step::Solve &&
               contains(std::array<std::string_view, 6>{"point", "energy", "equilibrium", "mode", "balance",
                                                        "fin"},
                        owner)) {
        return prefix + original.name();
    }
    throw Error(name + " belongs to one mesh alone",
                "Follow a result at a place, such as node[3].uy or point(2,1).stress[1], or energy.strain.");
}

} // namespace femsteps
