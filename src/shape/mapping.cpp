#include "shape/mapping.hpp"

#include "base/rounding.hpp"
#include "base/text.hpp"
#include "shape/shape_functions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace femsteps {
namespace {

struct PointSum {
    CleanSum x;
    CleanSum y;
    CleanSum z;

    void add(Point term) {
        x += term.x;
        y += term.y;
        z += term.z;
    }
    [[nodiscard]] Point value(int dimension) const {
        return {x.value(), dimension > 1 ? y.value() : 0, dimension > 2 ? z.value() : 0};
    }
};

} // namespace

ShapeValues shapeValues(const ReferenceShape& parent, Point xi) {
    ShapeValues values{std::vector<double>(parent.nodes.size()), std::vector<Point>(parent.nodes.size())};
    const auto clean = [](double value) { return withoutNoise(value, 1, 1e-15); };
    for (int node = 0; node < parent.nodeCount(); ++node) {
        const Sloped<double> N = slopedShapeFunction<double>(parent, node, {xi.x, xi.y, xi.z});
        values.N[node] = clean(N.value);
        values.dN[node] = {clean(N.slope[0]), clean(N.slope[1]), clean(N.slope[2])};
    }
    return values;
}

Point MappedPoint::gradient(Point slopes) const {
    return (slopes.x * cross(J[1], J[2]) + slopes.y * cross(J[2], J[0]) + slopes.z * cross(J[0], J[1])) /
           detJ;
}

MappedPoint Cell::map(const ShapeValues& values) const {
    MappedPoint point{.J = {Point{1, 0, 0}, Point{0, 1, 0}, Point{0, 0, 1}}};
    const int dimension = parent().dimension;
    PointSum x;
    std::array<PointSum, 3> slopes;
    for (int node = 0; node < countOf(nodes); ++node) {
        x.add(values.N[node] * nodes[node]);
        // Measured from the first node, a small element far from the origin keeps its digits.
        const Point offset = nodes[node] - nodes[0];
        slopes[0].add(values.dN[node].x * offset);
        slopes[1].add(values.dN[node].y * offset);
        slopes[2].add(values.dN[node].z * offset);
    }
    point.x = x.value(dimension);
    for (int row = 0; row < dimension; ++row) {
        point.J.at(row) = slopes.at(row).value(dimension);
    }
    point.detJ = withoutNoise(dot(point.J[0], cross(point.J[1], point.J[2])),
                              norm(point.J[0]) * norm(point.J[1]) * norm(point.J[2]));
    return point;
}

Point Cell::naturalCoordinates(Point x) const {
    constexpr int mostIterations = 40;
    Point xi = parent().centre;
    for (int iteration = 0; iteration < mostIterations; ++iteration) {
        const MappedPoint point = at(xi);
        if (point.detJ == 0) {
            break;
        }
        Point next;
        for (int axis = 0; axis < 3; ++axis) {
            next[axis] = xi[axis] + dot(point.gradient(Point::along(axis)), x - point.x);
        }
        if (norm(std::exchange(xi, parent().clamped(next)) - parent().clamped(next)) < 1e-15) {
            break;
        }
    }
    for (int axis = 0; axis < 3; ++axis) {
        xi[axis] = std::abs(xi[axis] - std::round(xi[axis])) < 1e-13 ? std::round(xi[axis]) + 0.0 : xi[axis];
    }
    return xi;
}

bool Cell::isUndistorted() const {
    const MappedPoint centre = at(parent().centre);
    return std::ranges::all_of(firstIndices(countOf(nodes)), [&](int node) {
        return norm(centre.x + centre.step(parent().nodes[node] - parent().centre) - nodes[node]) <=
               1e-10 * norm(nodes[1] - nodes[0]);
    });
}

ParentSide::ParentSide(const ReferenceShape& parent, int side) : outline(parent.sideOutline) {
    std::vector<Point> corners;
    std::ranges::transform(parent.sides[side], std::back_inserter(corners),
                           [&](int corner) { return parent.nodes[corner]; });
    centre = std::accumulate(corners.begin(), corners.end(), Point{}) / countOf(corners);
    origin = between(outline, corners, {});
    for (int axis = 0; axis < dimensionOf(outline); ++axis) {
        tangents.at(axis) = between(outline, corners, Point::along(axis)) - origin;
    }
}

Point ParentSide::areaVector(const MappedPoint& point) const {
    if (outline == Outline::Point) {
        return normalised(point.step(origin));
    }
    return cross(point.step(tangents[0]),
                 outline == Outline::Line ? Point{0, 0, 1} : point.step(tangents[1]));
}

} // namespace femsteps
