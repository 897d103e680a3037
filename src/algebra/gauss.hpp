#pragma once

#include "algebra/matrix.hpp"

#include <optional>

namespace femsteps {

/// The dense methods refuse more unknowns than this.
inline constexpr int largestDenseSystem = 2000;

/// Gauss elimination as it is done by hand: the rows of K in `rowOrder` equal L U.
struct GaussFactors {
    /// Rows change places only where a pivot vanishes, as it does with Lagrange multipliers.
    std::vector<int> rowOrder{};
    Matrix L{};
    Matrix U{};

    [[nodiscard]] bool exchangesRows() const;
    /// z of L z = f.
    [[nodiscard]] Vector forward(const Vector& f) const;
    /// x of U x = z.
    [[nodiscard]] Vector backward(const Vector& z) const;
    [[nodiscard]] Vector solve(const Vector& f) const { return backward(forward(f)); }
    [[nodiscard]] Matrix inverse() const;
    /// [K | f] after the first `pivots` columns have been cleared below the diagonal.
    [[nodiscard]] Matrix stage(const Matrix& K, const Vector& f, int pivots) const;
};

/// Nothing if K is singular.
std::optional<GaussFactors> factorByGauss(const Matrix& K);

} // namespace femsteps
