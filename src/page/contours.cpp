#include "page/contours.hpp"
#include "base/text.hpp"
#include "page/view_settings.hpp"
#include "steps/solution.hpp"

namespace femsteps {

std::optional<CuttingPlane> chooseCut(PageWriter& w, const Mesh& mesh, int otherwise) {
    const int axis =
        mesh.dimension < 3
            ? -1
            : w.choose("Cut across", "cut", {{"none"}, {"x", "$x$"}, {"y", "$y$"}, {"z", "$z$"}}, otherwise) -
                  1;
    if (axis < 0) {
        return std::nullopt;
    }
    const auto [low, high] = mesh.bounds();
    const double share = w.slide("Share along $" + axisName(axis) + "$", "depth", 0.5, 0, 1);
    // The part that goes is the one towards the eye, and the plane just misses any layer of nodes.
    const double sense = axis == 1 ? -1 : 1;
    return CuttingPlane{sense * Point::along(axis),
                        sense * std::lerp(low[axis], high[axis], std::clamp(share, 1e-4, 1 - 1e-4)) -
                            1e-7 * mesh.size()};
}

OverMesh<double> resultOverMesh(const Quantities& quantities, const ResultField& field, bool averaged) {
    const auto body = std::make_shared<const SolvedBody>(quantities.model(), quantities.solution().a);
    if (!averaged || field.isContinuous) {
        return [body, field](int element, Point xi) { return field.of(body->at(element, xi)); };
    }
    return [&mesh = quantities.model().mesh, means = body->nodalMeans(field)](int element, Point xi) {
        const std::vector<double> N = shapeValues(mesh.parent(element), xi).N;
        double sum = 0;
        for (int own = 0; own < countOf(N); ++own) {
            sum += N[own] * means[mesh.elements[element][own]];
        }
        return sum;
    };
}

std::string resultLabel(const PageWriter& w, const ResultField& field) {
    return w.withUnit(field.label, w.quantities.find("element[1]." + field.name).dimension());
}

} // namespace femsteps
