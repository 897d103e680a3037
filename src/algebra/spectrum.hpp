#pragma once

#include "algebra/matrix.hpp"

namespace femsteps {

/// The largest over the smallest singular value. Infinite if it is singular.
double conditionNumber(const Matrix& K);

/// The eigenvalues of a symmetric matrix, ascending, and its unit eigenvectors as columns.
struct Modes {
    Vector values{};
    Matrix vectors{};
};
Modes symmetricModes(const Matrix& K);

/// Independent vectors v with K v = 0, for a symmetric K without negative eigenvalues.
std::vector<Vector> nullVectors(const Matrix& K);

} // namespace femsteps
