#pragma once

#include "model/model.hpp"

namespace femsteps {

/// The integral of the coefficient times these derivatives of the weight and of the unknown.
struct WeakTerm {
    /// Its coefficient's letter.
    std::string name{};
    int weightOrder = 0;
    int order = 0;
    Expression coefficient{};
};

/// What is left of the boundary terms at one end once its conditions are put in. With l = (u, u') there, and
/// w likewise, they are w' (stiffness l - load). Rows and columns of prescribed values are zero.
struct WeakEnd {
    std::array<std::array<Expression, 2>, 2> stiffness{};
    std::array<Expression, 2> load{};
    /// The prescribed values of u and u'.
    std::array<std::optional<Expression>, 2> prescribed{};
    /// Whether an essential condition ties u' to u.
    bool isTied = false;
};

/// The equation times `sign`, integrated by parts: (r u'')'' - (p u')' + d u''' + b u' + q u = g.
struct WeakForm {
    int sign = 1;
    /// The highest first. Those that vanish are left out.
    std::vector<WeakTerm> terms{};
    Expression source{};
    /// The boundary terms are [w flux[0] + w' flux[1]] between the ends, each by the derivatives of u.
    std::array<std::array<Expression, highestOrder>, 2> flux{};
    std::array<WeakEnd, 2> ends{};
    /// Why the conditions do not suit a weak form; empty if they do.
    std::string obstacle{};
    /// Why it is not symmetric, and so has no functional; empty if it is.
    std::string asymmetry{};
};

WeakForm weakFormOf(const Model& model, const Equation& equation);

/// The value of an expression of the equation at this x.
double valueAt(const Model& model, const Expression& expression, double x = 0);
/// Its values at points spread inside the domain.
std::vector<double> samplesOf(const Model& model, const Equation& equation, const Expression& expression);

} // namespace femsteps
