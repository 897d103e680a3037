#pragma once

#include "algebra/matrix.hpp"

namespace femsteps {

struct ConjugateGradientRun {
    Vector x{};
    /// The residual's length at the start and after each iteration, relative to the first.
    std::vector<double> residuals{};
    bool converged = false;
};

/// Conjugate gradients from x = 0, with each equation scaled by its diagonal, until the residual has fallen
/// twelve digits. K must be symmetric and positive definite.
ConjugateGradientRun conjugateGradients(const LinearSystem& system);

} // namespace femsteps
