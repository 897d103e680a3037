#include "algebra/matrix.hpp"

#include "base/rounding.hpp"
#include "base/text.hpp"

namespace femsteps {
namespace {

constexpr double productPrecision = 1e-13;

SparseMatrix withoutNoise(SparseMatrix sums, const SparseMatrix& magnitudes) {
    sums.prune([&](Eigen::Index row, Eigen::Index column, double value) {
        return femsteps::withoutNoise(value, magnitudes.coeff(row, column)) != 0;
    });
    return sums;
}

Matrix withoutNoise(const Matrix& sums, const Matrix& magnitudes) {
    return sums.binaryExpr(magnitudes, [](double sum, double magnitude) {
        return femsteps::withoutNoise(sum, magnitude, productPrecision);
    });
}

std::vector<int> positionsOf(const std::vector<int>& indices, Eigen::Index count) {
    std::vector<int> positions(count, -1);
    for (int i = 0; i < countOf(indices); ++i) {
        positions[indices[i]] = i;
    }
    return positions;
}

} // namespace

SparseMatrix sparseFrom(int rows, int columns, const Triplets& entries) {
    SparseMatrix sums(rows, columns);
    SparseMatrix magnitudes(rows, columns);
    sums.setFromTriplets(entries.begin(), entries.end());
    magnitudes.setFromTriplets(entries.begin(), entries.end(),
                               [](double a, double b) { return std::abs(a) + std::abs(b); });
    return withoutNoise(sums, magnitudes);
}

Matrix cleanProduct(const Matrix& a, const Matrix& b) {
    const Matrix sizesOfA = a.cwiseAbs();
    const Matrix sizesOfB = b.cwiseAbs();
    return withoutNoise(Matrix(a * b), Matrix(sizesOfA * sizesOfB));
}

SparseMatrix cleanProduct(const SparseMatrix& a, const SparseMatrix& b) {
    const SparseMatrix sizesOfA = a.cwiseAbs();
    const SparseMatrix sizesOfB = b.cwiseAbs();
    return withoutNoise(SparseMatrix(a * b), SparseMatrix(sizesOfA * sizesOfB));
}

Matrix cleanDifference(const Matrix& a, const Matrix& b) {
    return withoutNoise(Matrix(a - b), Matrix(a.cwiseAbs() + b.cwiseAbs()));
}

Vector cleanResidual(const SparseMatrix& K, const Vector& a, const Vector& f) {
    return withoutNoise(Matrix(K * a - f), Matrix(K.cwiseAbs() * a.cwiseAbs() + f.cwiseAbs()));
}

LinearSystem projected(const LinearSystem& system, const SparseMatrix& Z) {
    const SparseMatrix transposed = Z.transpose();
    return {cleanProduct(transposed, cleanProduct(system.K, Z)),
            cleanResidual(transposed, system.f, Vector::Zero(Z.cols()))};
}

Triplets entriesOf(const SparseMatrix& matrix) {
    Triplets entries;
    entries.reserve(matrix.nonZeros());
    for (int column = 0; column < matrix.cols(); ++column) {
        for (SparseMatrix::InnerIterator entry(matrix, column); entry; ++entry) {
            entries.emplace_back(entry.index(), column, entry.value());
        }
    }
    return entries;
}

SparseMatrix pick(const SparseMatrix& matrix, const std::vector<int>& rows, const std::vector<int>& columns) {
    const std::vector<int> rowAt = positionsOf(rows, matrix.rows());
    const std::vector<int> columnAt = positionsOf(columns, matrix.cols());
    Triplets kept;
    for (const auto& entry : entriesOf(matrix)) {
        if (rowAt[entry.row()] >= 0 && columnAt[entry.col()] >= 0) {
            kept.emplace_back(rowAt[entry.row()], columnAt[entry.col()], entry.value());
        }
    }
    return sparseFrom(countOf(rows), countOf(columns), kept);
}

Vector pick(const Vector& vector, const std::vector<int>& rows) {
    return vector(rows);
}

std::vector<int> complement(const std::vector<int>& indices, int count) {
    const std::vector<int> positions = positionsOf(indices, count);
    std::vector<int> others = firstIndices(count);
    std::erase_if(others, [&](int index) { return positions[index] >= 0; });
    return others;
}

bool isSymmetric(const SparseMatrix& matrix) {
    return largestEntry(matrix - SparseMatrix(matrix.transpose())) <= 1e-12 * largestEntry(matrix);
}

double largestEntry(const SparseMatrix& matrix) {
    double largest = 0;
    for (const auto& entry : entriesOf(matrix)) {
        largest = std::max(largest, std::abs(entry.value()));
    }
    return largest;
}

} // namespace femsteps
