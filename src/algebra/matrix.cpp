#include "algebra/matrix.hpp"

#include "base/parallel.hpp"
#include "base/rounding.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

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

SparseMatrix picked(const SparseMatrix& matrix, const std::vector<int>& rows, const std::vector<int>& columns,
                    bool isLower) {
    const std::vector<int> rowAt = positionsOf(rows, matrix.rows());
    const auto keeps = [&](const SparseMatrix::InnerIterator& entry, int column) {
        return rowAt[entry.index()] >= (isLower ? column : 0) && entry.value() != 0;
    };
    constexpr int leastColumns = 20000;
    SparseMatrix part(countOf(rows), countOf(columns));
    int* starts = part.outerIndexPtr();
    inParallel(countOf(columns), leastColumns, [&](int begin, int end) {
        for (int column = begin; column < end; ++column) {
            for (SparseMatrix::InnerIterator entry(matrix, columns[column]); entry; ++entry) {
                starts[column + 1] += static_cast<int>(keeps(entry, column));
            }
        }
    });
    std::partial_sum(starts, starts + columns.size() + 1, starts);
    part.resizeNonZeros(starts[columns.size()]);
    const bool keepsOrder = std::ranges::is_sorted(rows);
    inParallel(countOf(columns), leastColumns, [&](int begin, int end) {
        std::vector<std::pair<int, double>> kept;
        for (int column = begin; column < end; ++column) {
            kept.clear();
            for (SparseMatrix::InnerIterator entry(matrix, columns[column]); entry; ++entry) {
                if (keeps(entry, column)) {
                    kept.emplace_back(rowAt[entry.index()], entry.value());
                }
            }
            if (!keepsOrder) {
                std::ranges::sort(kept, {}, &std::pair<int, double>::first);
            }
            std::ranges::copy(std::views::keys(kept), part.innerIndexPtr() + starts[column]);
            std::ranges::copy(std::views::values(kept), part.valuePtr() + starts[column]);
        }
    });
    return part;
}

} // namespace

SparseMatrix sparseFrom(int rows, int columns, const Triplets& entries) {
    SparseMatrix sums(rows, columns);
    SparseMatrix magnitudes(rows, columns);
    sums.setFromTriplets(entries.begin(), entries.end());
    magnitudes.setFromTriplets(entries.begin(), entries.end(),
                               [](double a, double b) { return std::abs(a) + std::abs(b); });
    return withoutNoise(std::move(sums), magnitudes);
}

Matrix cleanProduct(const Matrix& a, const Matrix& b) {
    if (constexpr int small = 4096; a.size() * b.cols() <= small) {
        return Matrix::NullaryExpr(a.rows(), b.cols(), [&](Eigen::Index row, Eigen::Index column) {
            CleanSum sum;
            for (Eigen::Index k = 0; k < a.cols(); ++k) {
                sum += a(row, k) * b(k, column);
            }
            return sum.value(productPrecision);
        });
    }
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
    return a.binaryExpr(b, [](double x, double y) {
        return femsteps::withoutNoise(x - y, std::abs(x) + std::abs(y), productPrecision);
    });
}

Vector cleanResidual(const SparseMatrix& K, const Vector& a, const Vector& f) {
    Vector sums = Vector::Zero(f.size());
    Vector sizes = f.cwiseAbs();
    for (int column = 0; column < K.cols(); ++column) {
        for (SparseMatrix::InnerIterator entry(K, column); entry && a(column) != 0; ++entry) {
            sums(entry.index()) += entry.value() * a(column);
            sizes(entry.index()) += std::abs(entry.value() * a(column));
        }
    }
    return withoutNoise(Matrix(sums - f), Matrix(sizes));
}

LinearSystem projected(const LinearSystem& system, const SparseMatrix& Z) {
    const SparseMatrix transposed = Z.transpose();
    return {cleanProduct(transposed, cleanProduct(system.K, Z)),
            cleanResidual(transposed, system.f, Vector::Zero(Z.cols()))};
}

Triplets entriesOf(const SparseMatrix& matrix) {
    Triplets entries;
    entries.reserve(matrix.nonZeros());
    forEachEntry(matrix,
                 [&](int row, int column, double value) { entries.emplace_back(row, column, value); });
    return entries;
}

SparseMatrix pick(const SparseMatrix& matrix, const std::vector<int>& rows, const std::vector<int>& columns) {
    return picked(matrix, rows, columns, false);
}

SparseMatrix pickLower(const SparseMatrix& matrix, const std::vector<int>& order) {
    return picked(matrix, order, order, true);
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
    forEachEntry(matrix, [&](int, int, double value) { largest = std::max(largest, std::abs(value)); });
    return largest;
}

} // namespace femsteps
