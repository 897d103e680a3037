#pragma once

#include "analysis/freedom.hpp"

// Step 6, repeated until the coefficients agree with the solution.
namespace femsteps {

struct Iterations {
    /// The first guess, and the unknowns after each solve.
    std::vector<Vector> a{};
    /// Each solve's largest change, relative to the largest unknown.
    std::vector<double> changes{};
    /// Why it did not converge.
    std::optional<Error> failure{};
};

/// The system at the model's state, and for Newton's method what its tangent has beyond K.
struct Linearised {
    LinearSystem system{};
    SparseMatrix extra{};
};
Linearised linearise(const Model& model, bool withTangent);

/// Iterates from `first` on the system that `linearised` gives for the model's state, and leaves the model at
/// the last iterate.
Iterations iterate(Model& model, const Freedom& freedom, const Vector& first,
                   const std::function<Linearised()>& linearised);

} // namespace femsteps
