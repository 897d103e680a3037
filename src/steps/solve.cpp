#include "steps/solve.hpp"

#include "algebra/conjugate_gradients.hpp"
#include "algebra/gauss.hpp"
#include "algebra/skyline.hpp"
#include "algebra/sparse_solver.hpp"
#include "base/rounding.hpp"

#include <fmt/core.h>

namespace femsteps {
namespace {

Vector byConjugateGradients(const LinearSystem& system) {
    const ConjugateGradientRun run = conjugateGradients(system);
    if (!run.converged) {
        throw Error(
            {},
            fmt::format("conjugate gradients did not converge in {} iterations", run.residuals.size() - 1),
            R"(Use solver = "auto" under [method].)", Failure::Unsolvable);
    }
    // A penalty's huge right side hides the true loads from the first run; a second, on what is left, finds
    // them.
    return run.x + conjugateGradients({system.K, system.f - system.K * run.x}).x;
}

std::optional<Vector> runSolver(const LinearSystem& system, Solver solver, bool definite) {
    if (solver == Solver::Skyline) {
        return solveBySkyline(system);
    }
    if (solver == Solver::ConjugateGradients) {
        return byConjugateGradients(system);
    }
    if (solver == Solver::Auto) {
        if (!definite) {
            return solveGeneral(system);
        }
        const std::optional<Matrix> x = solveDefinite(system.K, system.f);
        return x ? std::optional<Vector>(x->col(0)) : solveGeneral(system);
    }
    const std::optional<GaussFactors> factors = factorByGauss(system.K);
    if (!factors) {
        return std::nullopt;
    }
    return solver == Solver::Inverse ? Vector(cleanProduct(factors->inverse(), system.f))
                                     : factors->solve(system.f);
}

/// An unknown that adds nothing but rounding to its own equation is zero.
Vector withoutNoise(const LinearSystem& system, Vector x) {
    Vector magnitudes = system.f.cwiseAbs();
    forEachEntry(system.K,
                 [&](int row, int column, double entry) { magnitudes(row) += std::abs(entry * x(column)); });
    for (int i = 0; i < system.size(); ++i) {
        const double diagonal = system.K.coeff(i, i);
        x(i) = diagonal != 0 && femsteps::withoutNoise(diagonal * x(i), magnitudes(i), 1e-13) == 0 ? 0 : x(i);
    }
    return x;
}

} // namespace

std::optional<Solved> solveSystem(const LinearSystem& system, Solver solver, bool definite,
                                  const std::optional<Vector>& found) {
    const std::string asked = solverNames()[static_cast<int>(solver)];
    std::string note;
    if (!definite && (solver == Solver::Skyline || solver == Solver::ConjugateGradients)) {
        note = fmt::format("The solver \"{}\" needs a positive definite matrix, which this is not; "
                           "elimination with row exchanges is used.",
                           asked);
        solver = Solver::Auto;
    }
    if (system.size() > largestDenseSystem && (solver == Solver::Gauss || solver == Solver::Inverse)) {
        note = fmt::format(
            "The solver \"{}\" stores the whole matrix and stops at {} unknowns; a sparse factoring is used.",
            asked, largestDenseSystem);
        solver = Solver::Auto;
    }
    solver = solver == Solver::Auto && system.size() <= largestWorkedSystem ? Solver::Gauss : solver;
    const std::optional<Vector> x =
        solver == Solver::Auto && found ? found : runSolver(system, solver, definite);
    if (!x || !x->allFinite()) {
        return std::nullopt;
    }
    return Solved{withoutNoise(system, *x), solver, note};
}

} // namespace femsteps
