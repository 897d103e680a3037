#include "steps/discretize.hpp"

namespace femsteps {
namespace {

std::vector<int> equationsOfNodes(const std::vector<int>& nodes, int perNode) {
    std::vector<int> equations;
    for (const int node : nodes) {
        for (int unknown = 0; unknown < perNode; ++unknown) {
            equations.push_back(node * perNode + unknown);
        }
    }
    return equations;
}

} // namespace

std::vector<int> elementEquations(const Model& model, int element) {
    return equationsOfNodes(model.mesh.elements[element], model.physics.unknownsPerNode());
}

int halfBandwidth(const Model& model) {
    int widest = 0;
    for (const std::vector<int>& nodes : model.mesh.elements) {
        const auto [low, high] = std::ranges::minmax(nodes);
        widest = std::max(widest, high - low + 1);
    }
    return widest * model.physics.unknownsPerNode();
}

SparseMatrix couplingPattern(const Mesh& mesh, int perNode) {
    Triplets entries;
    for (const std::vector<int>& nodes : mesh.elements) {
        const std::vector<int> equations = equationsOfNodes(nodes, perNode);
        for (const int row : equations) {
            for (const int column : equations) {
                entries.emplace_back(row, column, 1);
            }
        }
    }
    SparseMatrix pattern = sparseFrom(mesh.nodeCount() * perNode, mesh.nodeCount() * perNode, entries);
    pattern.coeffs().setOnes();
    return pattern;
}

} // namespace femsteps
