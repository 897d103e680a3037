#include "model/model.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include <array>
#include <set>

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

std::vector<std::string> labNames() {
    return {"shapes", "mapping", "quadrature", "modes", "patch", "convergence"};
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

std::string pointLoadWarning(const Model& model) {
    std::set<int> nodes;
    for (const NodalValue& load : model.nodalLoads) {
        if (load.value != 0) {
            nodes.insert(load.node);
        }
    }
    return nodes.empty() || !model.mesh.isBody()
               ? ""
               : fmt::format("Under a force on a single point, as at node{} {}, the true stress is infinite: "
                             "there it grows with every refinement and never converges.",
                             nodes.size() == 1 ? "" : "s", numbersInWords({nodes.begin(), nodes.end()}));
}

} // namespace femsteps
