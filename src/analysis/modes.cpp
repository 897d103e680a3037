#include "analysis/modes.hpp"
#include "algebra/eigenproblem.hpp"
#include "steps/assemble.hpp"
#include "steps/mass.hpp"
#include "steps/motions.hpp"
#include "steps/results.hpp"

namespace femsteps {
namespace {

/// Over all unknowns, without rounding, and with the first of the largest entries positive.
Matrix expandedShapes(const Freedom& freedom, const Matrix& free) {
    Matrix shapes = freedom.Z * free;
    for (auto shape : shapes.colwise()) {
        const double largest = shape.cwiseAbs().maxCoeff();
        const std::vector<double> entries(shape.begin(), shape.end());
        const double leader = *std::ranges::find_if(
            entries, [largest](double entry) { return std::abs(entry) >= largest * (1 - 1e-7); });
        shape = (shape.array().abs() > 1e-12 * largest).select(std::copysign(1, leader) * shape, 0);
    }
    return shapes;
}

} // namespace

Modes vibrationModes(const Model& model, const Freedom& freedom, const SparseMatrix& K,
                     const SparseMatrix& M) {
    model.report("Finding the modes", 0.5);
    const SparseMatrix stiffness = freedom.reduced(K);
    const SparseMatrix mass = freedom.reduced(M);
    const std::optional<Modes> modes = lowestModes(stiffness, mass, model.analysis.modes);
    if (!modes) {
        const SparseMatrix both = stiffness + largestEntry(stiffness) / largestEntry(mass) * mass;
        throw mechanismError(model, freedom.Z * softestMode(both, both.diagonal()).shape);
    }
    if (modes->values.size() == 0) {
        throw Error(model.analysis.place, "no unknown that is free to move has any mass",
                    "Add rho or a [[mass]] where nothing is prescribed.", Failure::Unsolvable);
    }
    return {modes->values, expandedShapes(freedom, modes->vectors)};
}

SparseMatrix assembleGeometricStiffness(const Model& model, const Vector& a) {
    return assembleMatrix(model, model.mesh.elementCount(), [&](int element) {
        const ElementState state(model, element, a);
        return geometricStiffness(state.matrices, state.axialForce(0));
    });
}

Modes bucklingModes(const Model& model, const Freedom& freedom, const SparseMatrix& K,
                    const SparseMatrix& geometric) {
    const Modes modes =
        largestModes(-freedom.reduced(geometric), freedom.reduced(K), model.analysis.modes).value_or(Modes{});
    if (modes.values.size() == 0) {
        throw Error(model.analysis.place, "no positive multiple of these loads makes the model buckle",
                    "Check that they put a member that is free to move sideways in compression. A member "
                    "between two held nodes needs more elements.",
                    Failure::Unsolvable);
    }
    Matrix shapes = expandedShapes(freedom, modes.vectors);
    for (auto shape : shapes.colwise()) {
        shape /= shape.cwiseAbs().maxCoeff();
    }
    return {modes.values.cwiseInverse(), shapes};
}

} // namespace femsteps
