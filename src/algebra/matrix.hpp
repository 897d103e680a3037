#pragma once

#define EIGEN_SPARSEMATRIX_PLUGIN "algebra/sparse_moves.hpp"
#include <Eigen/Core>
#include <Eigen/SparseCore>

#include <vector>

namespace femsteps {

using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;
using SparseMatrix = Eigen::SparseMatrix<double>;
using Triplets = std::vector<Eigen::Triplet<double>>;

/// K a = f.
struct LinearSystem {
    SparseMatrix K{};
    Vector f{};

    [[nodiscard]] int size() const { return static_cast<int>(f.size()); }
};

// In these, terms that cancel leave exactly zero.
SparseMatrix sparseFrom(int rows, int columns, const Triplets& entries);
Matrix cleanProduct(const Matrix& a, const Matrix& b);
SparseMatrix cleanProduct(const SparseMatrix& a, const SparseMatrix& b);
Matrix cleanDifference(const Matrix& a, const Matrix& b);
/// K a - f.
Vector cleanResidual(const SparseMatrix& K, const Vector& a, const Vector& f);
/// Z' K Z and Z' f.
LinearSystem projected(const LinearSystem& system, const SparseMatrix& Z);

/// Calls `visit` with the row, the column and the value of each entry that is kept.
template <class Visitor>
void forEachEntry(const SparseMatrix& matrix, const Visitor& visit) {
    for (int column = 0; column < matrix.cols(); ++column) {
        for (SparseMatrix::InnerIterator entry(matrix, column); entry; ++entry) {
            visit(entry.index(), column, entry.value());
        }
    }
}
Triplets entriesOf(const SparseMatrix& matrix);
SparseMatrix pick(const SparseMatrix& matrix, const std::vector<int>& rows, const std::vector<int>& columns);
/// The lower triangle of these rows and columns, in their order.
SparseMatrix pickLower(const SparseMatrix& matrix, const std::vector<int>& order);
Vector pick(const Vector& vector, const std::vector<int>& rows);
/// The numbers below `count` that are not in `indices`.
std::vector<int> complement(const std::vector<int>& indices, int count);
bool isSymmetric(const SparseMatrix& matrix);
double largestEntry(const SparseMatrix& matrix);

} // namespace femsteps
