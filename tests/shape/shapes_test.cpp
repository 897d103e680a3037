#include "base/text.hpp"
#include "shape/cubature.hpp"
#include "shape/mapping.hpp"
#include "support/catch.hpp"
#include "support/problems.hpp"
#include <cmath>
#include <random>

namespace femsteps::test {
namespace {

double monomialAt(const std::array<int, 3>& powers, Point xi) {
    return std::pow(xi.x, powers[0]) * std::pow(xi.y, powers[1]) * std::pow(xi.z, powers[2]);
}

/// The powers up to this degree: in all, or in each coordinate.
std::vector<std::array<int, 3>> powersUpTo(int degree, int dimension, bool inEach) {
    std::vector<std::array<int, 3>> all;
    for (int index = 0; index < std::pow(degree + 1, dimension); ++index) {
        const std::array powers{index % (degree + 1), index / (degree + 1) % (degree + 1),
                                index / (degree + 1) / (degree + 1)};
        all.insert(all.end(), inEach || powers[0] + powers[1] + powers[2] <= degree ? 1 : 0, powers);
    }
    return all;
}

double exactIntegral(Outline outline, const std::array<int, 3>& powers) {
    double product = 1;
    for (int axis = 0; axis < dimensionOf(outline); ++axis) {
        const int power = powers.at(axis);
        product *= isSimplex(outline) ? std::tgamma(power + 1) : (1 + std::pow(-1, power)) / (power + 1);
    }
    return isSimplex(outline)
               ? product / std::tgamma(powers[0] + powers[1] + powers[2] + dimensionOf(outline) + 1)
               : product;
}

void checkAt(const ReferenceShape& parent, Point xi) {
    const auto [N, dN] = shapeValues(parent, xi);
    for (const std::array<int, 3>& powers : powersUpTo(parent.order, parent.dimension, false)) {
        double sum = 0;
        for (int node = 0; node < parent.nodeCount(); ++node) {
            sum += N[node] * monomialAt(powers, parent.nodes[node]);
        }
        CHECK(sum == near(monomialAt(powers, xi), 1e-12, 1e-12));
    }
    for (int axis = 0; axis < parent.dimension; ++axis) {
        const Point step = 1e-5 * Point::along(axis);
        for (int node = 0; node < parent.nodeCount(); ++node) {
            CHECK(
                dN[node][axis] ==
                near((shapeValues(parent, xi + step).N[node] - shapeValues(parent, xi - step).N[node]) / 2e-5,
                     1e-7, 1e-7));
        }
    }
}

} // namespace

TEST_CASE(
    "Every shape's functions are 1 at their own node, complete to their order, and have the right slopes") {
    const ReferenceShape& parent = reference(static_cast<Shape>(GENERATE(range(0, 16))));
    CAPTURE(parent.name);
    for (int node = 0; node < parent.nodeCount(); ++node) {
        const std::vector<double> N = shapeValues(parent, parent.nodes[node]).N;
        for (int other = 0; other < parent.nodeCount(); ++other) {
            CHECK(N[other] == near(other == node ? 1 : 0, 1e-13, 1e-13));
        }
    }
    std::mt19937 random(5);
    std::uniform_real_distribution<double> within(-1, 1);
    for (int trial = 0; trial < 5; ++trial) {
        checkAt(parent, parent.clamped({within(random), within(random), within(random)}));
    }
}

TEST_CASE("Every quadrature rule is exact to its degree") {
    const Outline outline = GENERATE(Outline::Line, Outline::Triangle, Outline::Quadrilateral,
                                     Outline::Tetrahedron, Outline::Brick);
    const int degree = GENERATE(range(0, 10));
    const Cubature rule = ruleOfDegree(outline, degree);
    double worst = 0;
    for (const std::array<int, 3>& powers : powersUpTo(degree, dimensionOf(outline), !isSimplex(outline))) {
        double sum = 0;
        for (const auto& [xi, weight] : rule) {
            sum += weight * monomialAt(powers, xi);
        }
        worst = std::max(worst, std::abs(sum - exactIntegral(outline, powers)));
    }
    CAPTURE(dimensionOf(outline), isSimplex(outline), degree);
    CHECK(worst < 1e-13);
}

} // namespace femsteps::test
