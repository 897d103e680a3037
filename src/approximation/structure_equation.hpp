#pragma once

#include "model/model.hpp"

namespace femsteps {

/// The equation of an ode problem, or that of a bar or a beam of one material, whose functional is its
/// potential energy. Throws Error, with the reason, for any other model.
Equation equationOf(const Model& model);

} // namespace femsteps
