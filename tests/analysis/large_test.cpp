#include "base/text.hpp"
#include "quantity/derivation.hpp"
#include "quantity/quantities.hpp"
#include "support/catch.hpp"
#include "support/problems.hpp"
#include <fmt/format.h>

namespace femsteps::test {

namespace {

/// A unit square or cube of E = 1000 and nu = 0.25 on rollers, pulled by 10 along x.
std::string pulledBlock(const std::string& element, int divisions, bool holdsY = true) {
    const bool isSolid = element == "hex8";
    return fmt::format(R"(
physics = "{}"
mesh = {{ element = "{}", corners = {}, divisions = [{}] }}
material = [{{ E = 1000, nu = 0.25 }}]
prescribed = [{{ where = "x == 0", ux = 0 }}{}{}]
load = [{{ where = "x == 1", tx = 10 }}])",
                       isSolid ? "solid" : "plane-stress", element,
                       isSolid ? "[[0,0,0],[1,0,0],[1,1,0],[0,1,0],[0,0,1],[1,0,1],[1,1,1],[0,1,1]]"
                               : "[[0,0],[1,0],[1,1],[0,1]]",
                       join(std::vector(isSolid ? 3 : 2, std::to_string(divisions)), ","),
                       holdsY ? R"(, { where = "y == 0", uy = 0 })" : "",
                       isSolid ? R"(, { where = "z == 0", uz = 0 })" : "");
}

} // namespace

TEST_CASE("The large solvers find a uniform pull exactly, by every constraint method") {
    const auto [element, divisions] =
        GENERATE(table<std::string, int>({{"tri3", 60}, {"quad8", 30}, {"hex8", 12}}));
    const std::string method = GENERATE("elimination", "substitution", "lagrange");
    CAPTURE(element, method);
    const Quantities q(modelOf(pulledBlock(element, divisions), {{"method.constraints", method}}));
    const std::string corner = fmt::format("node[{}].", q.number("nodes"));
    REQUIRE(q.number("equations") > 5000);
    CHECK(q.number(corner + "ux") == Approx(0.01).epsilon(1e-9));
    CHECK(q.number(corner + "uy") == Approx(-0.0025).epsilon(1e-9));
    CHECK(q.number("equilibrium[1].reactions") == Approx(-10).epsilon(1e-9));
}

TEST_CASE("A large mechanism is found, and its motion is named") {
    const std::string element = GENERATE("tri3", "hex8");
    const std::string error = errorOf(pulledBlock(element, element == "hex8" ? 12 : 60, false));
    CAPTURE(error);
    CHECK(mentions(error, "mechanism"));
    CHECK(mentions(error, "uy"));
}

TEST_CASE("A stage of a large assembly is the sum of its elements") {
    const Quantities q(modelOf(pulledBlock("tri3", 60)));
    // Of each triangle's matrix the trace is E/(1 - nu^2) (1 + (1 - nu)/2) times (b.b + c.c)/(4A), and that
    // is 2.
    const double perElement = 1000 / (1 - 0.0625) * 1.375 * 2;
    for (const int count : {1, 3601, 7200}) {
        double trace = 0;
        q.value(fmt::format("assembly[{}].K", count)).forEachNonzero([&](int row, int column, double entry) {
            trace += row == column ? entry : 0;
        });
        CHECK(trace == Approx(count * perElement).epsilon(1e-10));
    }
}

} // namespace femsteps::test
