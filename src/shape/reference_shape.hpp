#pragma once

#include "base/point.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// The parent elements. Corners come first, then the nodes of each edge, then those of the faces or the
// inside.
namespace femsteps {

enum class Outline : std::uint8_t { Point, Line, Triangle, Quadrilateral, Tetrahedron, Brick };

enum class Shape : std::uint8_t {
    Line2,
    Line3,
    Line4,
    Tri3,
    Tri6,
    Tri10,
    Quad4,
    Quad8,
    Quad9,
    Quad12,
    Tet4,
    Tet10,
    Tet20,
    Hex8,
    Hex20,
    Hex32
};

int dimensionOf(Outline outline);
inline bool isSimplex(Outline outline) {
    return outline == Outline::Triangle || outline == Outline::Tetrahedron;
}
/// Two corners each.
std::vector<std::array<int, 2>> edgesOf(Outline outline);

struct ReferenceShape {
    Shape shape = Shape::Line2;
    std::string name{};
    Outline outline = Outline::Line;
    int dimension = 1;
    /// The degree of the shape functions along an edge.
    int order = 1;
    int corners = 2;
    /// In natural coordinates.
    std::vector<Point> nodes{};
    Point centre{};
    Outline sideOutline = Outline::Point;
    /// The corners of each side, counter-clockwise as seen from outside.
    std::vector<std::vector<int>> sides{};
    /// All the nodes of each side.
    std::vector<std::vector<int>> sideNodes{};

    [[nodiscard]] int nodeCount() const { return static_cast<int>(nodes.size()); }
    /// Whether it is a quadrilateral or a brick with nodes on its edges alone.
    [[nodiscard]] bool isSerendipity() const {
        return order > 1 && !isSimplex(outline) && dimension > 1 && shape != Shape::Quad9;
    }
    /// The nearest point of the parent element.
    [[nodiscard]] Point clamped(Point xi) const;
    /// The powers of xi, eta and zeta in each term of its polynomial, by degree.
    [[nodiscard]] std::vector<std::array<int, 3>> monomials() const;
};

const ReferenceShape& reference(Shape shape);
/// In the order of the enumeration.
std::vector<std::string> shapeNames();
/// The shape with this dimension and this many nodes; with twenty nodes in space, the brick.
std::optional<Shape> shapeWith(int dimension, int nodes);
/// Of the quadratic quadrilaterals, quad8.
Shape shapeOfOrder(Outline outline, int order);

/// The corners' own linear shape functions.
std::vector<double> cornerShares(Outline outline, Point xi);
/// The point at `xi` of a straight-sided cell with these corners.
Point between(Outline outline, const std::vector<Point>& corners, Point xi);
/// The parent element cut into cells of its own kind, `parts` along each edge: the corners of each.
std::vector<std::vector<Point>> subdivided(Outline outline, int parts);
/// The six tetrahedra of a brick, by its corners. Those of neighbouring bricks meet face to face.
std::vector<std::vector<int>> tetrahedraOfBrick();

} // namespace femsteps
