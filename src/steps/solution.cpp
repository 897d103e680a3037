#include "steps/solution.hpp"

#include "algebra/sparse_solver.hpp"
#include "base/text.hpp"
#include "steps/assemble.hpp"
#include "steps/constrain.hpp"
#include "steps/motions.hpp"

#include <fmt/core.h>

namespace femsteps {
namespace {

constexpr double worryingDigits = 11;

void assemble(Solution& solution) {
    const Model& model = *solution.model;
    solution.assembled = withNodalTerms(model, assembleElements(model, model.mesh.elementCount()));
}

void prepareRestraints(Solution& solution) {
    const Model& model = *solution.model;
    solution.restraints = gatherRestraints(model, solution.assembled);
    std::ranges::copy(solution.restraints.notes, std::back_inserter(solution.notes));
    const Stability stability = checkStability(model, solution.assembled, solution.restraints);
    solution.mechanism = stability.mechanism;
    solution.hasEnergy = stability.isDefinite;
    if (stability.digitsLost > worryingDigits) {
        solution.notes.push_back(fmt::format("The structure is close to a mechanism, or its stiffnesses "
                                             "differ widely: trust only about {:.0f} digits.",
                                             16 - stability.digitsLost));
    }
    const std::vector<int> inner = innerEquations(model, solution.restraints);
    if (countOf(inner) < countOf(model.method.condensedNodes) * model.physics.unknownsPerNode()) {
        solution.notes.emplace_back(
            "An unknown that a support or a constraint acts on is retained, even at a condensed node.");
    }
    std::optional<Condensation> condensation = condense(solution.assembled, inner);
    if (!condensation) {
        throw mechanismError(model,
                             solution.mechanism.value_or(Vector::Unit(model.equationCount(), inner.front())));
    }
    solution.condensation = std::move(*condensation);
    const std::vector<int>& retained = solution.condensation.retained;
    solution.rotation = pick(nodeRotation(model, solution.restraints), retained, retained);
    solution.working = projected(solution.condensation.system, solution.rotation.transpose());
    solution.workingRestraints = renumbered(solution.restraints.list, retained);
    solution.penalty = model.method.penalty.value_or(1e4 * largestEntry(solution.assembled.K));
}

void impose(Solution& solution) {
    solution.constrained = constrain(solution.working, solution.workingRestraints,
                                     solution.method.constraints, solution.penalty);
    if (!solution.constrained.f.allFinite() || !std::isfinite(largestEntry(solution.constrained.K))) {
        throw Error("the constrained system has numbers too large to hold",
                    "Check the exponents of the penalty and of the prescribed values.");
    }
}

/// A penalty far from the structure's stiffness can spoil a sound model.
void checkPenalty(Solution& solution) {
    const SoftestMode mode = softestMode(solution.constrained.K, solution.constrained.K.diagonal());
    const std::string subject = "with the penalty " + plainNumber(solution.penalty);
    if (mode.isSingular()) {
        throw Error(solution.method.place, subject + ", rounding makes the constrained matrix singular",
                    "Use a penalty of about 1e4 to 1e8 times the largest entry of K, or another method.",
                    Failure::Unsolvable);
    }
    if (const double digitsLost = -std::log10(mode.stiffness); digitsLost > worryingDigits) {
        solution.notes.push_back(
            fmt::format("{}, trust only about {:.0f} digits.", capitalised(subject), 16 - digitsLost));
    }
}

void findUnknowns(Solution& solution) {
    if (solution.mechanism) {
        throw mechanismError(*solution.model, *solution.mechanism);
    }
    if (solution.method.constraints == ConstraintMethod::Penalty && solution.hasEnergy) {
        checkPenalty(solution);
    }
    std::optional<Solved> solved =
        solveSystem(solution.constrained, solution.method.solver, solution.isDefinite());
    if (!solved) {
        throw Error({}, "the solution is lost in rounding, or is too large to hold",
                    "Check the exponents of the properties and loads.", Failure::Unsolvable);
    }
    solution.solved = std::move(*solved);
    if (!solution.solved.note.empty()) {
        solution.notes.push_back(solution.solved.note);
    }
    const Vector turned = restoreUnknowns(solution.solved.x, solution.workingRestraints,
                                          solution.method.constraints, solution.working.size());
    solution.a = solution.condensation.recover(
        cleanResidual(solution.rotation.transpose(), turned, Vector::Zero(turned.size())));
}

void findReactions(Solution& solution) {
    const Model& model = *solution.model;
    const Vector unbalanced = cleanResidual(solution.assembled.K, solution.a, solution.assembled.f);
    // Where nothing holds an unknown, K a - f is the solver's rounding alone.
    solution.reactions = Vector::Zero(unbalanced.size());
    for (const Restraint& restraint : solution.restraints.list) {
        for (const RestraintTerm& term : restraint.terms) {
            const int node = model.nodeOf(term.equation);
            const bool turned =
                solution.restraints.turned.contains(node) && term.equation - model.equation(node, 0) < 2;
            const int first = turned ? model.equation(node, 0) : term.equation;
            solution.reactions.segment(first, turned ? 2 : 1) = unbalanced.segment(first, turned ? 2 : 1);
        }
    }
}

/// Does `work` unless a fault spoils `step`. An error in it spoils the steps from `spoiled` on.
void attempt(Solution& solution, Step step, void (*work)(Solution&), Step spoiled) {
    try {
        if (solution.reached(step)) {
            work(solution);
        }
    } catch (const Error& error) {
        solution.fault = Fault{error.at(solution.method.place), spoiled};
    }
}

void finish(Solution& solution) {
    attempt(solution, Step::Constrain, impose, Step::Constrain);
    attempt(solution, Step::Solve, findUnknowns, Step::Solve);
    attempt(solution, Step::Results, findReactions, Step::Results);
}

} // namespace

void Solution::require(Step step) const {
    if (fault && step >= fault->step) {
        throw Error(fault->error);
    }
}

Solution solve(Model model) {
    Solution solution{.method = model.method, .fault = model.fault, .notes = model.notes};
    solution.model = std::make_shared<const Model>(std::move(model));
    if (!solution.model->hasMesh()) {
        return solution;
    }
    attempt(solution, Step::Element, assemble, Step::Element);
    attempt(solution, Step::Constrain, prepareRestraints, Step::Constrain);
    finish(solution);
    return solution;
}

Solution solveAgain(const Solution& solution, ConstraintMethod method, double penalty) {
    solution.require(Step::Constrain);
    Solution other = solution;
    other.method.constraints = method;
    other.method.solver = Solver::Auto;
    other.penalty = penalty;
    other.fault.reset();
    finish(other);
    return other;
}

} // namespace femsteps
