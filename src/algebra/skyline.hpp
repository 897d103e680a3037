#pragma once

#include "algebra/matrix.hpp"

namespace femsteps {

/// For each column, the number of entries from its first non-zero down to the diagonal.
std::vector<int> columnHeights(const SparseMatrix& K);

/// Solves by L U without row exchanges, storing and touching only what lies under the skyline.
Vector solveBySkyline(const LinearSystem& system);

/// The vertices of a graph in reverse Cuthill-McKee order, which keeps neighbours close together.
std::vector<int> reverseCuthillMcKee(const SparseMatrix& adjacency);

} // namespace femsteps
