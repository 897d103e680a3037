#pragma once

#include "homework/check.hpp"
#include "homework/mistakes.hpp"

namespace femsteps {

/// The mistakes under which every one of the answers is reproduced, the best way of each kind.
/// `wrongNumbers` is how many different wrong numbers there are to go by.
Mistakes diagnose(const Quantities& quantities, const std::vector<Answer>& answers, int digits,
                  int wrongNumbers);

} // namespace femsteps
