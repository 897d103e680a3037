#pragma once

#include "algebra/matrix.hpp"
#include "model/model.hpp"

// Step 4: the elements' matrices and vectors added up at their equations.
namespace femsteps {

/// K and f after the first `count` elements.
LinearSystem assembleElements(const Model& model, int count);
/// The same, with the columns that are complete by then taken from the finished system.
LinearSystem assemblyStage(const Model& model, const LinearSystem& finished, int count);

/// The nodal loads or the ground springs, added up by equation.
Vector byEquation(const Model& model, const std::vector<NodalValue>& values);

/// The elements' system with the ground springs and the nodal loads added.
LinearSystem withNodalTerms(const Model& model, LinearSystem elements);

/// The sum of what `matrixOf` gives for each of the first `count` elements.
SparseMatrix assembleMatrix(const Model& model, int count,
                            const std::function<Matrix(int element)>& matrixOf);
/// Of the first `count` elements; or, without a count, of all with the point masses.
SparseMatrix assembleMass(const Model& model, int count);
SparseMatrix assembleMass(const Model& model);
/// The elements' load vectors alone.
Vector assembleLoads(const Model& model);

} // namespace femsteps
