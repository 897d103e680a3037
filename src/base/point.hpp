#pragma once

#include <cmath>

namespace femsteps {

/// A position or a direction. Coordinates that a problem does not use are zero.
struct Point {
    double x = 0;
    double y = 0;
    double z = 0;

    [[nodiscard]] double operator[](int axis) const { return this->*member(axis); }
    double& operator[](int axis) { return this->*member(axis); }
    bool operator==(const Point&) const = default;

    static Point along(int axis) {
        Point unit;
        unit[axis] = 1;
        return unit;
    }

private:
    static double Point::* member(int axis) {
        if (axis == 0) {
            return &Point::x;
        }
        return axis == 1 ? &Point::y : &Point::z;
    }
};

inline Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}
inline Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}
inline Point operator*(double factor, Point a) {
    return {factor * a.x, factor * a.y, factor * a.z};
}
inline Point operator/(Point a, double divisor) {
    return {a.x / divisor, a.y / divisor, a.z / divisor};
}
inline double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
inline Point cross(Point a, Point b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double norm(Point a) {
    // hypot is slow, and only needed where the squares leave the range of a double.
    const double square = dot(a, a);
    return square > 1e-280 && square < 1e280 ? std::sqrt(square) : std::hypot(a.x, a.y, a.z);
}
/// The unit vector along `a`, or zero.
inline Point normalised(Point a) {
    return norm(a) > 0 ? a / norm(a) : a;
}

} // namespace femsteps
