#include "expression/expression.hpp"

#include "base/text.hpp"

#include <cmath>
#include <numeric>
#include <set>
#include <utility>

namespace femsteps {

struct Expression::Node {
    Operation operation;
    std::vector<Expression> operands;
    std::string name;
    double number;
};

Expression::Expression(double value)
    : Expression(value < 0 ? Operation::Negate : Operation::Number,
                 value < 0 ? std::vector<Expression>{Expression(-value)} : std::vector<Expression>{}, "",
                 value < 0 ? 0 : value) {}

Expression::Expression(Operation operation, std::vector<Expression> operands, std::string name, double number)
    : node_(std::make_shared<const Node>(Node{operation, std::move(operands), std::move(name), number})) {}

Operation Expression::operation() const {
    return node_->operation;
}
double Expression::number() const {
    return node_->number;
}
const std::string& Expression::name() const {
    return node_->name;
}
const std::vector<Expression>& Expression::operands() const {
    return node_->operands;
}

bool Expression::sameAs(const Expression& other) const {
    return operation() == other.operation() && name() == other.name() && number() == other.number() &&
           std::ranges::equal(operands(), other.operands(), &Expression::sameAs);
}

Expression variable(std::string name) {
    return {Operation::Variable, {}, std::move(name)};
}

Expression call(std::string function, std::vector<Expression> arguments) {
    return {Operation::Call, std::move(arguments), std::move(function)};
}

Expression matrixOf(std::vector<Expression> entries, int columns) {
    return {Operation::Matrix, std::move(entries), "", static_cast<double>(columns)};
}

Expression vectorOf(std::vector<Expression> entries) {
    return matrixOf(std::move(entries), 0);
}

Expression integral(const Expression& integrand, const std::string& over, const Expression& from,
                    const Expression& to) {
    if (integrand.is(Operation::Negate)) {
        return -integral(-integrand, over, from, to);
    }
    return integrand.isLiteral(0) ? integrand : call("integral", {integrand, variable(over), from, to});
}

Expression sumOf(const std::vector<Expression>& terms) {
    std::vector<Expression> kept;
    for (const Expression& term : terms) {
        if (term.is(Operation::Sum)) {
            kept.insert(kept.end(), term.operands().begin(), term.operands().end());
        } else if (!term.isLiteral(0)) {
            kept.push_back(term);
        }
    }
    if (kept.size() < 2) {
        return kept.empty() ? Expression(0) : kept.front();
    }
    return {Operation::Sum, std::move(kept)};
}

Expression operator-(const Expression& a) {
    if (a.isLiteral(0)) {
        return a;
    }
    return a.is(Operation::Negate) ? a.operand(0) : Expression(Operation::Negate, {a});
}

Expression operator+(const Expression& a, const Expression& b) {
    return sumOf({a, b});
}
Expression operator-(const Expression& a, const Expression& b) {
    return sumOf({a, -b});
}

Expression operator*(const Expression& a, const Expression& b) {
    if (a.is(Operation::Negate)) {
        return -(a.operand(0) * b);
    }
    if (b.is(Operation::Negate)) {
        return -(a * b.operand(0));
    }
    if (a.isLiteral(0) || b.isLiteral(1)) {
        return a;
    }
    if (b.isLiteral(0) || a.isLiteral(1)) {
        return b;
    }
    return {Operation::Multiply, {a, b}};
}

Expression operator/(const Expression& a, const Expression& b) {
    if (a.is(Operation::Negate)) {
        return -(a.operand(0) / b);
    }
    return a.isLiteral(0) || b.isLiteral(1) ? a : Expression(Operation::Divide, {a, b});
}

Expression power(const Expression& base, const Expression& exponent) {
    return exponent.isLiteral(1) ? base : Expression(Operation::Power, {base, exponent});
}

namespace {

void gatherVariables(const Expression& expression, std::set<std::string>& seen,
                     std::vector<std::string>& names) {
    if (expression.is(Operation::Variable) && seen.insert(expression.name()).second) {
        names.push_back(expression.name());
    }
    const bool binds = (expression.isCall("integral") || expression.isCall("maximum")) &&
                       seen.insert(expression.operand(1).name()).second;
    for (const Expression& operand : expression.operands()) {
        gatherVariables(operand, seen, names);
    }
    if (binds) {
        seen.erase(expression.operand(1).name());
    }
}

Expression withOperands(const Expression& expression, std::vector<Expression> operands) {
    return {expression.operation(), std::move(operands), expression.name(), expression.number()};
}

bool isWhole(double value) {
    return value == std::round(value) && std::abs(value) < 1e9;
}

/// A product as a whole-number fraction times powers of its other factors.
class Product {
public:
    void include(const Expression& factor, int exponent) {
        if (factor.is(Operation::Multiply) || factor.is(Operation::Divide)) {
            include(factor.operand(0), exponent);
            include(factor.operand(1), factor.is(Operation::Divide) ? -exponent : exponent);
        } else if (factor.is(Operation::Negate)) {
            numerator_ *= exponent % 2 == 0 ? 1 : -1;
            include(factor.operand(0), exponent);
        } else if (factor.is(Operation::Power) && factor.operand(1).isLiteral() &&
                   isWhole(factor.operand(1).number()) && !factor.operand(0).isLiteral()) {
            include(factor.operand(0), exponent * static_cast<int>(factor.operand(1).number()));
        } else if (factor.isLiteral()) {
            (exponent > 0 ? numerator_ : denominator_) *= std::pow(factor.number(), std::abs(exponent));
        } else {
            includeBase(collectFactors(factor), exponent);
        }
    }

