#pragma once

#include "approximation/problem.hpp"

// Functions that meet the conditions, for a student who has given none.
namespace femsteps {

/// The polynomial of lowest degree that meets these conditions. Throws Error if they contradict each other.
Expression proposeBase(const NumericEquation& equation, const std::vector<NumericCondition>& conditions);

/// The first `count` functions of a family, each of which meets every condition with a zero right side.
/// `domain` is written into them as the file gives it.
std::vector<Expression> proposeTrial(const NumericEquation& equation, const std::array<Expression, 2>& domain,
                                     Family family, int count);

} // namespace femsteps
