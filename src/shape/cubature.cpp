#include "shape/cubature.hpp"

#include "shape/quadrature.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace femsteps {
namespace {

Cubature productRule(const std::vector<int>& pointsPerAxis) {
    Cubature rule{{{}, 1}};
    int axis = 0;
    for (const int count : pointsPerAxis) {
        const Cubature inner = std::exchange(rule, {});
        for (const QuadraturePoint& along : gaussRule(count)) {
            for (const CubaturePoint& point : inner) {
                rule.push_back({point.xi + along.xi * Point::along(axis), point.weight * along.weight});
            }
        }
        ++axis;
    }
    return rule;
}

/// A Gauss rule on the square or cube, with one side shrunk to a corner.
Cubature collapsedRule(int dimension, int degree) {
    std::vector<int> counts{degree / 2 + 1, (degree + 1) / 2 + 1, degree / 2 + 2};
    counts.resize(dimension);
    Cubature rule = productRule(counts);
    for (auto& [xi, weight] : rule) {
        double room = 1;
        for (int axis = dimension - 1; axis >= 0; --axis) {
            weight *= room / 2;
            xi[axis] = room * (1 + xi[axis]) / 2;
            room -= xi[axis];
        }
    }
    return rule;
}

/// The points whose area or volume coordinates are all `near` but one.
void addOrbit(Cubature& rule, int dimension, double near, double weight) {
    const Point first{near, near, dimension == 3 ? near : 0};
    rule.push_back({first, weight});
    for (int axis = 0; axis < dimension; ++axis) {
        rule.push_back({first + (1 - (dimension + 1) * near) * Point::along(axis), weight});
    }
}

/// Those of Strang and Fix, and of Radon.
Cubature triangleRule(int degree) {
    const Point centre{1.0 / 3, 1.0 / 3};
    Cubature rule;
    if (degree <= 1) {
        return {{centre, 0.5}};
    }
    if (degree == 2) {
        addOrbit(rule, 2, 1.0 / 6, 1.0 / 6);
        return rule;
    }
    for (const double sign : {-1, 1}) {
        if (degree <= 4) {
            addOrbit(rule, 2, (8 - std::sqrt(10.0) + sign * std::sqrt(38 - 44 * std::sqrt(0.4))) / 18,
                     (620 + sign * std::sqrt(213125 - 53320 * std::sqrt(10.0))) / 7440);
        } else {
            addOrbit(rule, 2, (6 + sign * std::sqrt(15.0)) / 21, (155 + sign * std::sqrt(15.0)) / 2400);
        }
    }
    rule.insert(rule.end(), degree == 5 ? 1 : 0, {centre, 9.0 / 80});
    std::ranges::sort(rule, {}, [](const CubaturePoint& point) { return std::pair(point.xi.y, point.xi.x); });
    return rule;
}

} // namespace

Cubature ruleOfDegree(Outline outline, int degree) {
    const int dimension = dimensionOf(outline);
    if (!isSimplex(outline)) {
        return productRule(std::vector(dimension, degree / 2 + 1));
    }
    if (degree > (dimension == 2 ? 5 : 2)) {
        return collapsedRule(dimension, degree);
    }
    if (dimension == 2) {
        return triangleRule(degree);
    }
    if (degree <= 1) {
        return {{{0.25, 0.25, 0.25}, 1.0 / 6}};
    }
    Cubature rule;
    addOrbit(rule, 3, (5 - std::sqrt(5.0)) / 20, 1.0 / 24);
    return rule;
}

} // namespace femsteps
