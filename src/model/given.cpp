#include "model/given.hpp"

#include "base/text.hpp"
#include "expression/evaluate.hpp"
#include "model/physics.hpp"

#include <fmt/core.h>

namespace femsteps {

double Given::at(Point position) const {
    try {
        return evaluate(ofPosition, [&](const std::string& axis) { return position[axis[0] - 'x']; });
    } catch (const Error& error) {
        std::string where;
        for (const std::string& axis : variablesOf(ofPosition)) {
            where += fmt::format("{} {} = {}", where.empty() ? " at" : ",", axis,
                                 plainNumber(position[axis[0] - 'x']));
        }
        throw error.at(place, fmt::format("in {} = {}{}: ", key, inQuotes(text), where));
    }
}

Expression Given::formulaAt(const std::function<Expression(int axis)>& coordinate) const {
    if (!varies) {
        return variable(name);
    }
    return rewrite(formula, [&](const Expression& part) {
        const bool isAxis = part.is(Operation::Variable) && part.name().size() == 1;
        return isAxis ? std::optional(coordinate(part.name()[0] - 'x')) : std::nullopt;
    });
}

Expression Given::formulaAtNode(int node) const {
    return formulaAt([node](int axis) { return variable(memberName("node", node, axisName(axis))); });
}

std::string memberName(const std::string& collection, int index, const std::string& field) {
    return fmt::format("{}[{}]{}{}", collection, index + 1, field.empty() ? "" : ".", field);
}

} // namespace femsteps
