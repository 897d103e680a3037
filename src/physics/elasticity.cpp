#include "physics/elasticity.hpp"

#include "base/text.hpp"

#include <algorithm>

namespace femsteps {
namespace {

using Takes = StrainEntry::Takes;

std::vector<StrainEntry> strainsOf(const Physics& physics) {
    if (physics.isPlane()) {
        return {{0, 0, Takes::SlopeX}, {1, 1, Takes::SlopeY}, {2, 0, Takes::SlopeY}, {2, 1, Takes::SlopeX}};
    }
    if (physics.isAxisymmetric()) {
        return {{0, 0, Takes::SlopeX},
                {1, 1, Takes::SlopeY},
                {2, 0, Takes::OverRadius},
                {3, 0, Takes::SlopeY},
                {3, 1, Takes::SlopeX}};
    }
    return {{0, 0, Takes::SlopeX}, {1, 1, Takes::SlopeY}, {2, 2, Takes::SlopeZ},
            {3, 0, Takes::SlopeY}, {3, 1, Takes::SlopeX}, {4, 1, Takes::SlopeZ},
            {4, 2, Takes::SlopeY}, {5, 2, Takes::SlopeX}, {5, 0, Takes::SlopeZ}};
}

/// Held flat, a plane-strain section expands the more in its plane.
std::vector<Expression> thermalStrain(const Model& model, int element, const Expression& expansion) {
    const Physics& physics = model.physics;
    std::vector<Expression> strain(physics.isPlane() ? 2 : 3,
                                   physics.kind == PhysicsKind::PlaneStrain
                                       ? (1 + propertyOr(model, element, "nu", 0)) * expansion
                                       : expansion);
    strain.resize(physics.components().size(), 0);
    return strain;
}

std::vector<Expression> intensityOf(const Model& model, int element, const ElementLoad& load) {
    const Expression given = variable(load.given);
    if (load.key == "dT") {
        return thermalStrain(model, element, propertyOr(model, element, "alpha", 0) * given);
    }
    std::vector<Expression> vector;
    std::ranges::transform(load.components, std::back_inserter(vector), variable);
    for (int axis = 0; load.components.empty() && axis < model.physics.dimension; ++axis) {
        const Expression along = load.key.ends_with(axisName(axis)) ? given : 0;
        vector.push_back(load.key == "pressure" ? -given * variable("n" + axisName(axis)) : along);
    }
    return vector;
}

Term loadTerm(const Model& model, int element, const ElementLoad& load, const Coefficient& width) {
    Term term{.name = load.key,
              .description =
                  std::ranges::find(model.physics.elementLoads, load.key, &ElementLoadKey::name)->meaning,
              .weight = Operator::N,
              .intensity = {model, asColumn(intensityOf(model, element, load))},
              .symbol = load.side < 0 ? R"(\mathbf{b})" : R"(\mathbf{s})",
              .width = width,
              .side = load.side,
              .given = load.given};
    if (load.key == "dT" || !load.components.empty()) {
        term.weight = Operator::B;
        term.usesLaw = load.key != "stress0";
        term.symbol = term.usesLaw ? R"(\mathbf{\varepsilon }_{0})" : R"(\mathbf{\sigma }_{0})";
        term.sign = term.usesLaw ? 1 : -1;
    }
    return term;
}

} // namespace

Term distributedForce(const Model& model, const ElementLoad& load, const Coefficient& width) {
    return loadTerm(model, 0, load, width);
}

Grid<Expression> elasticityMatrix(PhysicsKind kind, const Expression& E, const Expression& nu) {
    const Expression G = E / (2 * (1 + nu));
    if (kind == PhysicsKind::PlaneStress) {
        const Expression c = E / (1 - power(nu, 2));
        return {{c, nu * c, 0}, {nu * c, c, 0}, {0, 0, G}};
    }
    const Expression direct = E * (1 - nu) / ((1 + nu) * (1 - 2 * nu));
    const Expression lateral = E * nu / ((1 + nu) * (1 - 2 * nu));
    const int normal = kind == PhysicsKind::PlaneStrain ? 2 : 3;
    const int size = normal + (kind == PhysicsKind::Solid ? 3 : 1);
    Grid<Expression> D(size, std::vector<Expression>(size, 0));
    for (int row = 0; row < size; ++row) {
        std::fill_n(D[row].begin(), row < normal ? normal : 0, lateral);
        D[row][row] = row < normal ? direct : G;
    }
    return D;
}

WeakTerms elasticTerms(const Model& model, int element) {
    const Coefficient width(model, {{widthOf(model, element)}});
    WeakTerms terms{strainsOf(model.physics),
                    {model, elasticityMatrix(model.physics.kind, propertyOr(model, element, "E", 0),
                                             propertyOr(model, element, "nu", 0))},
                    {{.name = "stiffness",
                      .description = "stiffness",
                      .usesLaw = true,
                      .unknown = Operator::B,
                      .width = width}}};
    std::vector<Expression> strain(terms.strainCount(), 0);
    std::vector<Expression> stress = strain;
    Expression rise;
    for (const ElementLoad& load : model.elementLoads[element]) {
        const Term& term = terms.loads.emplace_back(loadTerm(model, element, load, width));
        if (term.weight == Operator::B) {
            std::vector<Expression>& sum = term.usesLaw ? strain : stress;
            std::ranges::transform(sum, intensityOf(model, element, load), sum.begin(), std::plus<>());
        }
        rise = load.key == "dT" ? rise + variable(load.given) : rise;
    }
    if (model.property(element, "rho") != nullptr) {
        terms.masses = {massTerm(model, propertyOr(model, element, "rho", 0), R"(\rho )", width)};
    }
    terms.initialStrain = {model, asColumn(strain)};
    terms.initialStress = {model, asColumn(stress)};
    terms.expansion = {model, {{propertyOr(model, element, "alpha", 0) * rise}}};
    return terms;
}

} // namespace femsteps
