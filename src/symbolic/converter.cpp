#include "symbolic/converter.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "expression/evaluate.hpp"
#include "expression/print.hpp"

#include <fmt/core.h>

#include <numbers>

namespace femsteps {
namespace {

using GiNaC::ex;
using GiNaC::ex_to;
using GiNaC::is_a;

constexpr int highestPower = 200;

Expression ofNumber(const GiNaC::numeric& number) {
    if (!number.is_real()) {
        throw Error("the expression has no real value", "Check the signs under its roots and logarithms.");
    }
    const bool isShort =
        number.is_rational() && abs(number.numer()) < 1'000'000'000 && number.denom() < 1'000'000;
    return isShort ? Expression(number.numer().to_double()) / number.denom().to_double() : number.to_double();
}

ex ofFunction(const std::string& name, const ex& x) {
    const std::map<std::string, ex (*)(const ex&)> functions{
        {"sqrt", [](const ex& a) -> ex { return sqrt(a); }},
        {"exp", [](const ex& a) -> ex { return exp(a); }},
        {"ln", [](const ex& a) -> ex { return log(a); }},
        {"sin", [](const ex& a) -> ex { return sin(a); }},
        {"cos", [](const ex& a) -> ex { return cos(a); }},
        {"tan", [](const ex& a) -> ex { return tan(a); }},
        {"asin", [](const ex& a) -> ex { return asin(a); }},
        {"acos", [](const ex& a) -> ex { return acos(a); }},
        {"atan", [](const ex& a) -> ex { return atan(a); }},
        {"sinh", [](const ex& a) -> ex { return sinh(a); }},
        {"cosh", [](const ex& a) -> ex { return cosh(a); }},
        {"tanh", [](const ex& a) -> ex { return tanh(a); }},
        {"log10", [](const ex& a) -> ex { return log(a) / log(ex(10)); }}};
    return functions.at(name)(x);
}

/// Numbers first, then constants, then powers of x, then the rest.
std::tuple<int, std::string> placeInProduct(const Expression& factor) {
    const std::optional<int> degree = polynomialDegree(factor, "x");
    const bool isSum =
        factor.is(Operation::Sum) || (factor.is(Operation::Power) && factor.operand(0).is(Operation::Sum));
    return {variablesOf(factor).empty()
                ? 0
                : 1 + static_cast<int>(degree != 0) + static_cast<int>(isSum) + 2 * static_cast<int>(!degree),
            plainText(factor)};
}

} // namespace

GiNaC::numeric exactNumber(double value) {
    const std::vector<std::string> parts = split(fmt::format("{}", value), 'e');
    const auto point = parts[0].find('.');
    const int decimals = point == std::string::npos ? 0 : static_cast<int>(parts[0].size() - point - 1);
    const int exponent = (parts.size() > 1 ? std::stoi(parts[1]) : 0) - decimals;
    return GiNaC::numeric(std::stoll(replaceAll(parts[0], ".", ""))) * GiNaC::numeric(10).power(exponent);
}

ex Converter::ofCall(const Expression& expression) {
    if (const std::optional<ex> known = special ? special(expression) : std::nullopt) {
        return *known;
    }
    const std::string& name = expression.name();
    if (expression.operands().size() == 1 && name != "abs" && name != "not") {
        return ofFunction(name, toGinac(expression.operand(0)));
    }
    if (variablesOf(expression).empty()) {
        return exactNumber(evaluate(expression));
    }
    return symbol(opaque_.try_emplace(plainText(expression), expression).first->first);
}

ex Converter::toGinac(const Expression& expression) {
    const auto operand = [&](int index) { return toGinac(expression.operand(index)); };
    switch (expression.operation()) {
    case Operation::Number:
    case Operation::Unit:
        if (expression.name() == "pi" || expression.name() == "deg") {
            return GiNaC::Pi / (expression.name() == "pi" ? 1 : 180);
        }
        return exactNumber(expression.number());
    case Operation::Variable: return symbol(expression.name());
    case Operation::Negate: return -operand(0);
    case Operation::Multiply: return operand(0) * operand(1);
    case Operation::Divide: return operand(0) / operand(1);
    case Operation::Power:
        if (const ex exponent = operand(1);
            !is_a<GiNaC::numeric>(exponent) || abs(ex_to<GiNaC::numeric>(exponent)) <= highestPower) {
            return pow(operand(0), exponent);
        }
        throw Error(fmt::format("the exponent of {} is larger than {}", plainText(expression), highestPower),
                    "Use a smaller one.");
    case Operation::Call: return ofCall(expression);
    default: {
        ex sum = 0;
        for (const Expression& term : expression.operands()) {
            sum += toGinac(term);
        }
        return sum;
    }
    }
}

std::optional<Expression> Converter::opaquePart(const ex& expression, const std::string& variable) const {
    for (const auto& [name, part] : opaque_) {
        if (dependsOn(part, variable) && expression.has(symbols_.at(name))) {
            return part;
        }
    }
    return std::nullopt;
}

Expression Converter::ofSum(const ex& sum) const {
    std::vector<std::pair<std::tuple<int, std::string>, Expression>> terms;
    for (const ex& part : sum) {
        const Expression term = toExpression(part);
        terms.emplace_back(std::tuple(polynomialDegree(term, "x").value_or(highestPower),
                                      plainText(term.is(Operation::Negate) ? -term : term)),
                           term);
    }
    std::ranges::sort(terms, {}, [](const auto& term) { return term.first; });
    if (terms.size() == 2 && terms[0].second.is(Operation::Negate)) {
        std::swap(terms[0], terms[1]);
    }
    std::vector<Expression> ordered;
    std::ranges::transform(terms, std::back_inserter(ordered), [](const auto& term) { return term.second; });
    return sumOf(ordered);
}

Expression Converter::ofProduct(const ex& product) const {
    std::vector<Expression> factors;
    std::ranges::transform(GiNaC::exvector(product.begin(), product.end()), std::back_inserter(factors),
                           [this](const ex& factor) { return toExpression(factor); });
    std::ranges::sort(factors, {}, placeInProduct);
    Expression all = 1;
    for (const Expression& factor : factors) {
        all = all * factor;
    }
    return collectFactors(all);
}

Expression Converter::toExpression(const ex& expression) const {
    if (is_a<GiNaC::numeric>(expression)) {
        return ofNumber(ex_to<GiNaC::numeric>(expression));
    }
    if (is_a<GiNaC::symbol>(expression)) {
        const std::string name = ex_to<GiNaC::symbol>(expression).get_name();
        return opaque_.contains(name) ? opaque_.at(name) : variable(name);
    }
    if (is_a<GiNaC::add>(expression) || is_a<GiNaC::mul>(expression)) {
        return is_a<GiNaC::add>(expression) ? ofSum(expression) : ofProduct(expression);
    }
    if (is_a<GiNaC::power>(expression)) {
        const ex exponent = expression.op(1);
        if (exponent.info(GiNaC::info_flags::negative)) {
            return 1 / toExpression(pow(expression.op(0), -exponent));
        }
        return exponent.is_equal(GiNaC::numeric(1, 2))
                   ? call("sqrt", {toExpression(expression.op(0))})
                   : power(toExpression(expression.op(0)), toExpression(exponent));
    }
    if (is_a<GiNaC::function>(expression)) {
        const std::string name = ex_to<GiNaC::function>(expression).get_name();
        return call(name == "log" ? "ln" : name, {toExpression(expression.op(0))});
    }
    return {Operation::Number, {}, "pi", std::numbers::pi};
}

} // namespace femsteps
