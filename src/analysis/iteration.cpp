#include "analysis/iteration.hpp"
#include "base/text.hpp"
#include "steps/assemble.hpp"
#include "steps/integrate.hpp"
#include <fmt/core.h>

namespace femsteps {
namespace {

Error noConvergence(const Model& model, const Iterations& run, const std::string& how) {
    constexpr int mostQuoted = 5;
    const std::vector<double> last(run.changes.end() - std::min(countOf(run.changes), mostQuoted),
                                   run.changes.end());
    const std::string history =
        last.empty()
            ? ""
            : fmt::format(
                  "; the last relative changes were {}",
                  join(transformed(last, [](double change) { return fmt::format("{:.2g}", change); }), ", "));
    const bool isSlow = last.size() > 1 && last.back() < 0.98 * last[last.size() - 2];
    return {
        model.method.place,
        fmt::format("the {} iteration does not converge: {}{}", model.method.usesNewton ? "Newton" : "direct",
                    how, history),
        fmt::format("Under [method], {}give an initial value nearer the answer, or use {}relaxation = 0.5.",
                    isSlow ? "raise max_iterations, " : "",
                    model.method.usesNewton ? "" : R"(iteration = "newton" or )"),
        Failure::Unsolvable};
}

} // namespace

Linearised linearise(const Model& model, bool withTangent) {
    Formulator formulator(model);
    const int count = model.mesh.elementCount();
    return {withNodalTerms(model, assembleElements(model, count)),
            assembleMatrix(model, withTangent ? count : 0,
                           [&](int element) { return tangentExtra(model, formulator.element(element)); })};
}

Iterations iterate(Model& model, const Freedom& freedom, const Vector& first,
                   const std::function<Linearised()>& linearised) {
    const Method& method = model.method;
    Iterations run{{first}};
    model.state.assign(first.begin(), first.end());
    while (run.changes.empty() || run.changes.back() > method.tolerance) {
        const int done = countOf(run.changes);
        if (done == method.mostIterations) {
            run.failure = noConvergence(model, run, "it stopped after " + counted(done, "iteration"));
            break;
        }
        model.report(
            fmt::format("Iteration {}", done + 1),
            done == 0 ? 0 : std::clamp(std::log(run.changes.back()) / std::log(method.tolerance), 0.0, 1.0));
        const auto [system, extra] = linearised();
        const FreeSystem tangent(freedom, system.K + extra);
        const Vector& old = run.a.back();
        const Vector change = tangent.isSingular()
                                  ? Vector::Constant(old.size(), NAN)
                                  : tangent.solve(system.f - system.K * old, Vector::Zero(old.size()));
        const Vector a = old + method.relaxation * change;
        // Beyond this, the fourth power of a temperature would soon overflow.
        if (!(a.norm() < 1e60)) {
            run.failure =
                noConvergence(model, run,
                              fmt::format("in iteration {} the {}", done + 1,
                                          tangent.isSingular() ? "matrix is singular" : "numbers run away"));
            break;
        }
        run.changes.push_back(change.isZero(0)
                                  ? 0
                                  : (a - old).cwiseAbs().maxCoeff() /
                                        std::max(a.cwiseAbs().maxCoeff(), old.cwiseAbs().maxCoeff() * 1e-6));
        run.a.push_back(a);
        model.state.assign(a.begin(), a.end());
    }
    return run;
}

} // namespace femsteps
