#pragma once

#include "expression/expression.hpp"

#include <array>

// Exact algebra on expressions in x. Other variables are constants. Each function throws Error.
namespace femsteps {

inline constexpr int highestOrder = 4;

/// The variable that stands for the unknown function in an equation.
inline constexpr const char* unknownFunction = "unknown";

/// The derivative of this order. A part with branches that depend on x is refused.
Expression derivative(const Expression& expression, int order = 1);
/// With its products of sums multiplied out, and like terms gathered.
Expression expanded(const Expression& expression);

/// The sum over k of coefficients[k] times the k-th derivative of the unknown, plus the rest.
struct LinearForm {
    std::array<Expression, highestOrder + 1> coefficients{};
    Expression rest{};
};

/// Of an expression in `unknownFunction`, with calls of "derivative". `letter` names the unknown in messages.
LinearForm linearForm(const Expression& expression, const std::string& letter);

} // namespace femsteps