    [[nodiscard]] Expression expression() const {
        const bool reducible = isWhole(numerator_) && isWhole(denominator_) && numerator_ != 0;
        const auto common =
            static_cast<double>(reducible ? std::gcd(std::lround(numerator_), std::lround(denominator_)) : 1);
        Expression above = numerator_ / common;
        Expression below = denominator_ / common;
        for (const auto& [base, exponent] : factors_) {
            if (exponent != 0) {
                Expression& side = exponent > 0 ? above : below;
                side = side * power(base, std::abs(exponent));
            }
        }
        return above / below;
    }

private:
    void includeBase(const Expression& base, int exponent) {
        for (auto& [known, total] : factors_) {
            if (known.sameAs(base)) {
                total += exponent;
                return;
            }
        }
        factors_.emplace_back(base, exponent);
    }

    double numerator_ = 1;
    double denominator_ = 1;
    std::vector<std::pair<Expression, int>> factors_;
};

bool hasUnit(const Expression& expression) {
    return expression.is(Operation::Unit) || std::ranges::any_of(expression.operands(), hasUnit);
}

/// An amount stays beside its unit.
Expression foldedProduct(const Expression& product) {
    return hasUnit(product) ? product : collectFactors(product);
}

Expression withoutOpposites(const std::vector<Expression>& terms) {
    Expression flat = sumOf(terms);
    if (!flat.is(Operation::Sum)) {
        return flat;
    }
    std::vector<Expression> kept;
    double whole = 0;
    for (const Expression& term : flat.operands()) {
        const Expression size = term.is(Operation::Negate) ? -term : term;
        const auto opposite =
            std::ranges::find_if(kept, [&](const Expression& other) { return other.sameAs(-term); });
        if (size.isLiteral() && isWhole(size.number())) {
            whole += term.is(Operation::Negate) ? -size.number() : size.number();
        } else if (opposite != kept.end()) {
            kept.erase(opposite);
        } else {
            kept.push_back(term);
        }
    }
    kept.insert(flat.operand(0).isLiteral() ? kept.begin() : kept.end(), whole);
    return sumOf(kept);
}

} // namespace

std::vector<std::string> variablesOf(const Expression& expression) {
    std::set<std::string> seen;
    std::vector<std::string> names;
    gatherVariables(expression, seen, names);
    return names;
}

bool dependsOn(const Expression& expression, const std::string& name) {
    if (expression.is(Operation::Variable)) {
        return expression.name() == name;
    }
    return std::ranges::any_of(expression.operands(),
                               [&](const Expression& part) { return dependsOn(part, name); });
}

Expression rewrite(const Expression& expression, const Rewriter& rewriter) {
    if (std::optional<Expression> replacement = rewriter(expression)) {
        return *replacement;
    }
    if (expression.operands().empty()) {
        return expression;
    }
    std::vector<Expression> operands;
    operands.reserve(expression.operands().size());
    for (const Expression& operand : expression.operands()) {
        operands.push_back(rewrite(operand, rewriter));
    }
    return withOperands(expression, std::move(operands));
}

Expression substitute(const Expression& expression, const std::string& name, const Expression& replacement) {
    return rewrite(expression, [&](const Expression& part) {
        return part.is(Operation::Variable) && part.name() == name ? std::optional(replacement)
                                                                   : std::nullopt;
    });
}

Expression collectFactors(const Expression& expression) {
    if (expression.is(Operation::Multiply) || expression.is(Operation::Divide) ||
        expression.is(Operation::Negate)) {
        Product product;
        product.include(expression, 1);
        return product.expression();
    }
    std::vector<Expression> operands;
    operands.reserve(expression.operands().size());
    for (const Expression& operand : expression.operands()) {
        operands.push_back(collectFactors(operand));
    }
    return expression.is(Operation::Sum) ? sumOf(operands) : withOperands(expression, std::move(operands));
}

Expression simplified(const Expression& expression) {
    std::vector<Expression> operands;
    std::ranges::transform(expression.operands(), std::back_inserter(operands), simplified);
    switch (expression.operation()) {
    case Operation::Negate: return -operands[0];
    case Operation::Sum: return withoutOpposites(operands);
    case Operation::Multiply: return foldedProduct(operands[0] * operands[1]);
    case Operation::Divide: return foldedProduct(operands[0] / operands[1]);
    default: return withOperands(expression, std::move(operands));
    }
}

std::optional<int> polynomialDegree(const Expression& expression, const std::string& name) {
    if (!dependsOn(expression, name)) {
        return 0;
    }
    std::vector<int> degrees;
    for (const Expression& operand : expression.operands()) {
        const std::optional<int> degree = polynomialDegree(operand, name);
        if (!degree) {
            return std::nullopt;
        }
        degrees.push_back(*degree);
    }
    constexpr int highest = 1000;
    switch (expression.operation()) {
    case Operation::Variable: return 1;
    case Operation::Negate:
    case Operation::Sum: return std::ranges::max(degrees);
    case Operation::Multiply: return degrees[0] + degrees[1];
    case Operation::Divide: return degrees[1] == 0 ? std::optional(degrees[0]) : std::nullopt;
    case Operation::Power: {
        const Expression& exponent = expression.operand(1);
        const bool whole =
            exponent.isLiteral() && isWhole(exponent.number()) && degrees[0] * exponent.number() <= highest;
        return whole ? std::optional(degrees[0] * static_cast<int>(exponent.number())) : std::nullopt;
    }
    default: return std::nullopt;
    }
}

} // namespace femsteps
