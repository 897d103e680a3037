#pragma once

#include "shape/reference_shape.hpp"

#include <array>
#include <vector>

// The isoparametric map from a parent element to a real one.
namespace femsteps {

struct ShapeValues {
    std::vector<double> N{};
    /// By the natural coordinates.
    std::vector<Point> dN{};
};

ShapeValues shapeValues(const ReferenceShape& parent, Point xi);

struct MappedPoint {
    Point x{};
    /// Row i is the derivative of x by natural coordinate i. Rows beyond the dimension are unit vectors.
    std::array<Point, 3> J{};
    double detJ = 0;

    /// Derivatives by the natural coordinates as derivatives by x, y and z.
    [[nodiscard]] Point gradient(Point slopes) const;
    /// The step in x for a step in the natural coordinates.
    [[nodiscard]] Point step(Point natural) const {
        return natural.x * J[0] + natural.y * J[1] + natural.z * J[2];
    }
};

/// An element's shape and where its nodes are.
struct Cell {
    Shape shape = Shape::Line2;
    std::vector<Point> nodes{};

    [[nodiscard]] const ReferenceShape& parent() const { return reference(shape); }
    [[nodiscard]] MappedPoint map(const ShapeValues& values) const;
    [[nodiscard]] MappedPoint at(Point xi) const { return map(shapeValues(parent(), xi)); }
    /// The natural coordinates of `x`, or of a point of the element near it.
    [[nodiscard]] Point naturalCoordinates(Point x) const;
    /// Whether J is the same everywhere.
    [[nodiscard]] bool isUndistorted() const;
};

/// A side of the parent element, with coordinates of its own.
struct ParentSide {
    ParentSide(const ReferenceShape& parent, int side);

    [[nodiscard]] Point naturalCoordinates(Point own) const {
        return origin + own.x * tangents[0] + own.y * tangents[1];
    }
    /// The outward normal, as long as the real side is per unit of the side's own coordinates.
    [[nodiscard]] Point areaVector(const MappedPoint& point) const;

    Outline outline;
    Point centre{};
    Point origin{};
    std::array<Point, 2> tangents{};
};

} // namespace femsteps
