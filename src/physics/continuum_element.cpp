#include "physics/continuum_element.hpp"

#include "base/rounding.hpp"
#include "base/text.hpp"
#include "physics/elasticity.hpp"

#include <algorithm>
#include <memory>
#include <numbers>

namespace femsteps {

namespace {

WeakTerms weakTermsOf(const Model& model, int element) {
    switch (model.physics.kind) {
    case PhysicsKind::Heat:
    case PhysicsKind::HeatAxisymmetric: return heatTerms(model, element);
    case PhysicsKind::PotentialFlow:
    case PhysicsKind::StreamFunction: return idealFlowTerms(model, element);
    case PhysicsKind::ViscousFlow: return viscousTerms(model, element);
    default: return elasticTerms(model, element);
    }
}

} // namespace

Expression propertyOr(const Model& model, int element, const std::string& key, double otherwise) {
    const Given* given = model.property(element, key);
    return given == nullptr ? otherwise : variable(given->name);
}

Expression widthOf(const Model& model, int element) {
    const Expression pi(Operation::Number, {}, "pi", std::numbers::pi);
    return model.physics.isAxisymmetric()
               ? 2 * pi * variable("x")
               : propertyOr(model, element, model.mesh.dimension == 1 ? "A" : "thickness", 1);
}

Term massTerm(const Model& model, const Expression& intensity, const std::string& symbol,
              const Coefficient& width) {
    return {"mass", model.physics.massWord(), Operator::N, false, {model, {{intensity}}}, symbol, Operator::N,
            width};
}

Surroundings ContinuumElement::surroundings(const ElementPoint& point, Point normal) const {
    Surroundings here{point.map.x, normal, {}, tau};
    for (int node = 0; state.size() > 0 && node < countOf(cell.nodes); ++node) {
        for (int unknown = 0; unknown < unknownsPerNode; ++unknown) {
            here.state[unknown] += point.shapes.N[node] * state(slot(node, unknown));
        }
    }
    return here;
}

CellFlow cellFlow(const Model& model, const ContinuumElement& element) {
    const Surroundings centre = element.surroundings(element.at(element.cell.parent().centre));
    Point v;
    for (int axis = 0; axis < model.mesh.dimension; ++axis) {
        const Given* given = model.property(element.index, "v" + axisName(axis));
        v[axis] = given == nullptr ? 0 : given->at(centre.x);
    }
    if (norm(v) == 0) {
        return {};
    }
    const Vector along = Vector{{v.x, v.y, v.z}}.head(model.mesh.dimension).normalized();
    const auto [first, last] =
        std::ranges::minmax(transformed(firstIndices(element.cell.parent().corners), [&](int corner) {
            return dot(element.cell.nodes[corner], normalised(v));
        }));
    return {norm(v), last - first,
            element.terms->carrier.at(centre).norm() * (last - first) /
                along.dot(element.terms->law.at(centre) * along)};
}

ElementPoint ContinuumElement::at(Point xi) const {
    ElementPoint point{shapeValues(cell.parent(), xi)};
    point.map = cell.map(point.shapes);
    point.xi = xi;
    return point;
}

Matrix ContinuumElement::matrixOf(Operator which, const ElementPoint& point) const {
    if (which == Operator::P) {
        Matrix row = Matrix::Zero(1, size());
        const std::vector<double> linear = cornerShares(cell.parent().outline, point.xi);
        for (int corner = 0; corner < pressures; ++corner) {
            row(slot(corner, 2)) = linear[corner];
        }
        return row;
    }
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
                               std::make_shared<const WeakTerms>(weakTermsOf(model_, index)));
    }
    const bool isViscous = model_.physics.isViscous();
    ContinuumElement element{index, model_.mesh.cell(index), isViscous ? 2 : model_.physics.unknownsPerNode(),
                             found->second, isViscous ? model_.mesh.parent(index).corners : 0};
    if (!model_.state.empty()) {
        element.state = Vector::Map(model_.state.data(),
                                    countOf(model_.state))(model_.equationsOf(model_.mesh.elements[index]));
    }
    if (model_.method.upwinds && model_.advects(index)) {
        const CellFlow flow = cellFlow(model_, element);
        element.tau = flow.speed > 0 ? flow.lean() * flow.length / (2 * flow.speed) : 0;
    }
    return element;
}

} // namespace femsteps
