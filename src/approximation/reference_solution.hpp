#pragma once

#include "approximation/comparison.hpp"
#include "approximation/problem.hpp"

namespace femsteps {

/// The equation solved to about twelve digits, by Chebyshev series on pieces that are halved until their last
/// terms vanish. Throws Error if it has no single solution, or the series do not converge.
Profile referenceSolution(const NumericEquation& numeric, const Equation& equation, const WeakForm& form);

} // namespace femsteps
