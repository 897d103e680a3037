#include "steps/discretize.hpp"
#include "base/text.hpp"
#include <algorithm>

namespace femsteps {

std::vector<int> elementEquations(const Model& model, int element) {
    return model.equationsOf(model.mesh.elements[element]);
}

int halfBandwidth(const Model& model) {
    int widest = 0;
    for (const std::vector<int>& nodes : model.mesh.elements) {
        const auto [low, high] = std::ranges::minmax(nodes);
        widest = std::max(widest, model.equation(high + 1, 0) - model.equation(low, 0));
    }
    return widest;
}

SparseMatrix couplingPattern(const Mesh& mesh) {
    Triplets entries;
    for (const std::vector<int>& nodes : mesh.elements) {
        for (const int row : nodes) {
            for (const int column : nodes) {
                entries.emplace_back(row, column, 1);
            }
        }
    }
    SparseMatrix pattern = sparseFrom(mesh.nodeCount(), mesh.nodeCount(), entries);
    pattern.coeffs().setOnes();
    return pattern;
}

} // namespace femsteps
