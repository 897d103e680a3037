#pragma once

#include "algebra/matrix.hpp"
#include "model/model.hpp"

// Step 4: the elements' matrices and vectors added up at their equations.
namespace femsteps {

/// K and f after the first `count` elements.
LinearSystem assembleElements(const Model& model, int count);

/// The nodal loads or the ground springs, added up by equation.
Vector byEquation(const Model& model, const std::vector<NodalValue>& values);

/// The elements' system with the ground springs and the nodal loads added.
LinearSystem withNodalTerms(const Model& model, const LinearSystem& elements);

} // namespace femsteps
