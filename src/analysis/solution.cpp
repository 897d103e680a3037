#include "analysis/solution.hpp"

#include "algebra/sparse_solver.hpp"
#include "base/text.hpp"
#include "steps/assemble.hpp"
#include "steps/constrain.hpp"
#include "steps/motions.hpp"

#include "analysis/modes.hpp"
#include <fmt/core.h>
#include <utility>

namespace femsteps {
namespace {

constexpr double worryingDigits = 11;

void assemble(Solution& solution) {
    const Model& model = *solution.model;
    solution.assembled = withNodalTerms(model, assembleElements(model, model.mesh.elementCount()));
    if (model.analysis.isDynamic()) {
        solution.M = assembleMass(model);
    }
}

void judgeStability(Solution& solution) {
    const Model& model = *solution.model;
    model.report("Factoring the matrix", 0.3);
    Stability stability = checkStability(model, solution.assembled, solution.restraints);
    solution.mechanism = std::move(stability.mechanism);
    solution.hasEnergy = stability.isDefinite;
    if (solution.method.constraints == ConstraintMethod::Elimination && model.method.condensedNodes.empty()) {
        solution.found = std::move(stability.freeValues);
    }
    if (stability.digitsLost > worryingDigits) {
        solution.notes.push_back(
            fmt::format("{}: trust only about {:.0f} digits.",
                        model.physics.isField()
                            ? "The matrix is close to singular"
                            : "The structure is close to a mechanism, or its stiffnesses differ widely",
                        16 - stability.digitsLost));
    }
}

void prepareRestraints(Solution& solution) {
    const Model& model = *solution.model;
    solution.restraints = gatherRestraints(model, solution.assembled);
    std::ranges::copy(solution.restraints.notes, std::back_inserter(solution.notes));
    if (solution.isStatic) {
        judgeStability(solution);
    }
    const std::vector<int> inner = innerEquations(model, solution.restraints);
    if (inner.size() < model.equationsOf(model.method.condensedNodes).size()) {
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
    if (!solution.restraints.turned.empty()) {
        solution.turned = projected(solution.condensed(), solution.rotation.transpose());
    }
    solution.workingRestraints = renumbered(solution.restraints.list, retained);
    solution.penalty = model.method.penalty.value_or(1e4 * largestEntry(solution.assembled.K));
}

void impose(Solution& solution) {
    solution.constrained = constrain(solution.working(), solution.workingRestraints,
                                     solution.method.constraints, solution.penalty);
    if (!solution.constrained.f.allFinite() || !std::isfinite(largestEntry(solution.constrained.K))) {
        throw Error("the constrained system has numbers too large to hold",
                    "Check the exponents of the penalty and of the prescribed values.");
    }
}

/// A penalty far from the structure's stiffness can spoil a sound model.
void checkPenalty(Solution& solution) {
    const Inverse inverse = factorDefinite(solution.constrained.K);
    const SoftestMode mode = softestMode(solution.constrained.K, solution.constrained.K.diagonal(), inverse);
    const std::string subject = "with the penalty " + plainNumber(solution.penalty);
    if (mode.isSingular()) {
        throw Error(solution.method.place, subject + ", rounding makes the constrained matrix singular",
                    "Use a penalty of about 1e4 to 1e8 times the largest entry of K, or another method.",
                    Failure::Unsolvable);
    }
    solution.found = inverse(solution.constrained.f);
    if (const double digitsLost = -std::log10(mode.stiffness); digitsLost > worryingDigits) {
        solution.notes.push_back(
            fmt::format("{}, trust only about {:.0f} digits.", capitalised(subject), 16 - digitsLost));
    }
}

void findUnknowns(Solution& solution) {
    if (solution.iterations.failure) {
        throw Error(*solution.iterations.failure);
    }
    solution.model->report("Solving", 0.9);
    if (solution.mechanism) {
        throw mechanismError(*solution.model, *solution.mechanism);
    }
    if (solution.method.constraints == ConstraintMethod::Penalty && solution.hasEnergy) {
        checkPenalty(solution);
    }
    std::optional<Solved> solved =
        solveSystem(solution.constrained, solution.method.solver, solution.isDefinite(),
                    std::exchange(solution.found, std::nullopt));
    if (!solved) {
        throw Error({}, "the solution is lost in rounding, or is too large to hold",
                    "Check the exponents of the properties and loads.", Failure::Unsolvable);
    }
    solution.solved = std::move(*solved);
    if (!solution.solved.note.empty()) {
        solution.notes.push_back(solution.solved.note);
    }
    const Vector turned = restoreUnknowns(solution.solved.x, solution.workingRestraints,
                                          solution.method.constraints, solution.working().size());
    solution.a = solution.condensation.recover(
        cleanResidual(solution.rotation.transpose(), turned, Vector::Zero(turned.size())));
}

/// `unbalanced` where the restraints act, and else zero.
void keepReactions(Solution& solution, const Vector& unbalanced) {
    const Model& model = *solution.model;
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

void findReactions(Solution& solution) {
    keepReactions(solution, cleanResidual(solution.assembled.K, solution.a, solution.assembled.f));
}

void runAnalysis(Solution& solution) {
    const Model& model = *solution.model;
    const SparseMatrix& K = solution.assembled.K;
    if (model.analysis.kind == AnalysisKind::Transient) {
        solution.history = stepThroughTime(model, solution.restraints, solution.assembled, solution.M);
        std::ranges::copy(solution.history.notes, std::back_inserter(solution.notes));
        solution.modes = solution.history.modes;
    } else if (model.analysis.kind == AnalysisKind::Modal) {
        solution.modes = vibrationModes(model, freedomOf(model, solution.restraints), K, solution.M);
    } else if (model.analysis.kind == AnalysisKind::Buckling) {
        solution.geometric = assembleGeometricStiffness(model, solution.a);
        solution.modes = bucklingModes(model, freedomOf(model, solution.restraints), K, solution.geometric);
    }
}

/// A conductivity that depends on the temperature can only be checked once that is known.
void checkConductivities(Solution& solution) {
    const Model& model = *solution.model;
    for (int element = 0; model.physics.isHeat() && element < model.mesh.elementCount(); ++element) {
        for (const auto& [key, name] : model.material(element).properties) {
            for (const int node : key[0] == 'k' ? model.mesh.elements[element] : std::vector<int>{}) {
                if (const Given& given = model.givens.at(name);
                    given.at(model.mesh.nodes[node], model.state[node]) < 0) {
                    solution.iterations.failure = Error(
                        given.place,
                        fmt::format(
                            "the iteration converges to T = {:.5g} at node {}, where {} = {} is negative",
                            model.state[node], node + 1, key, given.text),
                        "Give an initial value nearer the answer, or check the formula's range.",
                        Failure::Unsolvable);
                    return;
                }
            }
        }
    }
}

/// Finds the state at which a nonlinear model's matrices are taken: its solution, or a transient one's start.
void settleState(Solution& solution, Model& model) {
    const bool isTransient = model.analysis.kind == AnalysisKind::Transient;
    const Vector guess = isTransient ? lastValues(model, model.initialValues)
                                     : Vector::Constant(model.equationCount(), model.method.firstGuess);
    model.state.assign(guess.begin(), guess.end());
    Freedom freedom;
    try {
        if (!solution.reached(Step::Constrain)) {
            return;
        }
        freedom =
            freedomOf(model, gatherRestraints(model, {SparseMatrix(guess.size(), guess.size()), guess}));
    } catch (const Error&) {
        return;
    } // Step 5 reports it.
    const Vector first = freedom.Z * (freedom.P * guess) + freedom.held;
    model.state.assign(first.begin(), first.end());
    if (isTransient) {
        return;
    }
    try {
        // A flow that nothing fixes would only wander.
        if (model.physics.isViscous() &&
            checkStability(model, linearise(model, false).system,
                           gatherRestraints(model, {SparseMatrix(guess.size(), guess.size()), guess}))
                .mechanism) {
            return;
        }
        solution.iterations =
            iterate(model, freedom, first, [&] { return linearise(model, model.method.usesNewton); });
    } catch (const Error& error) {
        solution.fault =
            Fault{{error.place, "during the iteration, " + error.cause,
                   "Give an initial value nearer the answer under [method], or check the formula's range.",
                   Failure::Unsolvable},
                  Step::Element};
        return;
    }
    if (!solution.iterations.failure) {
        checkConductivities(solution);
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

    if (solution.isStatic) {
        attempt(solution, Step::Solve, findUnknowns, Step::Solve);
        attempt(solution, Step::Results, findReactions, Step::Results);
    }

    attempt(solution, Step::Solve, runAnalysis, Step::Solve);
}

} // namespace

void Solution::require(Step step) const {
    if (fault && step >= fault->step) {
        throw Error(fault->error);
    }
}

Solution solve(Model model) {
    Solution solution{.method = model.method, .fault = model.fault, .notes = model.notes};
    solution.isStatic = !model.analysis.isDynamic();
    const auto owned = std::make_shared<Model>(std::move(model));
    solution.model = owned;
    if (owned->hasMesh()) {
        if (owned->state.empty() && owned->isNonlinear() && solution.reached(Step::Element)) {
            settleState(solution, *owned);
        }
        attempt(solution, Step::Element, assemble, Step::Element);
        for (const auto work : {prepareRestraints, impose}) {
            attempt(solution, Step::Constrain, work, Step::Constrain);
        }
        finish(solution);
    }
    // Whoever listened has gone by the time that more is worked out.
    owned->listener = nullptr;
    return solution;
}

Solution atTimeLevel(const Solution& solution, int level) {
    const History& history = solution.history;
    const Analysis& analysis = solution.model->analysis;
    Model model = *solution.model;
    moveToTime(model, level * analysis.dt);
    model.analysis.kind = AnalysisKind::Static;
    model.state.assign(history.a[level].begin(),
                       model.isNonlinear() ? history.a[level].end() : history.a[level].begin());
    Solution moment{.model = std::make_shared<const Model>(std::move(model)),
                    .method = solution.method,
                    .isStatic = false,
                    .a = history.a[level]};
    assemble(moment);
    prepareRestraints(moment);
    impose(moment);
    const SparseMatrix M = moment.model->isNonlinear() ? assembleMass(*moment.model) : solution.M;
    const Vector& v = history.v[level];
    const Vector inertia = analysis.scheme == Scheme::Theta
                               ? Vector(M * v)
                               : Vector(M * (history.acceleration[level] + analysis.damping[0] * v) +
                                        analysis.damping[1] * (moment.assembled.K * v));
    keepReactions(moment, cleanResidual(moment.assembled.K, moment.a, moment.assembled.f - inertia));
    return moment;
}

Solution solveAgain(const Solution& solution, ConstraintMethod method, double penalty) {
    if (!solution.isStatic) {
        throw Error("modes and time steps always eliminate the restrained unknowns",
                    "Compare the constraint methods in a static analysis.");
    }
    solution.require(Step::Constrain);
    Solution other = solution;
    other.method.constraints = method;
    other.method.solver = Solver::Auto;
    other.penalty = penalty;
    other.fault.reset();
    other.found.reset();
    attempt(other, Step::Constrain, impose, Step::Constrain);
    finish(other);
    return other;
}

} // namespace femsteps
