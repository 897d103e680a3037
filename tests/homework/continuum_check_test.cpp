#include "algebra/matrix.hpp"
#include "base/text.hpp"
#include "homework/check.hpp"
#include "support/catch.hpp"
#include "support/problems.hpp"
#include <Eigen/LU>
#include <fmt/core.h>
#include <numbers>

namespace femsteps::test {
namespace {

/// One triangle held at its first two nodes and loaded at the third, worked as a student would.
std::vector<WrittenAnswer> triangleHomework(const std::string& physics, const std::string& mistake,
                                            bool showsWorking) {
    const double E = 2.1e5;
    const double nu = 0.3;
    const bool isRing = physics == "axisymmetric";
    const bool inStress = mistake == "plane-stress-for-plane-strain" ||
                          (physics == "plane-stress" && mistake != "plane-strain-for-plane-stress");
    Matrix D =
        inStress
            ? Matrix(E / (1 - nu * nu) *
                     Matrix{{1, nu, 0, 0}, {nu, 1, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, (1 - nu) / 2}})
            : Matrix(
                  E / (1 + nu) / (1 - 2 * nu) *
                  Matrix{{1 - nu, nu, nu, 0}, {nu, 1 - nu, nu, 0}, {nu, nu, 1 - nu, 0}, {0, 0, 0, 0.5 - nu}});
    // The corners are (10, 0), (40, 5) and (22, 31).
    const double area = (30 * 31 - 12 * 5) / 2.0;
    const double radius = 24;
    const Matrix B{{-5 / (2 * area), 0},
                   {0, 30 / (2 * area)},
                   {isRing ? 1 / (3 * radius) : 0, 0},
                   {30 / (2 * area), -5 / (2 * area)}};
    const std::map<std::string, double> lost{{"thickness-left-out", 1 / 2.5},
                                             {"two-pi-r-left-out", 1 / (2 * std::numbers::pi * radius)},
                                             {"area-doubled", 2}};
    const Matrix K = B.transpose() * D * B * area * (isRing ? 2 * std::numbers::pi * radius : 2.5) *
                     (lost.contains(mistake) ? lost.at(mistake) : 1);
    const Vector a = K.partialPivLu().solve(Vector{{700, -1900}});
    const Vector stress = D * B * a;
    std::vector<WrittenAnswer> answers{{"solve.x", fmt::format("{:.4g} {:.4g}", a(0), a(1))},
                                       {"element[1].stress[2]", fmt::format("{:.4g}", stress(1))}};
    answers.insert(
        answers.end(), showsWorking ? 1 : 0,
        {"constrained.K", fmt::format("[{:.4g} {:.4g}; {:.4g} {:.4g}]", K(0, 0), K(0, 1), K(1, 0), K(1, 1))});
    return answers;
}

} // namespace

TEST_CASE("Mistakes in a triangle's law and volume are named, and right work is not accused") {
    const auto [physics, mistake] =
        GENERATE(table<std::string, std::string>({{"plane-stress", ""},
                                                  {"plane-strain", ""},
                                                  {"axisymmetric", ""},
                                                  {"plane-stress", "plane-strain-for-plane-stress"},
                                                  {"plane-strain", "plane-stress-for-plane-strain"},
                                                  {"plane-stress", "thickness-left-out"},
                                                  {"plane-strain", "thickness-left-out"},
                                                  {"plane-stress", "area-doubled"},
                                                  {"axisymmetric", "two-pi-r-left-out"}}));
    const bool showsWorking = GENERATE(true, false);
    CAPTURE(physics, mistake, showsWorking);
    const Quantities triangle(
        modelOf(fmt::format(R"(physics = "{}"
mesh = {{ nodes = [[10, 0], [40, 5], [22, 31]], elements = [[1, 2, 3]] }}
material = [{{ E = 2.1e5, nu = 0.3{} }}]
prescribed = [{{ nodes = [1, 2], ux = 0, uy = 0 }}]
load = [{{ nodes = [3], fx = 700, fy = -1900 }}]
method.integration = "centroid")",
                            physics, physics == "axisymmetric" ? "" : ", thickness = 2.5")));
    const CheckReport report = check(triangle, triangleHomework(physics, mistake, showsWorking));
    CHECK(join(transformed(report.diagnoses, [](const Diagnosis& found) { return found.id; }), " ") ==
          mistake);
    CHECK(report.firstWrongStep.has_value() == !mistake.empty());
}

TEST_CASE("A Jacobian left out of a rectangle's integral is named") {
    const Quantities rectangle(modelOf(R"(physics = "plane-stress"
mesh = { corners = [[0, 0], [6, 0], [6, 2], [0, 2]], divisions = [1, 1] }
material = [{ E = 900, nu = 0 }])"));
    // With nu = 0, k11 = E (b/a + a/2b)/3 = 550, k22 = 950 and k12 = E/8; detJ is 3.
    const CheckReport report = check(
        rectangle,
        {{"element[1].k[1,1]", "183.3"}, {"element[1].k[2,2]", "316.7"}, {"element[1].k[1,2]", "37.5"}});
    REQUIRE(report.diagnoses.size() == 1);
    CHECK(report.diagnoses[0].id == "detj-left-out");
}

} // namespace femsteps::test
