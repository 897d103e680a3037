#include "analysis/time_stepping.hpp"
#include "algebra/eigenproblem.hpp"
#include "analysis/modes.hpp"
#include "analysis/timeline.hpp"
#include "base/text.hpp"
#include "steps/assemble.hpp"
#include <fmt/core.h>
#include <utility>

namespace femsteps {
namespace {

class Stepper {
public:
    Stepper(const Model& model, const Restraints& restraints, const LinearSystem& assembled,
            const SparseMatrix& mass)
        : time(model, restraints, assembled), analysis(model.analysis), dt(analysis.dt), K(assembled.K),
          M(mass), D(analysis.damping[0] * M + analysis.damping[1] * K) {}

    void byTheta() {
        const double theta = analysis.theta;
        const FreeSystem effective = factored(M + theta * dt * K);
        const SparseMatrix previous = M - (1 - theta) * dt * K;
        Vector f = time.loads(0);
        for (history.a = {time.start(0)}; goesOn();) {
            const Vector before = std::exchange(f, time.loads(next()));
            history.a.push_back(effective.solve(
                previous * history.a.back() + dt * ((1 - theta) * before + theta * f), time.held(next())));
        }
    }

    /// Each end of a step has its own K and f, and M is taken at the weighted temperature between them.
    void byThetaWithChangingMatrices() {
        const double theta = analysis.theta;
        Model& model = time.model;
        for (history.a = {time.start(0)}; goesOn();) {
            const Vector old = history.a.back();
            model.state.assign(old.begin(), old.end());
            time.moveTo(next() - 1);
            const LinearSystem before = linearise(model, false).system;
            Freedom freedom = time.freedom;
            const Vector first = freedom.Z * (freedom.P * old) + time.held(next());
            time.moveTo(next());
            const Iterations run = iterate(model, freedom, first, [&] {
                const auto [now, extra] = linearise(model, model.method.usesNewton);
                const Vector between =
                    (1 - theta) * old + theta * Vector::Map(model.state.data(), old.size());
                const std::vector<double> state =
                    std::exchange(model.state, {between.begin(), between.end()});
                const SparseMatrix capacitance = assembleMass(model);
                model.state = state;
                return Linearised{
                    {capacitance + theta * dt * now.K,
                     capacitance * old + dt * ((1 - theta) * (before.f - before.K * old) + theta * now.f)},
                    theta * dt * extra};
            });
            if (run.failure) {
                throw Error(analysis.place, fmt::format("in time step {}, {}", next(), run.failure->cause),
                            R"(Use a smaller dt, or iteration = "newton" under [method].)",
                            Failure::Unsolvable);
            }
            history.a.push_back(run.a.back());
        }
    }

    void byNewmark() {
        const double beta = analysis.beta;
        const double gamma = analysis.gamma;
        const FreeSystem effective = factored(M + gamma * dt * D + beta * dt * dt * K);
        startFromEquilibrium();
        while (goesOn()) {
            const Vector a = prescribedAt(next(), 0,
                                          history.a.back() + dt * history.v.back() +
                                              (0.5 - beta) * dt * dt * history.acceleration.back()) -
                             beta * dt * dt * time.held(next(), 2);
            const Vector v =
                prescribedAt(next(), 1, history.v.back() + (1 - gamma) * dt * history.acceleration.back()) -
                gamma * dt * time.held(next(), 2);
            const Vector& acceleration = history.acceleration.emplace_back(
                effective.solve(unbalanced(time.loads(next()), v, a), time.held(next(), 2)));
            history.v.emplace_back(v + gamma * dt * acceleration);
            history.a.push_back(prescribedAt(next(), 0, a + beta * dt * dt * acceleration));
        }
    }

    void byThreePoints() {
        const double beta = analysis.beta;
        const double gamma = analysis.gamma;
        const std::array weights{beta, 0.5 - 2 * beta + gamma, 0.5 + beta - gamma};
        const FreeSystem effective = factored(M + gamma * dt * D + beta * dt * dt * K);
        const SparseMatrix middle = -2 * M + (1 - 2 * gamma) * dt * D + weights[1] * dt * dt * K;
        const SparseMatrix oldest = M + (gamma - 1) * dt * D + weights[2] * dt * dt * K;
        std::array f{time.loads(1), time.loads(0), Vector()};
        history.a = {time.start(0)};
        history.a.push_back(factored(2 / dt * M + D + dt / 2 * K)
                                .solve((2 / dt * M + D - dt / 2 * K) * history.a[0] +
                                           2 * (M * time.start(1)) + dt * (f[0] + f[1]) / 2,
                                       time.held(1)));
        while (goesOn()) {
            f = {time.loads(next()), f[0], f[1]};
            const Vector load = dt * dt * (weights[0] * f[0] + weights[1] * f[1] + weights[2] * f[2]);
            history.a.push_back(effective.solve(
                load - middle * history.a.back() - oldest * history.a[next() - 2], time.held(next())));
        }
    }

