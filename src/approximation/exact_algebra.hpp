#pragma once

#include "model/model.hpp"

#include <ginac/numeric.h>
#include <ginac/operators.h>

// Arithmetic that stays in fractions while it can, and else carries forty digits. Twelve powers of x make a
// matrix whose condition number is beyond what doubles can bear.
namespace femsteps {

using Real = GiNaC::numeric;
using RealRows = std::vector<std::vector<Real>>;
/// The coefficients of 1, x, x^2, ..
using Polynomial = std::vector<Real>;

/// A double as a long float, which takes whatever it meets out of the fractions.
Real inexact(double value);
/// With the model's givens replaced by their own formulas, down to numbers.
Expression inNumbers(const Model& model, const Expression& expression);
/// Nothing if this expression in x is not a polynomial.
std::optional<Polynomial> polynomialOf(const Expression& expression);
Real constantOf(const Expression& expression);
Expression expressionOf(const Real& number);
/// In powers of `base`.
Expression expressionOf(const Polynomial& polynomial, const Expression& base);

Polynomial operator+(Polynomial a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);
Polynomial derivativeOf(const Polynomial& polynomial);
Real valueOf(const Polynomial& polynomial, const Real& x);
Real integralOf(const Polynomial& polynomial, const Real& from, const Real& to);
/// The same polynomial in t, where x = origin + scale t.
Polynomial shifted(const Polynomial& polynomial, const Real& origin, const Real& scale);

/// Brings the first `columns` columns to reduced row echelon form, and returns those that have a pivot. An
/// inexact entry counts as zero once it has cancelled to `precision` of what went into it.
std::vector<int> reduceRows(RealRows& rows, int columns, double precision);

} // namespace femsteps
