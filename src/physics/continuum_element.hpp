#pragma once

#include "physics/weak_terms.hpp"

#include <memory>
#include <vector>

namespace femsteps {

/// The shape functions and the map at one point of an element.
struct ElementPoint {
    ShapeValues shapes{};
    MappedPoint map{};
    Point xi{};
};

struct ContinuumElement {
    int index = 0;
    Cell cell{};

    /// Without a flow's pressure.
    int unknownsPerNode = 1;
    std::shared_ptr<const WeakTerms> terms{};

    /// How many of the first nodes have a pressure too.
    int pressures = 0;
    /// Its part of the model's state.
    Vector state{};
    /// Alpha L / (2 |v|), where the weights lean upwind.
    double tau = 0;

    [[nodiscard]] int size() const { return slot(static_cast<int>(cell.nodes.size()), 0); }
    [[nodiscard]] int slot(int node, int unknown) const {
        return node * unknownsPerNode + std::min(node, pressures) + unknown;
    }
    [[nodiscard]] Surroundings surroundings(const ElementPoint& point, Point normal = {}) const;
    [[nodiscard]] ElementPoint at(Point xi) const;
    /// Whether the point lies on the axis of a solid of revolution, where u/r becomes du/dr.
    [[nodiscard]] bool isOnAxis(Point x) const {
        return std::abs(x.x) <= 1e-9 * norm(cell.nodes[1] - cell.nodes[0]);
    }
    [[nodiscard]] Matrix matrixOf(Operator which, const ElementPoint& point) const;
};

/// A flow through an element, at its centre.
struct CellFlow {
    double speed = 0;
    /// The element's extent along the flow.
    double length = 0;
    double peclet = 0;

    /// coth(Pe/2) - 2/Pe: 0 for central weights, and 1 for full upwinding.
    [[nodiscard]] double lean() const {
        return peclet < 1e-4 ? peclet / 6 : 1 / std::tanh(peclet / 2) - 2 / peclet;
    }
};

CellFlow cellFlow(const Model& model, const ContinuumElement& element);

/// Makes the elements of a model. Those with the same material and loads share their terms.
class Formulator {
public:
    explicit Formulator(const Model& model) : model_(model) {}
    ContinuumElement element(int index);

private:
    const Model& model_;
    /// Each with the first element that has it.
    std::vector<std::pair<int, std::shared_ptr<const WeakTerms>>> known_;
};

} // namespace femsteps
