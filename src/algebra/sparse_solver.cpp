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

/// Up to this size Eigen's simple factorings are the quicker.
constexpr int largestSimplicial = 1500;

Inverse factorGeneral(const SparseMatrix& K) {
    if (K.rows() > largestSimplicial) {
        return multifrontalLu(K);
    }
    const auto lu = std::make_shared<const Eigen::SparseLU<SparseMatrix>>(K);
    return lu->info() == Eigen::Success ? Inverse([lu](const Matrix& F) { return Matrix(lu->solve(F)); })
                                        : nullptr;
}

/// That of K plus the least stiffness that lets it be factored.
Inverse shiftedInverse(const SparseMatrix& K, const Vector& factors) {
    const SparseMatrix scales(factors.cwiseAbs2().cwiseInverse().asDiagonal());
    Inverse inverse;
    for (const double shift : {1e-13, 1e-11, 1e-8, 1.0}) {
        inverse = inverse ? inverse : factorDefinite(K + shift * scales);
    }
    return inverse;
}

SoftestMode inverseIteration(const SparseMatrix& K, const Vector& factors, const Inverse& inverse,
                             Vector start) {
    SoftestMode mode{0, std::move(start)};
    // One step brings out a free motion. A large model takes more only to judge a doubtful one.
    for (int step = 0; inverse && step < 5 && (K.rows() <= largestSimplicial || mode.stiffness < 1e-8);
         ++step) {
        mode.shape = inverse(mode.shape.cwiseQuotient(factors.cwiseAbs2()));
        mode.shape /= mode.shape.cwiseQuotient(factors).stableNorm();
        mode.stiffness = mode.shape.dot(K * mode.shape);
    }
    return mode;
}

} // namespace

Inverse factorDefinite(const SparseMatrix& K) {
    if (K.rows() == 0) {
        return [](const Matrix& F) { return F; };
    }
    if (K.rows() > largestSimplicial) {
        return supernodalCholesky(K);
    }
    const auto factors = std::make_shared<const Eigen::SimplicialLDLT<SparseMatrix>>(K);
    if (factors->info() != Eigen::Success || !(factors->vectorD().minCoeff() > 0)) {
        return nullptr;
    }
    return [factors](const Matrix& F) { return Matrix(factors->solve(F)); };
}

std::optional<Matrix> solveDefinite(const SparseMatrix& K, const Matrix& F) {
    const Inverse inverse = factorDefinite(K);
    return inverse ? std::optional(inverse(F)) : std::nullopt;
}

Factoring::Factoring(const SparseMatrix& K) {
    if (K.rows() == 0 || (K.diagonal().minCoeff() > 0 && isSymmetric(K))) {
        solve_ = factorDefinite(K);
    }
    if (solve_) {
        return;
    }
    // Rows of multipliers have no diagonal; they are brought to the size of the rows that they hold.
    const Vector diagonal = K.diagonal().cwiseAbs();
    Vector factors = inverseRoots(diagonal);
    const Vector reach = K.cwiseAbs() * factors;
    factors = (diagonal.array() == 0 && reach.array() > 0).select(reach.cwiseInverse(), factors);
    if (reach.minCoeff() == 0) {
        return;
    }
    if (const Inverse scaled = factorGeneral(scaledBy(K, factors))) {
        solve_ = [scaled, factors](const Matrix& F) {
            return Matrix(factors.asDiagonal() * scaled(factors.asDiagonal() * F));
        };
    }
}

std::optional<Vector> solveGeneral(const LinearSystem& system) {
    const Factoring factoring(system.K);
    return factoring.isSingular() ? std::nullopt : std::optional(factoring.solve(system.f));
}

bool isPositiveDefinite(const SparseMatrix& K) {
    return isSymmetric(K) && factorDefinite(K);
}

bool isNearlySingular(const SparseMatrix& K, const Vector& scales) {
    const Vector probe = Vector::LinSpaced(K.rows(), 1, 2.7).array().exp();
    const std::optional<Vector> x =
        K.rows() == 0 ? Vector() : solveGeneral({scaledBy(K, inverseRoots(scales)), probe});
    return !x || !(x->norm() <= 1e13 * probe.norm());
}

SoftestMode softestModeBy(const SparseMatrix& K, const Vector& scales, const Inverse& inverse) {
    const Vector factors = inverseRoots(scales);
    // A start with no pattern has a share of every mode.
    return inverseIteration(K, factors, inverse,
                            factors.cwiseProduct(Vector::NullaryExpr(K.rows(), [](Eigen::Index i) {
                                return std::sin(1.0 + 7.3 * static_cast<double>(i * i % 1009));
                            })));
}

SoftestMode softestMode(const SparseMatrix& K, const Vector& scales, const Inverse& inverse) {
    if (SoftestMode mode = K.rows() == 0 ? SoftestMode{} : softestModeBy(K, scales, inverse);
        !mode.isSingular()) {
        return mode;
    }
    const Vector factors = inverseRoots(scales);
    const Inverse shifted = shiftedInverse(K, factors);
    const Vector shape = softestModeBy(K, scales, shifted).shape;
    Eigen::Index leader = 0;
    shape.cwiseQuotient(factors).cwiseAbs().maxCoeff(&leader);
    // Where several motions are free, the one that a single unknown leads is the easiest to read.
    return {
        0, shape.allFinite()
               ? inverseIteration(K, factors, shifted, factors(leader) * Vector::Unit(K.rows(), leader)).shape
               : shape};
}

SoftestMode softestMode(const SparseMatrix& K, const Vector& scales) {
    return softestMode(K, scales, factorDefinite(K));
}

} // namespace femsteps