    void byModes() {
        history.modes = vibrationModes(time.model, time.freedom, K, M);
        const Matrix& shapes = history.modes.vectors;
        const Vector& squares = history.modes.values;
        const Vector damping = analysis.damping[0] + analysis.damping[1] * squares.array();
        const std::vector<Matrix> propagators =
            transformed(firstIndices(static_cast<int>(squares.size())), [&](int mode) {
                return modalPropagator(std::sqrt(squares(mode)), damping(mode), dt);
            });
        const auto loadAt = [&](int level) {
            return Vector(shapes.transpose() * (time.loads(level) - K * time.held(level) -
                                                D * time.held(level, 1) - M * time.held(level, 2)));
        };
        Matrix q(squares.size(), 2);
        q << shapes.transpose() * (M * (time.start(0) - time.held(0))),
            shapes.transpose() * (M * (time.start(1) - time.held(0, 1)));
        for (Vector p = loadAt(0);;) {
            history.coordinates.push_back(q);
            history.acceleration.emplace_back(
                shapes * (p - damping.cwiseProduct(q.col(1)) - squares.cwiseProduct(q.col(0))) +
                time.held(next(), 2));
            history.v.emplace_back(shapes * q.col(1) + time.held(next(), 1));
            history.a.emplace_back(shapes * q.col(0) + time.held(next()));
            if (!goesOn()) {
                return;
            }
            const Vector before = std::exchange(p, loadAt(next()));
            for (int mode = 0; mode < q.rows(); ++mode) {
                const Vector after =
                    propagators[mode] * Vector{{q(mode, 0), dt * q(mode, 1), dt * dt * before(mode),
                                                dt * dt * (p(mode) - before(mode))}};
                q.row(mode) << after(0), after(1) / dt;
            }
        }
    }

    /// For the schemes that have no rates of their own.
    void addDifferences() {
        const std::vector<Vector>& a = history.a;
        const int last = countOf(a) - 1;
        for (int level = 0; level <= last; ++level) {
            const int later = std::min(std::max(level, 1), last);
            const int middle = std::min(later, last - 1);
            const bool isHeat = analysis.scheme == Scheme::Theta;
            const Vector curvature =
                isHeat || middle < 1 ? Vector(0 * a[0])
                                     : Vector((a[middle + 1] - 2 * a[middle] + a[middle - 1]) / (dt * dt));
            history.v.emplace_back((a[later] - a[std::max(later - 1, 0)]) / dt +
                                   (level - later + 0.5) * dt * curvature);
            history.acceleration.insert(history.acceleration.end(), isHeat ? 0 : 1, curvature);
        }
    }

    void checkStability() {
        const double limit = stabilityLimit(analysis);
        if (std::isinf(limit)) {
            return;
        }
        history.fastest = fastestRate(time.freedom.reduced(K), time.freedom.reduced(M));
        const double critical =
            limit / (analysis.scheme == Scheme::Theta ? history.fastest : std::sqrt(history.fastest));
        if (critical == 0) {
            history.notes.emplace_back(
                limit == 0
                    ? "With gamma below 1/2 the scheme is unstable for any dt: it adds energy."
                    : "Some unknowns have no mass, so this scheme is unstable for any dt. Use beta = 0.25.");
        } else if (dt > critical * (1 + 1e-9)) {
            history.notes.push_back(fmt::format("dt = {} is above the critical time step {:.4g}, so the "
                                                "scheme is unstable and its errors grow without bound.",
                                                plainNumber(dt), critical));
        }
    }

    Timeline time;
    const Analysis& analysis;
    double dt;
    const SparseMatrix& K;
    const SparseMatrix& M;
    SparseMatrix D;
    History history;

private:
    [[nodiscard]] int next() const { return countOf(history.a); }

