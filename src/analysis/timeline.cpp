#include "analysis/timeline.hpp"
#include "steps/assemble.hpp"

namespace femsteps {

Timeline::Timeline(const Model& source, const Restraints& restraints, const LinearSystem& assembled)
    : model(source), freedom(freedomOf(source, restraints)), assembled_(assembled),
      ofElements_(assembleLoads(source)) {
    const auto isTimed = [&](const std::string& given) {
        return !given.empty() && model.givens.at(given).changesWithTime();
    };
    for (const std::vector<ElementLoad>& list : model.elementLoads) {
        for (const ElementLoad& load : list) {
            elementLoadsChange_ = elementLoadsChange_ || isTimed(load.given) || isTimed(load.givenAtEnd) ||
                                  std::ranges::any_of(load.components, isTimed);
        }
    }
}

bool Timeline::changes(const std::string& table) const {
    return std::ranges::any_of(model.givens, [&](const auto& entry) {
        return entry.first.starts_with(table) && entry.second.changesWithTime();
    });
}

bool Timeline::matricesChange() const {
    return model.isNonlinear() || std::ranges::any_of(model.givens, [](const auto& entry) {
               return entry.second.key == "h" && entry.second.changesWithTime();
           });
}

Vector Timeline::loads(int level) {
    if (!changes("load")) {
        return assembled_.f;
    }
    moveTo(level);
    return (elementLoadsChange_ ? assembleLoads(model) : ofElements_) + byEquation(model, model.nodalLoads);
}

Vector Timeline::held(int level, int derivative) {
    if (!changes("prescribed") && !changes("constraint")) {
        return (derivative == 0 ? 1 : 0) * freedom.held;
    }
    if (derivative == 0) {
        moveTo(level);
        return freedomOf(model, gatherRestraints(model, assembled_)).held;
    }
    // Nothing is known before the start, so there the parabola through the first three levels serves.
    const int middle = std::max(level, 1);
    const double dt = model.analysis.dt;
    const Vector curvature = (held(middle + 1) - 2 * held(middle) + held(middle - 1)) / (dt * dt);
    return derivative == 2
               ? curvature
               : (held(middle + 1) - held(middle - 1)) / (2 * dt) + (level - middle) * dt * curvature;
}

Vector Timeline::start(int derivative) {
    return freedom.Z *
               (freedom.P * lastValues(model, derivative == 0 ? model.initialValues : model.initialRates)) +
           held(0, derivative);
}

} // namespace femsteps
