#include "physics/continuum_element.hpp"

#include "base/rounding.hpp"
#include "base/text.hpp"
#include "physics/elasticity.hpp"

#include <algorithm>
#include <memory>
#include <numbers>

namespace femsteps {

Expression propertyOr(const Model& model, int element, const std::string& key, double otherwise) {
    const Given* given = model.property(element, key);
    return given == nullptr ? otherwise : variable(given->name);
}

Expression widthOf(const Model& model, int element) {
    const Expression pi(Operation::Number, {}, "pi", std::numbers::pi);
    return model.physics.isAxisymmetric() ? 2 * pi * variable("x")
                                          : propertyOr(model, element, "thickness", 1);
}

ElementPoint ContinuumElement::at(Point xi) const {
    ElementPoint point{shapeValues(cell.parent(), xi)};
    point.map = cell.map(point.shapes);
    return point;
}

Matrix ContinuumElement::matrixOf(Operator which, const ElementPoint& point) const {
    const auto& [N, dN] = point.shapes;
    Matrix matrix = Matrix::Zero(which == Operator::N ? unknownsPerNode : terms->strainCount(), size());
    for (int node = 0; node < countOf(N); ++node) {
        if (which == Operator::N) {
            matrix.middleCols(slot(node, 0), unknownsPerNode).diagonal().setConstant(N[node]);
            continue;
        }
        const Point gradient = point.map.gradient(dN[node]);
        for (const auto [row, unknown, takes] : terms->strains) {
            const bool isHoop = takes == StrainEntry::Takes::OverRadius;
            const double slope = gradient[isHoop ? 0 : static_cast<int>(takes)];
            matrix(row, slot(node, unknown)) =
                isHoop && !isOnAxis(point.map.x)
                    ? N[node] / point.map.x.x
                    : withoutNoise(slope, std::abs(gradient.x) + std::abs(gradient.y) + std::abs(gradient.z));
        }
    }
    return matrix;
}

ContinuumElement Formulator::element(int index) {
    auto found = std::ranges::find_if(known_, [&](const auto& entry) {
        return model_.materialOfElement[entry.first] == model_.materialOfElement[index] &&
               model_.elementLoads[entry.first] == model_.elementLoads[index];
    });
    if (found == known_.end()) {
        found = known_.emplace(known_.end(), index,
                               std::make_shared<const WeakTerms>(elasticTerms(model_, index)));
    }
    return {index, model_.mesh.cell(index), model_.physics.unknownsPerNode(), found->second};
}

} // namespace femsteps