    bool goesOn() {
        if (!(history.a.back().norm() < 1e100)) {
            history.a.pop_back();
            history.notes.push_back(
                fmt::format("The numbers overflow, so the run stops after step {}.", next() - 1));
            return false;
        }
        time.model.report(fmt::format("Time step {} of {}", next(), analysis.steps),
                          1.0 * next() / analysis.steps);
        return next() <= analysis.steps;
    }

    [[nodiscard]] FreeSystem factored(const SparseMatrix& effective) const {
        const SparseMatrix reduced = time.freedom.reduced(effective);
        if (isNearlySingular(reduced, reduced.diagonal().cwiseAbs())) {
            throw Error(
                analysis.place,
                "the effective matrix is singular: some free unknown has no mass, and nothing else holds it",
                "Give it mass, or use beta = 0.25; if that does not help, the structure is a mechanism.",
                Failure::Unsolvable);
        }
        return {time.freedom, effective};
    }

    /// The force left to accelerate the masses: exactly zero where its parts cancel.
    [[nodiscard]] Vector unbalanced(const Vector& f, const Vector& v, const Vector& a) const {
        const Vector magnitude = f.cwiseAbs() + D.cwiseAbs() * v.cwiseAbs() + K.cwiseAbs() * a.cwiseAbs();
        return Vector(f - D * v - K * a).binaryExpr(magnitude, [](double sum, double size) {
            return withoutNoise(sum, size, 1e-15);
        });
    }

    /// `vector` with the prescribed part that this level has.
    Vector prescribedAt(int level, int derivative, const Vector& vector) {
        return time.freedom.Z * (time.freedom.P * vector) + time.held(level, derivative);
    }

    /// An unknown without mass follows the others at once, so its stiffness alone places it.
    void startFromEquilibrium() {
        const Vector masses = time.freedom.reduced(M).diagonal();
        std::vector<int> massless = firstIndices(static_cast<int>(masses.size()));
        std::erase_if(massless, [&](int free) { return masses(free) > 0; });
        const std::vector<int> all = firstIndices(static_cast<int>(K.rows()));
        const FreeSystem statics({pick(time.freedom.Z, all, massless)}, K);
        const FreeSystem inertia(
            {pick(time.freedom.Z, all, complement(massless, static_cast<int>(masses.size())))}, M);
        if (statics.isSingular() || inertia.isSingular()) {
            throw Error(analysis.place, "the mass matrix is singular, so the first acceleration is not known",
                        "Use more Gauss points, or a lumped mass.", Failure::Unsolvable);
        }
        const Vector f = time.loads(0);
        history.a = {statics.solve(f, time.start(0))};
        history.v = {statics.solve(0 * f, time.start(1))};
        history.acceleration = {
            statics.solve(0 * f, inertia.solve(unbalanced(f, history.v[0], history.a[0]), time.held(0, 2)))};
    }
};

} // namespace

double stabilityLimit(const Analysis& analysis) {
    if (analysis.scheme == Scheme::Theta) {
        return analysis.theta < 0.5 ? 2 / (1 - 2 * analysis.theta) : INFINITY;
    }
    if (analysis.scheme == Scheme::Modal || (analysis.gamma >= 0.5 && 2 * analysis.beta >= analysis.gamma)) {
        return INFINITY;
    }
    return analysis.gamma < 0.5 ? 0 : 1 / std::sqrt(analysis.gamma / 2 - analysis.beta);
}

Matrix modalPropagator(double omega, double damping, double dt) {
    return exponential(
        Matrix{{0, 1, 0, 0}, {-omega * omega * dt * dt, -damping * dt, 1, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}});
}

History stepThroughTime(const Model& model, const Restraints& restraints, const LinearSystem& assembled,
                        const SparseMatrix& M) {
    Stepper stepper(model, restraints, assembled, M);
    stepper.checkStability();
    switch (model.analysis.scheme) {
    case Scheme::Theta:
        stepper.time.matricesChange() ? stepper.byThetaWithChangingMatrices() : stepper.byTheta();
        break;
    case Scheme::Newmark: stepper.byNewmark(); break;
    case Scheme::ThreePoint: stepper.byThreePoints(); break;
    case Scheme::Modal: stepper.byModes(); break;
    }
    if (stepper.history.v.empty()) {
        stepper.addDifferences();
    }
    return std::move(stepper.history);
}

} // namespace femsteps
