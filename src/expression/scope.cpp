#include "expression/scope.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "expression/evaluate.hpp"
#include "expression/parser.hpp"

#include <fmt/core.h>

namespace femsteps {
namespace {

using Certainty = InferredDimension::Certainty;

struct Binder {
    const Scope& scope;
    const std::vector<std::string>& free;
    /// Whether the h of "5 kN*h" is a parameter of that name rather than the hour.
    bool joinedAreParameters = false;

    [[nodiscard]] Expression unit(const std::string& name, const Unit& found) const {
        if (!scope.units && found.dimension != dimensions::none) {
            throw Error(
                fmt::format("the unit {} cannot be converted, as the file has no [units] table",
                            inQuotes(name)),
                R"(Add [units] with, for example, length = "mm" and force = "N"; or write bare numbers in one consistent system.)");
        }
        return {Operation::Unit, {}, name, scope.units.value_or(UnitSystem{}).convert(found)};
    }

    [[noreturn]] void failUnknown(const std::string& name, bool afterNumber) const {
        if (afterNumber && (scope.parameters.contains(name) || contains(free, name))) {
            throw Error(inQuotes(name) + " follows a number, but is not a unit",
                        "Write * between the number and " + name + ".");
        }
        if (afterNumber) {
            throw Error("unknown unit " + inQuotes(name), suggest(name, unitNames()));
        }
        if (name == "x" || name == "y" || name == "z") {
            throw Error(fmt::format("the position {} has no meaning here", name),
                        "Use a number or a parameter.");
        }
        if (name == "t" || name == "T") {
            throw Error(
                fmt::format("the {} {} has no meaning here", name == "t" ? "time" : "temperature", name),
                "If you mean a parameter, define it under [parameters].");
        }
        std::vector<std::string> names = free;
        for (const auto& [parameter, value] : scope.parameters) {
            names.push_back(parameter);
        }
        const std::string nearest = nearestSpelling(name, names);
        throw Error("unknown name " + inQuotes(name), nearest.empty()
                                                          ? "Define it under [parameters]."
                                                          : "Did you mean " + inQuotes(nearest) + "?");
    }

    std::optional<Expression> operator()(const Expression& part) const {
        if (!part.is(Operation::Variable) && !part.is(Operation::Unit)) {
            return std::nullopt;
        }
        const std::string& name = part.name();
        const bool afterNumber = part.is(Operation::Unit) && part.number() != joinedUnit;
        const std::optional<Unit> found = findUnit(name);
        const bool unitFirst = afterNumber || (part.is(Operation::Unit) && !joinedAreParameters);
        if (found && unitFirst) {
            return unit(name, *found);
        }
        if (!afterNumber && scope.parameters.contains(name)) {
            return variable(std::string(parameterPrefix) + name);
        }
        if (!afterNumber && contains(free, name)) {
            return variable(name);
        }
        // Without [units], a lone h or g is a forgotten parameter, not an hour or a gram.
        if (found && (part.is(Operation::Unit) || scope.units || found->dimension == dimensions::none)) {
            return unit(name, *found);
        }
        failUnknown(name, part.is(Operation::Unit));
    }
};

bool hasNames(const Expression& expression) {
    return expression.is(Operation::Variable) || expression.is(Operation::Unit) ||
           std::ranges::any_of(expression.operands(), hasNames);
}

struct DimensionReader {
    const Scope& scope;

    /// Terms of a sum and branches of a choice share one dimension.
    [[nodiscard]] InferredDimension shared(const std::vector<Expression>& parts) const {
        InferredDimension best;
        for (const Expression& part : parts) {
            const InferredDimension next = (*this)(part);
            if (best.certainty == Certainty::Certain && next.certainty == Certainty::Certain &&
                best.dimension != next.dimension) {
                throw Error(fmt::format("it adds or compares {} and {}", best.dimension.words(),
                                        next.dimension.words()),
                            "Give every term the same dimension.");
            }
            best = next.certainty > best.certainty ? next : best;
        }
        return best;
    }

    [[nodiscard]] InferredDimension factor(const Expression& part, const Expression& other) const {
        if (hasNames(part)) {
            return (*this)(part);
        }
        const bool plainFactor = variablesOf(other).empty() || part.name() == "pi";
        return {plainFactor ? Certainty::Certain : Certainty::Likely, dimensions::none};
    }

    [[nodiscard]] InferredDimension raised(const Expression& base, const Expression& exponent) const {
        const InferredDimension inner = (*this)(base);
        const Expression known = scope.withValues(exponent);
        return variablesOf(known).empty()
                   ? InferredDimension{inner.certainty, inner.dimension.power(evaluate(known))}
                   : InferredDimension{};
    }

