#include "algebra/skyline.hpp"

#include "base/text.hpp"

namespace femsteps {
namespace {

/// One triangle of a matrix, packed line after line from the skyline to the diagonal.
class Profile {
public:
    explicit Profile(const std::vector<int>& heights) {
        std::ptrdiff_t stored = 0;
        for (int line = 0; line < countOf(heights); ++line) {
            stored += heights[line];
            offsets_.push_back(stored - 1 - line);
        }
        entries_.resize(stored);
    }
    double& operator()(int line, int position) { return entries_[offsets_[line] + position]; }

private:
    std::vector<std::ptrdiff_t> offsets_;
    std::vector<double> entries_;
};

/// The vertices that can be reached from `start`, level by level, those with few neighbours first.
std::vector<int> breadthFirst(const std::vector<std::vector<int>>& neighbours, int start,
                              std::vector<int>& visit, int mark) {
    std::vector<int> order{start};
    visit[start] = mark;
    for (int next = 0; next < countOf(order); ++next) {
        for (const int neighbour : neighbours[order[next]]) {
            if (visit[neighbour] != mark) {
                visit[neighbour] = mark;
                order.push_back(neighbour);
            }
        }
    }
    return order;
}

} // namespace

std::vector<int> columnHeights(const SparseMatrix& K) {
    std::vector<int> heights(K.cols(), 1);
    forEachEntry(K, [&](int row, int column, double) {
        int& height = heights[std::max(row, column)];
        height = std::max(height, std::abs(row - column) + 1);
    });
    return heights;
}

Vector solveBySkyline(const LinearSystem& system) {
    const std::vector<int> heights = columnHeights(system.K);
    const auto top = [&](int column) { return column + 1 - heights[column]; };
    Profile rowOfL(heights);
    Profile columnOfU(heights);
    for (const auto& entry : entriesOf(system.K)) {
        (entry.row() > entry.col() ? rowOfL(entry.row(), entry.col()) : columnOfU(entry.col(), entry.row())) =
            entry.value();
    }
    Vector x = system.f;
    for (int j = 0; j < system.size(); ++j) {
        for (int i = top(j); i < j; ++i) {
            for (int k = std::max(top(i), top(j)); k < i; ++k) {
                columnOfU(j, i) -= rowOfL(i, k) * columnOfU(j, k);
                rowOfL(j, i) -= rowOfL(j, k) * columnOfU(i, k);
            }
            rowOfL(j, i) /= columnOfU(i, i);
            columnOfU(j, j) -= rowOfL(j, i) * columnOfU(j, i);
            x(j) -= rowOfL(j, i) * x(i);
        }
    }
    for (int j = system.size() - 1; j >= 0; --j) {
        x(j) /= columnOfU(j, j);
        for (int i = top(j); i < j; ++i) {
            x(i) -= columnOfU(j, i) * x(j);
        }
    }
    return x;
}

std::vector<int> reverseCuthillMcKee(const SparseMatrix& adjacency) {
    std::vector<std::vector<int>> neighbours(adjacency.cols());
    forEachEntry(adjacency, [&](int row, int column, double) {
        neighbours[column].reserve(adjacency.col(column).nonZeros());
        neighbours[column].push_back(row);
    });
    const auto degree = [&](int vertex) { return neighbours[vertex].size(); };
    for (std::vector<int>& around : neighbours) {
        std::ranges::sort(around, {}, [&](int vertex) { return std::pair(degree(vertex), vertex); });
    }
    std::vector<int> order;
    std::vector<int> visit(neighbours.size());
    for (int vertex = 0; vertex < countOf(neighbours); ++vertex) {
        if (visit[vertex] != 0) {
            continue;
        }
        // Starting again from the farthest vertex finds one on the rim of the graph.
        const int far = breadthFirst(neighbours, vertex, visit, 1).back();
        const int rim = breadthFirst(neighbours, far, visit, 2).back();
        std::ranges::copy(breadthFirst(neighbours, rim, visit, 3), std::back_inserter(order));
    }
    std::ranges::reverse(order);
    return order;
}

} // namespace femsteps
