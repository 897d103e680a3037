#pragma once

#include "approximation/function.hpp"
#include "model/weak_form.hpp"

namespace femsteps {

struct NumericCondition {
    int end = 0;
    std::vector<Real> coefficients{};
    Real value{};
};

/// An equation with numbers for its parameters.
struct NumericEquation {
    NumericEquation(const Model& ofModel, const Equation& equation, const WeakForm& form);

    [[nodiscard]] Real constant(const Expression& expression) const {
        return constantOf(inNumbers(model, expression));
    }
    /// The left side of a condition for this function.
    [[nodiscard]] Real apply(const NumericCondition& condition, const Function& function) const;
    /// Whether the function gives the condition's own value or, without `withValue`, zero.
    [[nodiscard]] bool meets(const NumericCondition& condition, const Function& function, bool withValue,
                             double tolerance = 1e-10) const;
    /// The operator on a function, in doubles; with the size of its terms.
    [[nodiscard]] std::pair<double, double> roughOperator(const std::function<double(int order)>& derivatives,
                                                          double x) const;

    const Model& model;
    int order;
    std::array<Real, 2> domain;
    std::vector<Function> coefficients;
    Function source;
    std::vector<NumericCondition> conditions;
    /// Of the weak form's terms.
    std::vector<Function> weakCoefficients;
    /// The ends of the pieces on which the coefficients and the source are smooth.
    std::vector<double> edges;
};

} // namespace femsteps
