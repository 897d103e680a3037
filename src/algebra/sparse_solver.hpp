#pragma once

#include "algebra/large_factors.hpp"
#include "algebra/matrix.hpp"

#include <functional>
#include <optional>

namespace femsteps {

/// For a symmetric positive definite K.
Inverse factorDefinite(const SparseMatrix& K);
/// X of K X = F for a symmetric positive definite K, or nothing if the factoring fails.
std::optional<Matrix> solveDefinite(const SparseMatrix& K, const Matrix& F);

/// x of K x = f for any K, with row exchanges, or nothing if K is singular.
std::optional<Vector> solveGeneral(const LinearSystem& system);

/// A matrix factored once, to be solved with many right sides.
class Factoring {
public:
    explicit Factoring(const SparseMatrix& K);

    [[nodiscard]] bool isSingular() const { return !solve_; }
    [[nodiscard]] Vector solve(const Vector& f) const { return solve_(f); }

private:
    Inverse solve_;
};

bool isPositiveDefinite(const SparseMatrix& K);
/// For any K, with `scales` the size of the terms that went into each diagonal entry.
bool isNearlySingular(const SparseMatrix& K, const Vector& scales);

struct SoftestMode {
    /// Its stiffness relative to `scales`: 1 for independent unknowns, rounding for a singular matrix.
    double stiffness = 1;
    Vector shape{};

    /// Below this, rounding decides the solution.
    [[nodiscard]] bool isSingular() const { return !(stiffness > 1e-14); }
};

/// The lowest mode of a symmetric K v = lambda diag(scales) v, by inverse iteration.
/// With the stiffness that each unknown has on its own as its scale, the result does not depend on units.
/// `inverse` is that of K, where it has been factored.
SoftestMode softestMode(const SparseMatrix& K, const Vector& scales, const Inverse& inverse);
SoftestMode softestMode(const SparseMatrix& K, const Vector& scales);

/// The same by this inverse alone, which may hold some unknowns at zero. Without an inverse it is singular.
SoftestMode softestModeBy(const SparseMatrix& K, const Vector& scales, const Inverse& inverse);

} // namespace femsteps
