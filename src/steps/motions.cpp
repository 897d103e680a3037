#include "steps/motions.hpp"

#include "algebra/sparse_solver.hpp"
#include "algebra/spectrum.hpp"
#include "base/text.hpp"
#include "steps/assemble.hpp"
#include "steps/constrain.hpp"

#include "physics/formulation.hpp"
#include "steps/discretize.hpp"
#include "steps/element.hpp"
#include <fmt/core.h>

namespace femsteps {
namespace {

/// A rotation about `axis` moves `unknown` by `sign` times the node's distance along the axis `arm`.
struct Lever {
    int arm = 0;
    double sign = 0;
};

Lever leverOf(int axis, const Unknown& unknown) {
    if (unknown.isRotation || unknown.axis == axis) {
        return {};
    }
    const int arm = 3 - axis - unknown.axis;
    return {arm, cross(Point::along(axis), Point::along(arm))[unknown.axis]};
}

/// Rotations count as much as the displacements that they cause across the model.
Vector lengthWeights(const Model& model) {
    const double size = model.mesh.size();
    return Vector::NullaryExpr(model.equationCount(), [&](Eigen::Index i) {
        return model.unknownOf(static_cast<int>(i)).isRotation ? size : 1.0;
    });
}

/// Scaled so that its largest displacement is 1, and cleared of rounding.
Vector tidied(const Model& model, const Vector& motion) {
    const Vector weighted = motion.cwiseProduct(lengthWeights(model));
    Eigen::Index leader = 0;
    const double largest = weighted.cwiseAbs().maxCoeff(&leader);
    return (weighted.array().abs() > 1e-9 * largest).select(motion / motion(leader), 0);
}

/// An equation's other terms may cancel this one, which is what makes its matrix singular.
Vector highestTermDiagonal(const Model& model) {
    Vector diagonal = Vector::Zero(model.equationCount());
    for (const int element : firstIndices(model.mesh.elementCount())) {
        const LineElement line = formulate(model, element);
        diagonal(elementEquations(model, element)) +=
            termStiffness(model, line, line.stiffness[0]).diagonal().cwiseAbs();
    }
    return diagonal;
}

/// The stiffness against which each unknown's motion is judged. A node's translations share one, so that the
/// verdict does not depend on how the model is turned.
Vector stiffnessScales(const Model& model, const SparseMatrix& K) {
    if (model.ode) {
        return highestTermDiagonal(model);
    }
    const Vector ofElements = Vector(K.diagonal()) - byEquation(model, model.groundSprings);
    if (model.physics.isField()) {
        // A pressure has no diagonal entry, and is judged by the velocities that it holds.
        const Vector own = model.physics.isViscous() ? Vector(K.diagonal().cwiseAbs())
                                                     : Vector(K.cwiseAbs() * Vector::Ones(K.rows()));
        return (own.array() > 0)
            .select(own, K.cwiseAbs2() * (own.array() > 0).select(own.cwiseInverse(), 0).matrix());
    }
    Vector scales = K.diagonal();
    const int axes = model.physics.dimension;
    for (int node = 0; axes > 1 && node < model.mesh.nodeCount(); ++node) {
        const int first = model.equation(node, 0);
        scales.segment(first, axes) =
            scales.segment(first, axes).cwiseMax(ofElements.segment(first, axes).maxCoeff());
    }
    return scales;
}

/// A large model that only has prescribed values is factored straight from K, which saves a copy. Nothing for
/// any other model, and for a mechanism.
std::optional<Stability> stabilityInPlace(const Model& model, const LinearSystem& assembled,
                                          const Restraints& restraints) {
    constexpr int leastLarge = 4000;
    const auto isRelation = [](const Restraint& restraint) {
        return restraint.kind == Restraint::Kind::Relation;
    };
    if (assembled.size() < leastLarge + countOf(restraints.list) || !restraints.turned.empty() ||
        std::ranges::any_of(restraints.list, isRelation)) {
        return std::nullopt;
    }
    const std::vector<int> free = complement(
        transformed(restraints.list, [](const Restraint& restraint) { return restraint.dependent; }),
        assembled.size());
    const Inverse inverse =
        dissectedCholesky(assembled.K, free, transformed(firstIndices(assembled.size()), [&](int equation) {
                              return model.mesh.nodes[model.nodeOf(equation)];
                          }));
    model.report("Solving", 0.8);
    Vector held = Vector::Zero(assembled.size());
    for (const Restraint& restraint : restraints.list) {
        held(restraint.dependent) = restraint.constant;
    }
    // The loads go through the factors together with the check's first right side.
    std::optional<Vector> values;
    const Inverse withLoads = [&](const Matrix& F) {
        if (values) {
            return inverse(F);
        }
        Matrix both(F.rows(), F.cols() + 1);
        both << F, -cleanResidual(assembled.K, held, assembled.f);
        both = inverse(both);
        values = both.rightCols<1>()(free);
        return Matrix(both.leftCols(F.cols()));
    };
    const SoftestMode mode =
        softestModeBy(assembled.K, stiffnessScales(model, assembled.K), inverse ? withLoads : nullptr);
    if (mode.isSingular()) {
        return std::nullopt;
    }
    return Stability{std::nullopt, -std::log10(mode.stiffness), true, std::move(values)};
}

int leadingEquation(const Model& model, const Vector& motion) {
    int leader = -1;
    for (const bool rotation : {false, true}) {
        for (int equation = 0; equation < motion.size(); ++equation) {
            const double best = leader < 0 ? 0 : std::abs(motion(leader)) * (1 + 1e-6);
            leader = model.unknownOf(equation).isRotation == rotation && std::abs(motion(equation)) > best
                         ? equation
                         : leader;
        }
        if (leader >= 0) {
            return leader;
        }
    }
    return 0;
}

} // namespace

std::string RigidMotion::description(const Model& model) const {
    if (!isRotation) {
        return "translation along " + axisName(axis);
    }
    const bool planar = model.physics.dimension < 3 && axis == 2;
    return planar ? "rotation about node 1"
                  : fmt::format("rotation about the {} axis through node 1", axisName(axis));
}

Expression RigidMotion::formula(const Model& model, int equation) const {
    const Unknown& unknown = model.unknownOf(equation);
    if (unknown.isRotation == isRotation) {
        return unknown.axis == axis ? 1 : 0;
    }
    if (!isRotation || model.nodeOf(equation) == 0) {
        return 0;
    }
    const Lever lever = leverOf(axis, unknown);
    const auto coordinate = [&](int node) { return variable(memberName("node", node, axisName(lever.arm))); };
    return lever.sign * (coordinate(model.nodeOf(equation)) - coordinate(0));
}

Vector RigidMotion::shape(const Model& model) const {
    Vector a = Vector::Zero(model.equationCount());
    for (int equation = 0; equation < a.size(); ++equation) {
        const Unknown& unknown = model.unknownOf(equation);
        if (unknown.isRotation == isRotation) {
            a(equation) = unknown.axis == axis ? 1 : 0;
        } else if (isRotation) {
            const Lever lever = leverOf(axis, unknown);
            a(equation) =
                lever.sign * (model.mesh.nodes[model.nodeOf(equation)] - model.mesh.nodes[0])[lever.arm];
        }
    }
    return a;
}

std::vector<RigidMotion> rigidMotions(const Physics& physics) {
    std::vector<RigidMotion> motions;
    motions.reserve(6);
    if (physics.kind == PhysicsKind::Axisymmetric) {
        return {{1, false}};
    }
    const bool turns =
        physics.kind == PhysicsKind::Truss || physics.isPlane() || physics.kind == PhysicsKind::Solid;
    for (const Unknown& unknown : physics.unknowns) {
        motions.push_back({unknown.axis, unknown.isRotation});
    }
    for (int axis = physics.dimension == 3 ? 0 : 2; turns && axis < 3; ++axis) {
        motions.push_back({axis, true});
    }
    return motions;
}

std::vector<FreeMotion> freeMotions(const Model& model, const SparseMatrix& K) {
    constexpr int largestSearched = 120;
    const Vector weights = lengthWeights(model);
    std::vector<Vector> basis;
    const auto newPart = [&](const Vector& motion) -> std::optional<Vector> {
        Vector part = motion.cwiseProduct(weights).normalized();
        for (const Vector& known : basis) {
            part -= known.dot(part) * known;
        }
        if (part.norm() < 1e-6) {
            return std::nullopt;
        }
        basis.push_back(part.normalized());
        return part.cwiseQuotient(weights);
    };
    const bool areIndependent = model.mesh.isBody() && K.rows() > largestSearched;
    std::vector<FreeMotion> motions;
    for (const RigidMotion& rigid : rigidMotions(model.physics)) {
        const Vector shape = rigid.shape(model);
        const auto stretches = [&](const NodalValue& spring) {
            return spring.value * shape(model.equation(spring)) != 0;
        };
        if (std::ranges::none_of(model.groundSprings, stretches) && (areIndependent || newPart(shape))) {
            motions.push_back({rigid, shape});
        }
    }
    for (const Vector& motion : K.rows() <= largestSearched ? nullVectors(K) : std::vector<Vector>{}) {
        if (const std::optional<Vector> part = newPart(motion)) {
            motions.push_back({std::nullopt, tidied(model, *part)});
        }
    }
    return motions;
}

Stability checkStability(const Model& model, const LinearSystem& assembled, const Restraints& restraints) {
    const bool isGeneral =
        model.ode || model.physics.isViscous() || (model.physics.isField() && !isSymmetric(assembled.K));
    if (const std::optional<Stability> sound =
            isGeneral ? std::nullopt : stabilityInPlace(model, assembled, restraints)) {
        return *sound;
    }
    const Dependence known = dependence(restraints.list, assembled.size());
    const SparseMatrix back = nodeRotation(model, restraints).transpose();
    const SparseMatrix allowed =
        cleanProduct(back, pick(known.Z, firstIndices(assembled.size()), known.free));
    const Vector scales = allowed.cwiseAbs2().transpose() * stiffnessScales(model, assembled.K);
    const auto [K, f] =
        byElimination(restraints.turned.empty() ? assembled : projected(assembled, back), restraints.list);
    if (isGeneral) {
        if (isNearlySingular(K, scales)) {
            return {Vector::Zero(assembled.size()), 0, false};
        }
        return {std::nullopt, 0, isPositiveDefinite(K)};
    }
    const Inverse inverse = factorDefinite(K);
    const SoftestMode mode = softestMode(K, scales, inverse);
    if (mode.isSingular()) {
        return {tidied(model, allowed * mode.shape)};
    }
    return {std::nullopt, -std::log10(mode.stiffness), true, inverse(f)};
}

Error mechanismError(const Model& model, const Vector& motion) {
    if (model.ode) {
        return {model.ode->conditions.front().place,
                "the matrix is singular: the equation and its conditions do not fix a single solution",
                "Prescribe the value at one end, or change a coefficient.", Failure::Unsolvable};
    }
    if (model.physics.isViscous()) {
        return {model.method.place, "the matrix is singular: the pressure or the velocity is not fixed",
                "An enclosed flow needs p prescribed at one corner node, and every flow needs a prescribed "
                "velocity.",
                Failure::Unsolvable};
    }
    if (model.physics.isField()) {
        const Unknown& kind = model.physics.unknowns[0];
        const int node = leadingEquation(model, motion);
        return {
            model.mesh.placeOfNode(node),
            fmt::format("nothing fixes the level of the {}: any constant can be added to it, as at node {}",
                        kind.meaning, node + 1),
            fmt::format("Prescribe {} at a node{}.{}", kind.name,
                        model.physics.isHeat() ? ", or add convection" : "",
                        model.method.integration == Integration::Full
                            ? ""
                            : " Too few Gauss points can have the same effect."),
            Failure::Unsolvable};
    }
    const int leader = leadingEquation(model, motion);
    const std::string& unknown = model.unknownOf(leader).name;
    const int node = model.nodeOf(leader);
    const bool unsupported = model.prescribed.empty() && model.groundSprings.empty();
    std::string remedy =
        fmt::format("Add a support, such as [[prescribed]] nodes = [{}] with {} = 0{}.", node + 1, unknown,
                    unsupported ? "; the model has none" : ", or an element that resists this motion");
    const bool isCoarse =
        model.method.integration == Integration::Reduced || model.method.integration == Integration::Points;
    if (isCoarse && model.physics.isContinuum()) {
        remedy +=
            R"( Too few Gauss points also leave such motions, the hourglass modes: try integration = "full".)";
    } else if (!unsupported) {
        remedy += " (A held model looks the same when its stiffnesses span fourteen digits.)";
    }
    return {model.mesh.placeOfNode(node),
            fmt::format("the structure is a mechanism: node {} can move in {} without straining any element",
                        node + 1, unknown),
            remedy, Failure::Unsolvable};
}

} // namespace femsteps