    [[nodiscard]] InferredDimension ofCall(const Expression& expression) const {
        const std::string& name = expression.name();
        if (name == "sqrt") {
            return raised(expression.operand(0), 0.5);
        }
        if (name == "if") {
            (*this)(expression.operand(0));
            return shared({expression.operand(1), expression.operand(2)});
        }
        const InferredDimension inner = shared(expression.operands());
        if (name == "abs" || name == "min" || name == "max") {
            return inner;
        }
        if (expression.operands().size() == 1 && inner.certainty == Certainty::Certain &&
            inner.dimension != dimensions::none) {
            throw Error(fmt::format("{} needs a pure number, not {}", name, inner.dimension.words()),
                        "Divide by a value of the same dimension.");
        }
        return {Certainty::Certain, dimensions::none};
    }

    InferredDimension operator()(const Expression& expression) const {
        if (!hasNames(expression)) {
            return {};
        }
        switch (expression.operation()) {
        case Operation::Unit:
            return {Certainty::Certain, findUnit(expression.name()).value_or(Unit{}).dimension};
        case Operation::Variable:
            return expression.name().starts_with(parameterPrefix)
                       ? scope.parameters.at(expression.name().substr(parameterPrefix.size())).inferred
                       : InferredDimension{};
        case Operation::Multiply:
        case Operation::Divide: {
            const InferredDimension a = factor(expression.operand(0), expression.operand(1));
            const InferredDimension b = factor(expression.operand(1), expression.operand(0));
            // In "1000*cos(30 deg)" the bare number carries the dimension.
            const bool bare = (!hasNames(expression.operand(0)) || !hasNames(expression.operand(1))) &&
                              a.dimension == dimensions::none && b.dimension == dimensions::none &&
                              !expression.operand(1).is(Operation::Unit);
            return {bare ? Certainty::Unknown : std::min(a.certainty, b.certainty),
                    expression.is(Operation::Divide) ? a.dimension / b.dimension : a.dimension * b.dimension};
        }
        case Operation::Power: return raised(expression.operand(0), expression.operand(1));
        case Operation::Call: return ofCall(expression);
        default: return shared(expression.operands());
        }
    }
};

Bound bindAs(const Binder& binder, const Expression& parsed, const std::optional<Dimension>& expected) {
    const Expression formula = rewrite(parsed, binder);
    if (!binder.scope.units) {
        return {formula, {}};
    }
    const InferredDimension inferred = DimensionReader{binder.scope}(formula);
    if (expected && inferred.certainty == Certainty::Certain && inferred.dimension != *expected) {
        const std::string label = binder.scope.units->label(*expected);
        throw Error(
            fmt::format("its unit is {}, but {} is needed", inferred.dimension.words(), expected->words()),
            label.empty() ? "Write it without a unit, or an angle in deg or rad."
                          : "Use a unit such as " + label + ".");
    }
    return {formula, inferred};
}

} // namespace

Bound Scope::bind(const std::string& text, const std::vector<std::string>& free,
                  const std::optional<Dimension>& expected) const {
    const Expression parsed = parseExpression(text);
    try {
        return bindAs({*this, free, false}, parsed, expected);
    } catch (const Error& asUnits) {
        try {
            return bindAs({*this, free, true}, parsed, expected);
        } catch (const Error&) {
            throw Error(asUnits);
        }
    }
}

Expression Scope::bindFormula(const std::string& text, const std::vector<std::string>& free) const {
    return rewrite(parseExpression(text, true), Binder{*this, free});
}

bool Scope::carriesAngle(const Expression& formula) const {
    const auto carries = [this](const Expression& part) { return carriesAngle(part); };
    switch (formula.operation()) {
    case Operation::Unit: return findUnit(formula.name()).value_or(Unit{}).dimension == dimensions::none;
    case Operation::Variable:
        return formula.name().starts_with(parameterPrefix) &&
               parameters.at(formula.name().substr(parameterPrefix.size())).isAngle;
    case Operation::Divide: return carries(formula.operand(0)) && !carries(formula.operand(1));
    case Operation::Call:
        return contains(std::vector<std::string>{"abs", "min", "max", "if"}, formula.name()) &&
               std::ranges::any_of(formula.operands(), carries);
    default: return std::ranges::any_of(formula.operands(), carries);
    }
}

Expression Scope::withValues(const Expression& formula) const {
    return rewrite(formula, [&](const Expression& part) -> std::optional<Expression> {
        if (part.is(Operation::Variable) && part.name().starts_with(parameterPrefix)) {
            return parameters.at(part.name().substr(parameterPrefix.size())).value;
        }
        return std::nullopt;
    });
}

} // namespace femsteps
