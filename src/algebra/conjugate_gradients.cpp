#include "algebra/conjugate_gradients.hpp"

namespace femsteps {

ConjugateGradientRun conjugateGradients(const LinearSystem& system) {
    constexpr double tolerance = 1e-12;
    const int mostIterations = 1000 + 50 * system.size();
    const Vector diagonal = system.K.diagonal();
    ConjugateGradientRun run{Vector::Zero(system.size())};
    Vector residual = system.f;
    Vector direction = residual.cwiseQuotient(diagonal);
    const double first = residual.dot(direction);
    double current = first;
    run.residuals.push_back(first > 0 ? 1 : 0);
    for (int iteration = 0; run.residuals.back() > tolerance && iteration < mostIterations; ++iteration) {
        const Vector response = system.K * direction;
        const double step = current / direction.dot(response);
        run.x += step * direction;
        residual -= step * response;
        const Vector scaled = residual.cwiseQuotient(diagonal);
        const double next = residual.dot(scaled);
        direction = scaled + next / current * direction;
        current = next;
        run.residuals.push_back(std::sqrt(current / first));
    }
    run.converged = run.residuals.back() <= tolerance;
    return run;
}

} // namespace femsteps
