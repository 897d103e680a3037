#pragma once

#include "physics/weak_terms.hpp"

#include <memory>
#include <vector>

namespace femsteps {

/// The shape functions and the map at one point of an element.
struct ElementPoint {
    ShapeValues shapes{};
    MappedPoint map{};
};

struct ContinuumElement {
    int index = 0;
    Cell cell{};

    int unknownsPerNode = 1;
    std::shared_ptr<const WeakTerms> terms{};

    [[nodiscard]] int size() const { return unknownsPerNode * static_cast<int>(cell.nodes.size()); }
    [[nodiscard]] int slot(int node, int unknown) const { return node * unknownsPerNode + unknown; }
    [[nodiscard]] ElementPoint at(Point xi) const;
    /// Whether the point lies on the axis of a solid of revolution, where u/r becomes du/dr.
    [[nodiscard]] bool isOnAxis(Point x) const {
        return std::abs(x.x) <= 1e-9 * norm(cell.nodes[1] - cell.nodes[0]);
    }
    [[nodiscard]] Matrix matrixOf(Operator which, const ElementPoint& point) const;
};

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
