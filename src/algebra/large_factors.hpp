#pragma once

// SuiteSparse's factorings, for large systems. They throw std::bad_alloc where memory runs out.

#include "algebra/matrix.hpp"
#include "base/point.hpp"

#include <functional>

namespace femsteps {

/// Gives X of K X = F. Empty where K could not be factored.
using Inverse = std::function<Matrix(const Matrix& F)>;

/// For a symmetric positive definite K.
Inverse supernodalCholesky(const SparseMatrix& K);
/// The same for the rows and columns `kept` of K, quicker for knowing where each unknown is. The other rows
/// of F are passed over, and those of X are zero.
Inverse dissectedCholesky(const SparseMatrix& K, const std::vector<int>& kept, std::vector<Point> positions);
Inverse multifrontalLu(const SparseMatrix& K);

} // namespace femsteps
