#pragma once

#include "algebra/matrix.hpp"
#include "model/model.hpp"

// Step 1: the numbering of the unknowns, and which of them the elements couple.
namespace femsteps {

/// The global equation of each of the element's unknowns.
std::vector<int> elementEquations(const Model& model, int element);

/// The widest span of equations that one element couples, the diagonal included.
int halfBandwidth(const Model& model);

/// 1 where two nodes share an element.
SparseMatrix couplingPattern(const Mesh& mesh);

} // namespace femsteps
