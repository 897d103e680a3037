#pragma once

#include "approximation/exact_algebra.hpp"
#include "shape/quadrature.hpp"

namespace femsteps {

/// A function of x with its derivatives.
class Function {
public:
    Function() : Function(Polynomial{0}) {}
    /// `expression` is in x and numbers alone.
    explicit Function(const Expression& expression, int derivatives = 0);
    explicit Function(const Polynomial& polynomial);

    [[nodiscard]] bool isPolynomial() const { return !polynomials_.empty(); }
    [[nodiscard]] const Polynomial& polynomial(int order = 0) const { return polynomials_[order]; }
    /// Only if it is no polynomial.
    [[nodiscard]] const Expression& expression(int order = 0) const { return expressions_[order]; }
    [[nodiscard]] Real at(const Real& x, int order = 0) const;
    [[nodiscard]] double roughlyAt(double x, int order = 0) const;

private:
    std::vector<Polynomial> polynomials_;
    std::vector<std::vector<double>> rough_;
    std::vector<Expression> expressions_;
};

/// An interval, with the points at which what is no polynomial is integrated.
struct Interval {
    Real from{};
    Real to{};
    std::vector<Real> points{};
    std::vector<Real> weights{};
    /// An integral that cancels to this share of its terms is zero.
    double noise = 0;

    Interval(Real start, Real end, const QuadratureRule& rule, double precision);
};

/// A function on one interval: a polynomial while it can be, and else its values at the interval's points.
/// Polynomial factors keep all their digits there, which is what keeps an ill-conditioned system consistent.
class Integrable {
public:
    Integrable(const Interval& interval, const Function& function, int order = 0);

    Integrable& operator+=(const Integrable& other);
    [[nodiscard]] Integrable operator*(const Integrable& other) const;
    /// Exactly zero where the values cancel. Throws Error if it does not converge.
    [[nodiscard]] Real integral() const;

private:
    explicit Integrable(const Interval* interval) : interval_(interval) {}
    [[nodiscard]] const std::vector<Real>& values() const;

    const Interval* interval_;
    std::optional<Polynomial> polynomial_;
    mutable std::vector<Real> values_;
};

} // namespace femsteps
