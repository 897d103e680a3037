#include "approximation/exact_algebra.hpp"

#include "base/text.hpp"
#include "expression/evaluate.hpp"
#include "symbolic/converter.hpp"

#include <numeric>

namespace femsteps {
namespace {

constexpr int longDigits = 40;

Real asLongFloat(const GiNaC::ex& constant) {
    // GiNaC keeps its precision in a setting of its own.
    if (GiNaC::Digits != longDigits) {
        GiNaC::Digits = longDigits;
    }
    const GiNaC::ex number = constant.evalf();
    if (!GiNaC::is_a<Real>(number) || !GiNaC::ex_to<Real>(number).is_real()) {
        throw Error("an expression has no real value", "Check the signs under its roots and logarithms.");
    }
    return GiNaC::ex_to<Real>(number);
}

std::optional<Polynomial> ofPower(const Expression& expression) {
    const std::optional<Polynomial> base = polynomialOf(expression.operand(0));
    const Real exponent = dependsOn(expression.operand(1), "x") ? -1 : constantOf(expression.operand(1));
    if (!base || !exponent.is_nonneg_integer() || exponent * countOf(*base) > 400) {
        return std::nullopt;
    }
    Polynomial result{1};
    for (int i = 0; i < exponent.to_int(); ++i) {
        result = result * *base;
    }
    return result;
}

} // namespace

Real inexact(double value) {
    return asLongFloat(exactNumber(value));
}

Expression inNumbers(const Model& model, const Expression& expression) {
    return rewrite(expression, [&](const Expression& part) {
        return part.is(Operation::Variable) && part.name() != "x"
                   ? std::optional(inNumbers(model, model.givens.at(part.name()).formula))
                   : std::nullopt;
    });
}

Real constantOf(const Expression& expression) {
    if (expression.isLiteral()) {
        return exactNumber(expression.number());
    }
    // This reports a division by zero in our own words.
    evaluate(expression);
    const GiNaC::ex constant = Converter().toGinac(expression);
    return GiNaC::is_a<Real>(constant) ? GiNaC::ex_to<Real>(constant) : asLongFloat(constant);
}

std::optional<Polynomial> polynomialOf(const Expression& expression) {
    if (!dependsOn(expression, "x")) {
        return Polynomial{constantOf(expression)};
    }
    if (expression.is(Operation::Power) || expression.is(Operation::Call)) {
        return expression.is(Operation::Power) ? ofPower(expression) : std::nullopt;
    }
    std::vector<Polynomial> parts;
    for (const Expression& operand : expression.operands()) {
        const std::optional<Polynomial> part = polynomialOf(operand);
        if (!part) {
            return std::nullopt;
        }
        parts.push_back(*part);
    }
    switch (expression.operation()) {
    case Operation::Variable: return Polynomial{0, 1};
    case Operation::Negate: return parts[0] * Polynomial{-1};
    case Operation::Multiply: return parts[0] * parts[1];
    case Operation::Divide:
        return parts[1].size() == 1 && !parts[1][0].is_zero()
                   ? std::optional(parts[0] * Polynomial{parts[1][0].inverse()})
                   : std::nullopt;
    default:
        return std::accumulate(parts.begin(), parts.end(), Polynomial{0},
                               [](const Polynomial& a, const Polynomial& b) { return a + b; });
    }
}

Expression expressionOf(const Real& number) {
    return Converter().toExpression(number);
}

Expression expressionOf(const Polynomial& polynomial, const Expression& base) {
    std::vector<Expression> terms;
    terms.reserve(polynomial.size());
    for (int degree = 0; degree < countOf(polynomial); ++degree) {
        terms.push_back(
            collectFactors(expressionOf(polynomial[degree]) * (degree == 0 ? 1 : power(base, degree))));
    }
    return sumOf(terms);
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
    a.resize(std::max(a.size(), b.size()));
    std::ranges::transform(b, a, a.begin(), [](const Real& x, const Real& y) { return x + y; });
    return a;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    Polynomial product(a.size() + b.size() - 1);
    for (int i = 0; i < countOf(a); ++i) {
        for (int j = 0; !a[i].is_zero() && j < countOf(b); ++j) {
            if (!b[j].is_zero()) {
                product[i + j] += a[i] * b[j];
            }
        }
    }
    return product;
}

Polynomial derivativeOf(const Polynomial& polynomial) {
    Polynomial result(std::max(countOf(polynomial) - 1, 1));
    for (int degree = 1; degree < countOf(polynomial); ++degree) {
        result[degree - 1] = polynomial[degree] * degree;
    }
    return result;
}

Real valueOf(const Polynomial& polynomial, const Real& x) {
    return std::accumulate(polynomial.rbegin(), polynomial.rend(), Real(0),
                           [&](const Real& sum, const Real& coefficient) { return sum * x + coefficient; });
}

Real integralOf(const Polynomial& polynomial, const Real& from, const Real& to) {
    Polynomial antiderivative(polynomial.size() + 1);
    for (int degree = 0; degree < countOf(polynomial); ++degree) {
        antiderivative[degree + 1] = polynomial[degree] / (degree + 1);
    }
    return from.is_zero() ? valueOf(antiderivative, to)
                          : valueOf(antiderivative, to) - valueOf(antiderivative, from);
}

Polynomial shifted(const Polynomial& polynomial, const Real& origin, const Real& scale) {
    Polynomial result{polynomial.back()};
    for (int degree = countOf(polynomial) - 2; degree >= 0; --degree) {
        result = result * Polynomial{origin, scale} + Polynomial{polynomial[degree]};
    }
    return result;
}

std::vector<int> reduceRows(RealRows& rows, int columns, double precision) {
    std::vector<std::vector<double>> sizes;
    for (const std::vector<Real>& row : rows) {
        std::ranges::transform(row, std::back_inserter(sizes.emplace_back()),
                               [](const Real& entry) { return std::abs(entry.to_double()); });
    }
    std::vector<int> pivots;
    for (int column = 0; column < columns && pivots.size() < rows.size(); ++column) {
        const int top = countOf(pivots);
        const auto worth = [&](int row) {
            const Real& entry = rows[row][column];
            const double size = std::abs(entry.to_double());
            return entry.is_rational() || size > precision * sizes[row][column]
                       ? size / std::max(*std::max_element(sizes[row].begin(), sizes[row].begin() + columns),
                                         1e-300)
                       : 0;
        };
        std::vector<int> candidates = firstIndices(countOf(rows));
        const int best = *std::ranges::max_element(candidates.begin() + top, candidates.end(), {}, worth);
        if (worth(best) == 0) {
            continue;
        }
        std::swap(rows[top], rows[best]);
        std::swap(sizes[top], sizes[best]);
        const Real pivot = rows[top][column];
        std::ranges::for_each(rows[top], [&](Real& entry) { entry /= pivot; });
        std::ranges::for_each(sizes[top], [&](double& size) { size /= std::abs(pivot.to_double()); });
        for (int row = 0; row < countOf(rows); ++row) {
            const Real factor = row == top ? 0 : rows[row][column];
            for (int other = column; !factor.is_zero() && other < countOf(rows[row]); ++other) {
                const Real change = factor * rows[top][other];
                rows[row][other] -= change;
                sizes[row][other] = std::max(sizes[row][other], std::abs(change.to_double()));
            }
        }
        pivots.push_back(column);
    }
    return pivots;
}

} // namespace femsteps
