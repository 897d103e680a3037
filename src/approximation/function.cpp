#include "approximation/function.hpp"

#include "base/rounding.hpp"
#include "base/text.hpp"
#include "expression/evaluate.hpp"

#include <numeric>

namespace femsteps {

Function::Function(const Expression& expression, int derivatives) {
    if (const std::optional<Polynomial> polynomial = polynomialOf(expression)) {
        *this = Function(*polynomial);
        return;
    }
    for (int order = 0; order <= derivatives; ++order) {
        expressions_.push_back(derivative(expression, order));
    }
}

Function::Function(const Polynomial& polynomial) {
    for (int order = 0; order <= highestOrder; ++order) {
        const Polynomial& next =
            polynomials_.emplace_back(order == 0 ? polynomial : derivativeOf(polynomials_.back()));
        std::ranges::transform(next, std::back_inserter(rough_.emplace_back()), &Real::to_double);
    }
}

Real Function::at(const Real& x, int order) const {
    return isPolynomial() ? valueOf(polynomial(order), x) : inexact(roughlyAt(x.to_double(), order));
}

double Function::roughlyAt(double x, int order) const {
    if (!isPolynomial()) {
        return evaluateAt(expression(order), x);
    }
    return std::accumulate(rough_[order].rbegin(), rough_[order].rend(), 0.0,
                           [x](double sum, double coefficient) { return sum * x + coefficient; });
}

Interval::Interval(Real start, Real end, const QuadratureRule& rule, double precision)
    : from(std::move(start)), to(std::move(end)), noise(precision) {
    for (const QuadraturePoint& point : rule) {
        points.push_back(inexact(point.xi));
        weights.push_back(inexact(point.weight));
    }
}

Integrable::Integrable(const Interval& interval, const Function& function, int order) : interval_(&interval) {
    if (function.isPolynomial()) {
        polynomial_ = function.polynomial(order);
        return;
    }
    std::ranges::transform(interval.points, std::back_inserter(values_),
                           [&](const Real& x) { return function.at(x, order); });
}

const std::vector<Real>& Integrable::values() const {
    for (std::size_t i = values_.size(); polynomial_ && i < interval_->points.size(); ++i) {
        values_.push_back(valueOf(*polynomial_, interval_->points[i]));
    }
    return values_;
}

Integrable& Integrable::operator+=(const Integrable& other) {
    if (polynomial_ && other.polynomial_) {
        polynomial_ = *polynomial_ + *other.polynomial_;
        values_.clear();
    } else {
        const std::vector<Real>& own = values();
        std::ranges::transform(own, other.values(), values_.begin(),
                               [](const Real& a, const Real& b) { return a + b; });
        polynomial_.reset();
    }
    return *this;
}

Integrable Integrable::operator*(const Integrable& other) const {
    Integrable product(interval_);
    if (polynomial_ && other.polynomial_) {
        product.polynomial_ = *polynomial_ * *other.polynomial_;
    } else {
        std::ranges::transform(values(), other.values(), std::back_inserter(product.values_),
                               [](const Real& a, const Real& b) { return a * b; });
    }
    return product;
}

Real Integrable::integral() const {
    if (polynomial_) {
        return integralOf(*polynomial_, interval_->from, interval_->to);
    }
    const double tiniest = 1e-10 * (interval_->to - interval_->from).to_double();
    Real sum = 0;
    double magnitude = 0;
    double inTiniestPieces = 0;
    for (int i = 0; i < countOf(values_); ++i) {
        const Real term = values_[i] * interval_->weights[i];
        sum += term;
        magnitude += std::abs(term.to_double());
        inTiniestPieces += interval_->weights[i].to_double() < tiniest ? std::abs(term.to_double()) : 0;
    }
    if (inTiniestPieces > 1e-2 * magnitude) {
        throw Error("one of its integrals is infinite",
                    "Use trial functions and coefficients that stay finite over the domain.");
    }
    return withoutNoise(sum.to_double(), magnitude, interval_->noise) == 0 ? inexact(0) : sum;
}

} // namespace femsteps
