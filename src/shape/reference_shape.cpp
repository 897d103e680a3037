#include "shape/reference_shape.hpp"

#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace femsteps {
namespace {

std::vector<Point> cornersOf(Outline outline) {
    switch (outline) {
    case Outline::Line: return {{-1}, {1}};
    case Outline::Triangle: return {{0, 0}, {1, 0}, {0, 1}};
    case Outline::Quadrilateral: return {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    case Outline::Tetrahedron: return {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    case Outline::Brick:
        return {{-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1},
                {-1, -1, 1},  {1, -1, 1},  {1, 1, 1},  {-1, 1, 1}};
    default: return {Point{}};
    }
}

std::pair<Outline, std::vector<std::vector<int>>> sidesOf(Outline outline) {
    switch (outline) {
    case Outline::Triangle: return {Outline::Line, {{0, 1}, {1, 2}, {2, 0}}};
    case Outline::Quadrilateral: return {Outline::Line, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}};
    case Outline::Tetrahedron: return {Outline::Triangle, {{0, 1, 3}, {1, 2, 3}, {0, 3, 2}, {0, 2, 1}}};
    case Outline::Brick:
        return {Outline::Quadrilateral,
                {{0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}, {0, 3, 2, 1}, {4, 5, 6, 7}}};
    default: return {Outline::Point, {{0}, {1}}};
    }
}

ReferenceShape built(Shape shape, Outline outline, int order) {
    const std::vector<Point> corners = cornersOf(outline);
    const auto [sideOutline, sides] = sidesOf(outline);
    ReferenceShape parent{
        shape,       shapeNames()[static_cast<int>(shape)],
        outline,     dimensionOf(outline),
        order,       countOf(corners),
        corners,     std::accumulate(corners.begin(), corners.end(), Point{}) / countOf(corners),
        sideOutline, sides};
    for (const auto [from, to] : edgesOf(outline)) {
        for (int step = 1; step < order; ++step) {
            parent.nodes.push_back(((order - step) * corners[from] + step * corners[to]) / order);
        }
    }
    if (shape == Shape::Tri10 || shape == Shape::Quad9) {
        parent.nodes.push_back(parent.centre);
    }
    for (int face = 0; shape == Shape::Tet20 && face < countOf(sides); ++face) {
        parent.nodes.push_back((corners[sides[face][0]] + corners[sides[face][1]] + corners[sides[face][2]]) /
                               3);
    }
    for (const std::vector<int>& side : sides) {
        std::erase_if(parent.sideNodes.emplace_back(firstIndices(parent.nodeCount())), [&](int node) {
            const std::vector<double> shares = cornerShares(outline, parent.nodes[node]);
            return std::accumulate(side.begin(), side.end(), 0.0,
                                   [&](double sum, int corner) { return sum + shares[corner]; }) < 1 - 1e-9;
        });
    }
    return parent;
}

/// A simplex is the part of a grid of cubes where the coordinates descend, and each cube is cut along its
/// diagonal.
std::vector<std::vector<Point>> subdividedSimplex(int dimension, int parts) {
    std::vector<std::vector<Point>> cells;
    for (int cube = 0; cube < (dimension == 2 ? 1 : parts) * parts * parts; ++cube) {
        std::vector<int> axes = firstIndices(dimension);
        do {
            const std::array origin{cube % parts, cube / parts % parts, cube / parts / parts};
            std::vector<Point> cell{{1.0 * origin[0], 1.0 * origin[1], 1.0 * origin[2]}};
            std::ranges::for_each(axes, [&](int axis) { cell.push_back(cell.back() + Point::along(axis)); });
            std::ranges::transform(cell, cell.begin(), [parts](Point at) {
                return Point{at.x - at.y, at.y - at.z, at.z} / parts;
            });
            if (dot(cross(cell[1] - cell[0], cell[2] - cell[0]),
                    dimension == 2 ? Point{0, 0, 1} : cell[3] - cell[0]) < 0) {
                std::swap(cell[1], cell[2]);
            }
            if (std::ranges::all_of(cell, [](Point xi) { return xi.x >= 0 && xi.y >= 0; })) {
                cells.push_back(cell);
            }
        } while (std::ranges::next_permutation(axes).found);
    }
    return cells;
}

} // namespace

int dimensionOf(Outline outline) {
    return std::array{0, 1, 2, 2, 3, 3}.at(static_cast<int>(outline));
}

std::vector<std::array<int, 2>> edgesOf(Outline outline) {
    switch (outline) {
    case Outline::Triangle: return {{0, 1}, {1, 2}, {2, 0}};
    case Outline::Quadrilateral: return {{0, 1}, {1, 2}, {2, 3}, {3, 0}};
    case Outline::Tetrahedron: return {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
    case Outline::Brick:
        return {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6},
                {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}};
    default: return {{0, 1}};
    }
}

Point ReferenceShape::clamped(Point xi) const {
    for (int axis = 0; axis < 3; ++axis) {
        xi[axis] = axis < dimension ? std::clamp(xi[axis], isSimplex(outline) ? 0.0 : -1.0, 1.0) : 0;
    }
    return isSimplex(outline) ? xi / std::max(1.0, xi.x + xi.y + xi.z) : xi;
}

std::vector<std::array<int, 3>> ReferenceShape::monomials() const {
    std::vector<std::array<int, 3>> terms;
    const int span = order + 1;
    for (int index = 0; index < std::pow(span, dimension); ++index) {
        const std::array powers{index % span, index / span % span, index / span / span};
        // A serendipity term may have any number of first powers beside its higher ones.
        const int degree = std::accumulate(powers.begin(), powers.end(), 0) -
                           (isSerendipity() ? static_cast<int>(std::ranges::count(powers, 1)) : 0);
        if (degree <= order || !(isSimplex(outline) || isSerendipity())) {
            terms.push_back(powers);
        }
    }
    std::ranges::stable_sort(
        terms, {}, [](const std::array<int, 3>& powers) { return powers[0] + powers[1] + powers[2]; });
    return terms;
}

std::vector<std::string> shapeNames() {
    return {"line2", "line3",  "line4", "tri3",  "tri6",  "tri10", "quad4", "quad8",
            "quad9", "quad12", "tet4",  "tet10", "tet20", "hex8",  "hex20", "hex32"};
}

const ReferenceShape& reference(Shape shape) {
    static const std::vector<ReferenceShape> all = [] {
        std::vector<ReferenceShape> shapes;
        for (const Outline outline : {Outline::Line, Outline::Triangle, Outline::Quadrilateral,
                                      Outline::Tetrahedron, Outline::Brick}) {
            for (const int order :
                 outline == Outline::Quadrilateral ? std::vector{1, 2, 2, 3} : std::vector{1, 2, 3}) {
                shapes.push_back(built(static_cast<Shape>(shapes.size()), outline, order));
            }
        }
        return shapes;
    }();
    return all[static_cast<int>(shape)];
}

std::optional<Shape> shapeWith(int dimension, int nodes) {
    for (int index = static_cast<int>(Shape::Hex32); index >= 0; --index) {
        if (const ReferenceShape& parent = reference(static_cast<Shape>(index));
            parent.dimension == dimension && parent.nodeCount() == nodes) {
            return parent.shape;
        }
    }
    return std::nullopt;
}

Shape shapeOfOrder(Outline outline, int order) {
    auto shape = Shape::Line2;
    while (reference(shape).outline != outline || reference(shape).order != order) {
        shape = static_cast<Shape>(static_cast<int>(shape) + 1);
    }
    return shape;
}

std::vector<double> cornerShares(Outline outline, Point xi) {
    const std::vector<Point> corners = cornersOf(outline);
    std::vector<double> shares(corners.size(), 1);
    for (int corner = 0; corner < countOf(corners); ++corner) {
        for (int axis = 0; !isSimplex(outline) && axis < dimensionOf(outline); ++axis) {
            shares[corner] *= (1 + corners[corner][axis] * xi[axis]) / 2;
        }
        if (isSimplex(outline)) {
            shares[corner] = corner == 0 ? 1 - xi.x - xi.y - xi.z : xi[corner - 1];
        }
    }
    return shares;
}

Point between(Outline outline, const std::vector<Point>& corners, Point xi) {
    const std::vector<double> shares = cornerShares(outline, xi);
    Point sum;
    for (int corner = 0; corner < countOf(shares); ++corner) {
        sum = sum + shares[corner] * corners[corner];
    }
    return sum;
}

std::vector<std::vector<Point>> subdivided(Outline outline, int parts) {
    const int dimension = dimensionOf(outline);
    if (isSimplex(outline)) {
        return subdividedSimplex(dimension, parts);
    }
    std::vector<std::vector<Point>> cells;
    for (int cell = 0; cell < std::pow(parts, dimension); ++cell) {
        const std::array place{cell % parts, cell / parts % parts, cell / parts / parts};
        for (Point& corner : cells.emplace_back(cornersOf(outline))) {
            for (int axis = 0; axis < dimension; ++axis) {
                corner[axis] = (corner[axis] + 2 * place.at(axis) + 1 - parts) / parts;
            }
        }
    }
    return cells;
}

std::vector<std::vector<int>> tetrahedraOfBrick() {
    return {{0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}};
}

} // namespace femsteps
