#include "approximation/problem.hpp"

#include "base/text.hpp"
#include "expression/evaluate.hpp"

namespace femsteps {

NumericEquation::NumericEquation(const Model& ofModel, const Equation& equation, const WeakForm& form)
    : model(ofModel), order(equation.order),
      domain{constant(equation.domain[0]), constant(equation.domain[1])},
      source(inNumbers(model, equation.source)) {
    Expression all = equation.source;
    for (int k = 0; k <= order; ++k) {
        coefficients.emplace_back(inNumbers(model, equation.coefficients.at(k)));
        all = all + equation.coefficients.at(k);
    }
    for (const Condition& condition : equation.conditions) {
        NumericCondition& numeric =
            conditions.emplace_back(NumericCondition{condition.end, {}, constant(condition.value)});
        std::transform(condition.coefficients.begin(), condition.coefficients.begin() + order,
                       std::back_inserter(numeric.coefficients),
                       [this](const Expression& entry) { return constant(entry); });
    }
    for (const WeakTerm& term : form.terms) {
        weakCoefficients.emplace_back(inNumbers(model, term.coefficient));
    }
    edges = smoothPieces(inNumbers(model, all), domain[0].to_double(), domain[1].to_double());
    for (const PointSource& point : equation.pointSources) {
        edges.push_back(constant(point.at).to_double());
    }
    std::ranges::sort(edges);
    const double least = 1e-11 * (edges.back() - edges.front());
    edges.erase(std::ranges::unique(edges, [least](double a, double b) { return b - a < least; }).begin(),
                edges.end());
}

Real NumericEquation::apply(const NumericCondition& condition, const Function& function) const {
    Real sum = 0;
    for (int k = 0; k < order; ++k) {
        sum += condition.coefficients[k].is_zero()
                   ? 0
                   : condition.coefficients[k] * function.at(domain.at(condition.end), k);
    }
    return sum;
}

bool NumericEquation::meets(const NumericCondition& condition, const Function& function, bool withValue,
                            double tolerance) const {
    const Real misfit = apply(condition, function) - (withValue ? condition.value : 0);
    if (misfit.is_zero()) {
        return true;
    }
    // A misfit is judged against the size that the function's derivatives have inside the domain.
    double size = withValue ? std::abs(condition.value.to_double()) : 0;
    for (const double share : {0.13, 0.37, 0.61, 0.89}) {
        const double x = std::lerp(domain[0].to_double(), domain[1].to_double(), share);
        for (int k = 0; k < order; ++k) {
            size += std::abs(condition.coefficients[k].to_double() * function.roughlyAt(x, k));
        }
    }
    return std::abs(misfit.to_double()) <= tolerance * size;
}

std::pair<double, double> NumericEquation::roughOperator(const std::function<double(int)>& derivatives,
                                                         double x) const {
    double sum = 0;
    double size = 0;
    for (int k = 0; k <= order; ++k) {
        const double coefficient = coefficients[k].roughlyAt(x);
        const double term = coefficient == 0 ? 0 : coefficient * derivatives(k);
        sum += term;
        size += std::abs(term);
    }
    return {sum, size};
}

} // namespace femsteps
