#include "steps/continuum_results.hpp"

#include "algebra/spectrum.hpp"
#include "base/rounding.hpp"
#include "base/text.hpp"
#include "physics/elasticity.hpp"
#include "steps/discretize.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace femsteps {
namespace {

/// A plane model's are the two in its plane.
double principalValue(const Physics& physics, const PointResults& results, int index) {
    const Vector& s = results.stress;
    return physics.isPlane() ? (s(0) + s(1)) / 2 + (index == 0 ? 1 : -1) * std::hypot((s(0) - s(1)) / 2, s(2))
                             : principalOf(results.inSpace()).values.at(index);
}

} // namespace

std::array<double, 6> PointResults::inSpace() const {
    return femsteps::inSpace(std::vector(stress.begin(), stress.end()), stressAcross);
}

PointResults resultsAt(const Model& model, const ContinuumElement& element, const Vector& unknowns,
                       Point xi) {
    const WeakTerms& terms = *element.terms;
    const ElementPoint point = element.at(xi);
    const Surroundings here{model.method.integration == Integration::Centroid
                                ? element.cell.at(element.cell.parent().centre).x
                                : point.map.x};
    PointResults results{cleanProduct(element.matrixOf(Operator::N, point), unknowns),
                         cleanProduct(element.matrixOf(Operator::B, point), unknowns)};
    results.stress = cleanDifference(
        cleanProduct(terms.law.at(here), cleanDifference(results.strain, terms.initialStrain.at(here))),
        -terms.initialStress.at(here));
    if (model.physics.kind == PhysicsKind::PlaneStrain) {
        const auto property = [&](const char* key) { return model.property(element.index, key)->at(here.x); };
        results.stressAcross = stressAcross(results.stress(0), results.stress(1), property("E"),
                                            property("nu"), terms.expansion.at(here)(0, 0));
    }
    return results;
}

Principal principalOf(const std::array<double, 6>& stress) {
    const auto [xx, yy, zz, xy, yz, zx] = stress;
    const auto [values, vectors] = symmetricModes(Matrix{{xx, xy, zx}, {xy, yy, yz}, {zx, yz, zz}});
    Principal principal;
    for (int index = 0; index < 3; ++index) {
        principal.values.at(2 - index) = values(index);
        principal.directions.at(2 - index) = {vectors(0, index), vectors(1, index), vectors(2, index)};
    }
    return principal;
}

std::vector<ResultField> resultFields(const Physics& physics) {
    std::vector<ResultField> fields{{"von_mises", "von Mises", [](const PointResults& at) {
                                         return std::sqrt(vonMisesSquared(at.inSpace()));
                                     }}};
    for (const std::string& component : physics.components()) {
        const int index = countOf(fields) - 1;
        fields.push_back({fmt::format("stress[{}]", index + 1), fmt::format(R"($\sigma _{{{}}}$)", component),
                          [index](const PointResults& at) { return at.stress(index); }});
    }
    if (physics.kind == PhysicsKind::PlaneStrain) {
        fields.push_back({"stress_z", R"($\sigma _{zz}$)", &PointResults::stressAcross});
    }
    for (const int index : {0, physics.isPlane() ? 1 : 2}) {
        fields.push_back(
            {fmt::format("principal[{}]", index + 1), fmt::format(R"($\sigma _{}$)", index + 1),
             [physics, index](const PointResults& at) { return principalValue(physics, at, index); }});
    }
    for (const int index : firstIndices(physics.unknownsPerNode())) {
        fields.push_back({physics.unknowns[index].name, "$" + physics.unknowns[index].symbol + "$",
                          [index](const PointResults& at) { return at.values(index); }, true});
    }
    return fields;
}

SolvedBody::SolvedBody(const Model& model, Vector a) : model_(model), a_(std::move(a)), formulator_(model) {}

PointResults SolvedBody::at(int element, Point xi) const {
    if (element_.index != element) {
        element_ = formulator_.element(element);
        own_ = pick(a_, elementEquations(model_, element));
    }
    PointResults results = resultsAt(model_, element_, own_, xi);
    return results.stress.allFinite()
               ? results
               : resultsAt(model_, element_, own_, xi + 0.03 * (element_.cell.parent().centre - xi));
}

std::vector<double> SolvedBody::nodalMeans(const ResultField& field) const {
    const Mesh& mesh = model_.mesh;
    const PointResults first = at(0, mesh.parent(0).centre);
    const auto rows = first.stress.size();
    // By node: the stresses, the strains, the stress across, and the number of elements.
    Matrix sums = Matrix::Zero(2 * rows + 2, mesh.nodeCount());
    Matrix values(first.values.size(), mesh.nodeCount());
    for (int element = 0; element < mesh.elementCount(); ++element) {
        for (int own = 0; own < countOf(mesh.elements[element]); ++own) {
            const PointResults results = at(element, mesh.parent(element).nodes[own]);
            sums.col(mesh.elements[element][own]) +=
                (Vector(sums.rows()) << results.stress, results.strain, results.stressAcross, 1).finished();
            values.col(mesh.elements[element][own]) = results.values;
        }
    }
    std::vector<double> means(mesh.nodes.size());
    for (int node = 0; node < mesh.nodeCount(); ++node) {
        const Vector mean = sums.col(node) / sums(2 * rows + 1, node);
        means[node] = field.of({values.col(node), mean.segment(rows, rows), mean.head(rows), mean(2 * rows)});
    }
    return means;
}

} // namespace femsteps
