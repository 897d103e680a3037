#pragma once

#include "model/model.hpp"

namespace femsteps {

/// Gives the model's elements the coefficients and the source of its equation's weak form, and its end nodes
/// the conditions. Throws Error if the mesh does not cover the domain, or the conditions suit no weak form.
void putEquationOnMesh(Model& model, const Equation& equation);

} // namespace femsteps
