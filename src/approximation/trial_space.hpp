#pragma once

#include "approximation/systems.hpp"

namespace femsteps {

/// The file's choices, with proposals for what it leaves out. Throws Error for dependent trial functions.
std::pair<TrialSpace, NumericSpace> chooseTrialSpace(const NumericEquation& numeric, const Equation& equation,
                                                     const ApproximationChoices& choices);

/// i/(n + 1) of the way along the domain.
std::vector<Expression> evenPoints(const std::array<Expression, 2>& domain, int count);
std::vector<std::array<Expression, 2>> evenSubdomains(const std::array<Expression, 2>& domain, int count);

} // namespace femsteps
