#include "algebra/sparse_solver.hpp"

#include <Eigen/SparseCholesky>
#include <Eigen/SparseLU>
#include <memory>

namespace femsteps {
namespace {

SparseMatrix scaledBy(const SparseMatrix& K, const Vector& factors) {
    return factors.asDiagonal() * K * factors.asDiagonal();
}

Vector inverseRoots(const Vector& scales) {
    return scales.unaryExpr([](double scale) { return scale > 0 ? 1 / std::sqrt(scale) : 1.0; });
}

} // namespace

std::optional<Matrix> solveDefinite(const SparseMatrix& K, const Matrix& F) {
    const Eigen::SimplicialLDLT<SparseMatrix> factors(K);
    return factors.info() == Eigen::Success ? std::optional<Matrix>(factors.solve(F)) : std::nullopt;
}

Factoring::Factoring(const SparseMatrix& K) {
    if (K.rows() == 0) {
        solve_ = [](const Vector& f) { return f; };
        return;
    }
    if (K.diagonal().minCoeff() > 0 && isSymmetric(K)) {
        const auto definite = std::make_shared<const Eigen::SimplicialLDLT<SparseMatrix>>(K);
        if (definite->info() == Eigen::Success && definite->vectorD().minCoeff() > 0) {
            solve_ = [definite](const Vector& f) { return Vector(definite->solve(f)); };
            return;
        }
    }
    // Rows of multipliers have no diagonal; they are brought to the size of the rows that they hold.
    const Vector diagonal = K.diagonal().cwiseAbs();
    Vector factors = inverseRoots(diagonal);
    const Vector reach = K.cwiseAbs() * factors;
    factors = (diagonal.array() == 0 && reach.array() > 0).select(reach.cwiseInverse(), factors);
    if (reach.minCoeff() == 0) {
        return;
    }
    const auto lu = std::make_shared<const Eigen::SparseLU<SparseMatrix>>(scaledBy(K, factors));
    if (lu->info() == Eigen::Success) {
        solve_ = [lu, factors](const Vector& f) {
            return Vector(factors.cwiseProduct(Vector(lu->solve(Vector(factors.cwiseProduct(f))))));
        };
    }
}

std::optional<Vector> solveGeneral(const LinearSystem& system) {
    const Factoring factoring(system.K);
    return factoring.isSingular() ? std::nullopt : std::optional(factoring.solve(system.f));
}

bool isPositiveDefinite(const SparseMatrix& K) {
    if (K.rows() == 0) {
        return true;
    }
    const Eigen::SimplicialLDLT<SparseMatrix> factors(K);
    return isSymmetric(K) && factors.info() == Eigen::Success && factors.vectorD().minCoeff() > 0;
}

bool isNearlySingular(const SparseMatrix& K, const Vector& scales) {
    const Vector probe = Vector::LinSpaced(K.rows(), 1, 2.7).array().exp();
    const std::optional<Vector> x =
        K.rows() == 0 ? Vector() : solveGeneral({scaledBy(K, inverseRoots(scales)), probe});
    return !x || !(x->norm() <= 1e13 * probe.norm());
}

SoftestMode softestMode(const SparseMatrix& K, const Vector& scales) {
    if (K.rows() == 0) {
        return {};
    }
    const Vector factors = inverseRoots(scales);
    const SparseMatrix scaled = scaledBy(K, factors);
    Eigen::SimplicialLDLT<SparseMatrix> shifted;
    SparseMatrix identity(K.rows(), K.rows());
    identity.setIdentity();
    shifted.compute(scaled + 1e-13 * identity);
    const auto iterate = [&](Matrix shape) {
        for (int iteration = 0; iteration < 5; ++iteration) {
            shape = Matrix(shifted.solve(shape)).normalized();
        }
        return Vector(shape);
    };
    // A start with no pattern has a share of every mode.
    Vector shape = iterate(Vector::NullaryExpr(
        K.rows(), [](Eigen::Index i) { return std::sin(1.0 + 7.3 * static_cast<double>(i * i % 1009)); }));
    const SoftestMode mode{shape.dot(scaled * shape)};
    if (mode.isSingular() && shape.allFinite()) {
        // Where several motions are free, the one that a single unknown leads is the easiest to read.
        Eigen::Index leader = 0;
        shape.cwiseAbs().maxCoeff(&leader);
        shape = iterate(Vector::Unit(K.rows(), leader));
    }
    return {mode.stiffness, factors.cwiseProduct(shape)};
}

} // namespace femsteps
