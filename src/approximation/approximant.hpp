#pragma once

#include "approximation/comparison.hpp"
#include "approximation/systems.hpp"

namespace femsteps {

// From exact arithmetic to the doubles that the pages show.

ExactValue exactValue(const Real& number);
/// An inexact entry that is only rounding beside the largest becomes zero.
std::vector<ExactValue> exactValues(const std::vector<Real>& numbers);
/// The base plus each coefficient times its trial function.
Profile profileOf(const NumericSpace& space, const std::vector<Real>& a);

} // namespace femsteps
