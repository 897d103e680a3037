#include "steps/matrix_sum.hpp"

#include "base/rounding.hpp"
#include "base/text.hpp"
#include "model/topology.hpp"

#include <algorithm>

namespace femsteps {

MatrixSum::MatrixSum(const Model& model, const std::vector<int>& elements)
    : model_(model), sums_(model.equationCount(), model.equationCount()) {
    const Neighbours neighbours = neighboursOf(model.mesh, elements);
    std::vector<int> rows;

    const std::size_t perNode = model.physics.unknowns.size();
    if (neighbours.items.size() * perNode * perNode > std::numeric_limits<int>::max()) {
        throw std::bad_alloc();
    }
    sums_.resizeNonZeros(static_cast<Eigen::Index>(neighbours.items.size() * perNode * perNode));
    int count = 0;
    for (int node = 0; node < model.mesh.nodeCount(); ++node) {
        rows.clear();
        for (const int other : neighbours.of(node)) {
            for (int row = model.equation(other, 0); row < model.equation(other + 1, 0); ++row) {
                rows.push_back(row);
            }
        }
        for (int column = model.equation(node, 0); column < model.equation(node + 1, 0); ++column) {
            std::ranges::copy(rows, sums_.innerIndexPtr() + count);
            sums_.outerIndexPtr()[column + 1] = count += countOf(rows);
        }
    }
    sums_.resizeNonZeros(count);
    sums_.coeffs().setZero();
    magnitudes_.resize(count);
}

void MatrixSum::add(int element, const Matrix& own, int firstNode, int endNode) {
    const std::vector<int>& nodes = model_.mesh.elements[element];
    const int* starts = sums_.outerIndexPtr();
    const int* rows = sums_.innerIndexPtr();
    for (int ownColumn = 0; const int node : nodes) {
        const int first = model_.equation(node, 0);
        const int columns = model_.unknownsAt(node);
        for (int index = 0, ownRow = 0; node >= firstNode && node < endNode && index < countOf(nodes);
             ++index) {
            // The columns of one node have the same rows.
            const auto offset = std::lower_bound(rows + starts[first], rows + starts[first + 1],
                                                 model_.equation(nodes[index], 0)) -
                                (rows + starts[first]);
            const int height = model_.unknownsAt(nodes[index]);
            for (int j = 0; j < columns; ++j) {
                for (int i = 0; i < height; ++i) {
                    sums_.valuePtr()[starts[first + j] + offset + i] += own(ownRow + i, ownColumn + j);
                    magnitudes_[starts[first + j] + offset + i] += std::abs(own(ownRow + i, ownColumn + j));
                }
            }
            ownRow += height;
        }
        ownColumn += columns;
    }
}

SparseMatrix MatrixSum::take() {
    std::size_t entry = 0;
    sums_.prune(
        [&](Eigen::Index, Eigen::Index, double sum) { return withoutNoise(sum, magnitudes_[entry++]) != 0; });
    magnitudes_ = decltype(magnitudes_)();
    sums_.data().squeeze();
    return std::move(sums_);
}

} // namespace femsteps
