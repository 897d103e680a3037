#include "model/mesh.hpp"

#include "base/text.hpp"

#include <fmt/core.h>

namespace femsteps {
namespace {

void validateElement(const Mesh& mesh, int element, double tolerance, bool needsLength) {
    const std::vector<int>& nodes = mesh.elements[element];
    const Place& place = mesh.placeOfElement(element);
    for (const int node : nodes) {
        if (std::ranges::count(nodes, node) > 1) {
            throw Error(place,
                        fmt::format("element {} names node {} twice, which leaves it no length", element + 1,
                                    node + 1),
                        "Join different nodes.");
        }
    }
    if (needsLength && mesh.length(element) <= tolerance) {
        throw Error(place,
                    fmt::format("element {} has zero length: node {} and node {} are both at {}", element + 1,
                                nodes[0] + 1, nodes[1] + 1, pointText(mesh.start(element), mesh.dimension)),
                    "Move one of the nodes, or remove the element.");
    }
    const Point direction = normalised(mesh.end(element) - mesh.start(element));
    double previous = 0;
    for (int inner = 2; inner < countOf(nodes); ++inner) {
        const double along = dot(mesh.nodes[nodes[inner]] - mesh.start(element), direction);
        if (along <= previous || along >= mesh.length(element)) {
            throw Error(place,
                        fmt::format("in element {}, node {} is out of order between the ends, node {} and "
                                    "node {}, so the Jacobian is not positive",
                                    element + 1, nodes[inner] + 1, nodes[0] + 1, nodes[1] + 1),
                        "List the two end nodes first, then the inner ones from the first end: [1, 3, 2].");
        }
        previous = along;
    }
}

} // namespace

std::pair<Point, Point> Mesh::bounds() const {
    Point low = nodes.front();
    Point high = low;
    for (const Point& node : nodes) {
        for (int axis = 0; axis < 3; ++axis) {
            low[axis] = std::min(low[axis], node[axis]);
            high[axis] = std::max(high[axis], node[axis]);
        }
    }
    return {low, high};
}

double Mesh::size() const {
    const auto [low, high] = bounds();
    return norm(high - low);
}

std::vector<int> Mesh::elementsAt(int node) const {
    std::vector<int> found;
    for (int element = 0; element < elementCount(); ++element) {
        if (contains(elements[element], node)) {
            found.push_back(element);
        }
    }
    return found;
}

Mesh generateLine(Point from, Point to, int divisions, int nodesPerElement) {
    Mesh mesh{.generated = true};
    const int stride = nodesPerElement - 1;
    const int last = divisions * stride;
    for (int node = 0; node <= last; ++node) {
        mesh.nodes.push_back(from + node * (to - from) / last);
    }
    for (int first = 0; first < last; first += stride) {
        std::vector<int>& nodes = mesh.elements.emplace_back(std::vector{first, first + stride});
        for (int inner = 1; inner < stride; ++inner) {
            nodes.push_back(first + inner);
        }
    }
    mesh.groups = {{"left", {0}}, {"right", {last}}};
    return mesh;
}

void validateMesh(const Mesh& mesh, bool needsLength) {
    const double tolerance = mesh.tolerance();
    std::vector<bool> attached(mesh.nodes.size());
    for (int element = 0; element < mesh.elementCount(); ++element) {
        validateElement(mesh, element, tolerance, needsLength);
        for (const int node : mesh.elements[element]) {
            attached[node] = true;
        }
    }
    if (const int loose = indexOf(attached, false); loose >= 0) {
        throw Error(mesh.placeOfNode(loose), fmt::format("node {} belongs to no element", loose + 1),
                    "Join it with an element, or remove it and renumber the nodes after it.");
    }
}

std::optional<std::pair<int, int>> endsOfChain(const Mesh& mesh) {
    std::vector<std::pair<int, int>> spans;
    for (const std::vector<int>& nodes : mesh.elements) {
        spans.emplace_back(
            std::ranges::minmax(nodes[0], nodes[1], {}, [&](int node) { return mesh.nodes[node].x; }).min, 0);
        spans.back().second = nodes[0] + nodes[1] - spans.back().first;
    }
    std::ranges::sort(spans, {}, [&](const auto& span) { return mesh.nodes[span.first].x; });
    const bool isRow = std::ranges::adjacent_find(spans, [](const auto& a, const auto& b) {
                           return a.second != b.first;
                       }) == spans.end();
    return isRow && mesh.dimension == 1 ? std::optional(std::pair(spans.front().first, spans.back().second))
                                        : std::nullopt;
}

std::optional<Location> locate(const Mesh& mesh, Point point) {
    std::optional<Location> nearest;
    const double exact = mesh.tolerance();
    double leastMiss = 1e-5 * mesh.size();
    for (int element = 0; element < mesh.elementCount() && leastMiss > exact; ++element) {
        const Point direction = normalised(mesh.end(element) - mesh.start(element));
        const double along =
            std::clamp(dot(point - mesh.start(element), direction), 0.0, mesh.length(element));
        if (const double miss = norm(mesh.start(element) + along * direction - point); miss < leastMiss) {
            leastMiss = miss;
            nearest = {element, along};
        }
    }
    return nearest;
}

std::string pointText(Point point, int dimension) {
    std::vector<std::string> coordinates;
    coordinates.reserve(dimension);
    for (int axis = 0; axis < dimension; ++axis) {
        coordinates.push_back(plainNumber(point[axis]));
    }
    return dimension == 1 ? coordinates[0] : "(" + join(coordinates, ", ") + ")";
}

} // namespace femsteps
