#pragma once

#include "shape/reference_shape.hpp"

#include <vector>

namespace femsteps {

struct CubaturePoint {
    Point xi{};
    double weight = 0;
};

/// Xi varies fastest, from low to high. The weights add up to the size of the parent element.
using Cubature = std::vector<CubaturePoint>;

/// A rule with positive weights that is exact for polynomials of this degree: on a triangle or a tetrahedron,
/// their whole degree; on any other shape, their degree in each coordinate.
Cubature ruleOfDegree(Outline outline, int degree);

} // namespace femsteps
