#pragma once

#include "algebra/sparse_solver.hpp"
#include "base/rounding.hpp"
#include "steps/restraints.hpp"

namespace femsteps {

/// All unknowns from the free ones: a = Z x + held. Analyses that solve many times impose restraints this
/// way.
struct Freedom {
    SparseMatrix Z{};
    Vector held{};
    /// x = P a.
    SparseMatrix P{};

    [[nodiscard]] SparseMatrix reduced(const SparseMatrix& matrix) const {
        return cleanProduct(SparseMatrix(Z.transpose()), cleanProduct(matrix, Z));
    }
};

Freedom freedomOf(const Model& model, const Restraints& restraints);

/// A matrix over all unknowns, factored over the free ones.
class FreeSystem {
public:
    FreeSystem(const Freedom& freedom, const SparseMatrix& A)
        : Z_(freedom.Z), A_(A), factoring_(freedom.reduced(A)) {}

    [[nodiscard]] bool isSingular() const { return factoring_.isSingular(); }
    /// The a = Z x + known that meets the free equations of A a = right.
    [[nodiscard]] Vector solve(const Vector& right, const Vector& known) const {
        const Vector a = known + Z_ * factoring_.solve(Z_.transpose() * (right - A_ * known));
        const double largest = a.lpNorm<Eigen::Infinity>();
        return a.unaryExpr([largest](double entry) { return withoutNoise(entry, largest); });
    }

private:
    SparseMatrix Z_;
    SparseMatrix A_;
    Factoring factoring_;
};

/// By equation; of several values for one, the last counts.
Vector lastValues(const Model& model, const std::vector<NodalValue>& values);

} // namespace femsteps
