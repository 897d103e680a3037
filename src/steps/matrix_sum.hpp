#pragma once

#include "algebra/matrix.hpp"
#include "model/model.hpp"

namespace femsteps {

/// A sparse matrix with room for some of a model's elements, into which their matrices are added.
class MatrixSum {
public:
    MatrixSum(const Model& model, const std::vector<int>& elements);

    /// Adds the columns of the nodes from `firstNode` to before `endNode`. Threads may add to different
    /// columns at once.
    void add(int element, const Matrix& own, int firstNode, int endNode);
    /// Terms that cancel leave no entry.
    SparseMatrix take();

private:
    const Model& model_;
    SparseMatrix sums_;
    Vector magnitudes_;
};

} // namespace femsteps
