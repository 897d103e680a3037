#include "algebra/spectrum.hpp"

#include "algebra/gauss.hpp"

#include "base/rounding.hpp"
#include <Eigen/Eigenvalues>

namespace femsteps {

double conditionNumber(const Matrix& K) {
    const auto largest = [](const Matrix& matrix) {
        const Matrix square = matrix.transpose() * matrix;
        return std::sqrt(
            Eigen::SelfAdjointEigenSolver<Matrix>(square, Eigen::EigenvaluesOnly).eigenvalues().maxCoeff());
    };
    if (K.rows() == 0) {
        return 1;
    }
    // The smallest singular value is lost in the rounding of the largest, so it is taken from the inverse.
    const std::optional<GaussFactors> factors = factorByGauss(K);
    return factors ? largest(K) * largest(factors->inverse()) : std::numeric_limits<double>::infinity();
}

Modes symmetricModes(const Matrix& K) {
    const Eigen::SelfAdjointEigenSolver<Matrix> modes(K);
    const double largest = modes.eigenvalues().cwiseAbs().maxCoeff();
    return {modes.eigenvalues().unaryExpr(
                [largest](double value) { return withoutNoise(value, largest, 1e-13); }),
            modes.eigenvectors()};
}

std::vector<Vector> nullVectors(const Matrix& K) {
    const Vector factors =
        K.diagonal().unaryExpr([](double entry) { return entry > 0 ? 1 / std::sqrt(entry) : 1.0; });
    const Eigen::SelfAdjointEigenSolver<Matrix> modes(
        Matrix(factors.asDiagonal() * K * factors.asDiagonal()));
    std::vector<Vector> vectors;
    for (int mode = 0; mode < K.rows() && modes.eigenvalues()(mode) < 1e-14; ++mode) {
        vectors.emplace_back(factors.cwiseProduct(modes.eigenvectors().col(mode)));
    }
    return vectors;
}

} // namespace femsteps
