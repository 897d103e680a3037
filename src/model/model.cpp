#include "model/model.hpp"

#include <fmt/core.h>

#include <array>

namespace femsteps {

std::string stepName(Step step) {
    constexpr std::array names{"Discretize", "Element", "Transform", "Assemble",
                               "Constrain",  "Solve",   "Results"};
    return names.at(static_cast<int>(step) - 1);
}

std::vector<std::string> constraintMethodNames() {
    return {"elimination", "substitution", "penalty", "lagrange"};
}
std::vector<std::string> solverNames() {
    return {"auto", "gauss", "skyline", "inverse", "cg"};
}
std::vector<std::string> integrationNames() {
    return {"full", "reduced", "exact", "centroid"};
}

const Given* Model::property(int element, const std::string& key) const {
    const auto& properties = material(element).properties;
    const auto found = properties.find(key);
    return found == properties.end() ? nullptr : &givens.at(found->second);
}

std::string Model::describeEquation(int equation) const {
    return fmt::format("{} of node {}", unknownOf(equation).name, nodeOf(equation) + 1);
}

std::string Model::unitLabel(const std::optional<Dimension>& dimension) const {
    return scope.units && dimension ? scope.units->label(*dimension) : "";
}

} // namespace femsteps
