#pragma once

#include "approximation/comparison.hpp"
#include "approximation/problem.hpp"

// The system A a = b of each method.
namespace femsteps {

struct RealSystem {
    RealRows A{};
    std::vector<Real> b{};
    /// For a weak form, the functional of the base alone.
    Real ofBase{};
};

struct NumericSpace {
    const NumericEquation& equation;
    Function base{};
    std::vector<Function> trial{};
};

/// The residual vanishes at each point.
RealSystem collocationSystem(const NumericSpace& space, const std::vector<Real>& points);
/// The residual's integral over each subdomain vanishes.
RealSystem subdomainSystem(const NumericSpace& space, const std::vector<std::array<Real, 2>>& subdomains);
/// The residual is orthogonal to each weight of least squares, Galerkin's method or the method of moments.
RealSystem weightedSystem(const NumericSpace& space, Weighting method);
RealSystem weakSystem(const NumericSpace& space, const Equation& equation, const WeakForm& form);

/// The same equations of the method of moments, weighted by Legendre polynomials instead of powers. These are
/// far from dependent, so a row that is only the rounding of sines and the like can be seen, and is cleared.
RealSystem inLegendreWeights(const RealSystem& moments, const std::array<Real, 2>& domain);

/// The first trial function that is a combination of those before it, or -1.
int firstDependent(const NumericSpace& space);
/// Nothing if A is singular, to the `precision` of its inexact entries.
std::optional<std::vector<Real>> solveExactly(const RealSystem& system, double precision);

} // namespace femsteps
