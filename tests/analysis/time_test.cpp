#include "analysis/solution.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/problems.hpp"
#include <fmt/core.h>
#include <numbers>

namespace femsteps::test {
namespace {

/// From the errors at time 2 with 400 and with 800 steps.
double observedOrder(const std::string& problem, const std::string& scheme, const std::string& result,
                     double exact) {
    const auto error = [&](int steps) {
        const Quantities run(
            modelOf(problem + fmt::format("\n[analysis]\ntype = \"transient\"\ndt = {}\nsteps = {}\n{}",
                                          2.0 / steps, steps, scheme)));
        return std::abs(run.number(fmt::format("time[{}].{}", steps, result)) - exact);
    };
    return std::log2(error(400) / error(800));
}

/// One mass of 1 on a spring of 4.
std::string oscillator(const std::string& tables) {
    return R"(physics = "spring"
mesh = { nodes = [0, 1], elements = [[1, 2]] }
material = [{ k = 4 }]
mass = [{ nodes = [2], m = 1 }]
)" + tables;
}

/// An insulated rod at one temperature throughout, with a capacity of 1.
std::string lump(const std::string& load) {
    return R"(physics = "heat"
mesh = { nodes = [0, 1], elements = [[1, 2]] }
material = [{ k = 0.01, rho = 1, c = 1, perimeter = 1 }]
initial = [{ T = 1 }]
load = [{ elements = "all", )" +
           load + " }]";
}

} // namespace

TEST_CASE("The theta family is of second order at one half, and else of first") {
    const auto [theta, order] =
        GENERATE(table<std::string, int>({{"0", 1}, {"0.5", 2}, {"\"2/3\"", 1}, {"1", 1}}));
    const auto [load, exact] = GENERATE(
        table<std::string, double>({{R"(h = 1, T_inf = "t")", 1 + 2 * std::exp(-2.0)},
                                    {R"(h = "t", T_inf = 0)", std::exp(-2.0)},
                                    {"emissivity = 1, sigma = 1, T_rad = 0", std::pow(7.0, -1.0 / 3)}}));
    CAPTURE(theta, load);
    CHECK(observedOrder(lump(load), "theta = " + theta, "node[2].T", exact) == near(order, 0.12));
}

TEST_CASE("Each structural scheme has its order in time, under a load and on a moving support") {
    const auto [scheme, order] = GENERATE(table<std::string, int>({{"beta = 0.25", 2},
                                                                   {"beta = 0", 2},
                                                                   {"beta = \"1/6\"", 2},
                                                                   {"gamma = 0.8\nbeta = 0.45", 1},
                                                                   {"scheme = \"three-point\"", 2},
                                                                   {"scheme = \"three-point\"\nbeta = 0", 2},
                                                                   {"scheme = \"modal\"", 2}}));
    // Both give u'' + 4 u = 4 sin t, so u = 4/3 sin t - 2/3 sin 2t + cos 2t.
    const std::string drive =
        GENERATE(as<std::string>(),
                 "prescribed = [{ nodes = [1], ux = 0 }]\nload = [{ nodes = [2], fx = \"4*sin(t)\" }]",
                 "prescribed = [{ nodes = [1], ux = \"sin(t)\" }]");
    CAPTURE(scheme, drive);
    CHECK(observedOrder(oscillator(drive + "\ninitial = [{ nodes = [2], ux = 1 }]"), scheme, "node[2].ux",
                        4.0 / 3 * std::sin(2) - 2.0 / 3 * std::sin(4) + std::cos(4)) == near(order, 0.12));
}

TEST_CASE("Mode superposition is exact for a damped oscillator, with any step") {
    const Quantities run(modelOf(oscillator(R"(prescribed = [{ nodes = [1], ux = 0 }]
initial = [{ nodes = [2], vx = 1 }]
analysis = { type = "transient", scheme = "modal", damping = [0.2, 0.05], dt = 2.5, steps = 2 })")));
    const double damped = std::sqrt(4 - 0.04);
    CHECK(run.number("time[2].node[2].ux") == near(std::exp(-1) * std::sin(5 * damped) / damped));
}

TEST_CASE("A support that moves drags the consistent mass with it") {
    // A bar whose end accelerates steadily, started in the shape that this needs, keeps that shape.
    const Quantities run(modelOf(R"(physics = "bar"
mesh = { nodes = [0, 1], elements = [[1, 2]] }
material = [{ E = 5, A = 1, rho = 1 }]
prescribed = [{ nodes = [1], ux = "t^2" }]
initial = [{ nodes = [2], ux = -0.2 }]
analysis = { type = "transient", dt = 0.3, steps = 10 })"));
    CHECK(run.number("node[2].ux") == near(9 - 0.2));
    CHECK(run.number("time[4].reaction[1].fx") == near(2));
    CHECK(run.number("time[4].element[1].stress") == near(-1));
}

TEST_CASE("Rotations without mass follow the deflections at once") {
    const Quantities run(modelOf(R"(physics = "beam"
mesh = { nodes = [0, 1], elements = [[1, 2]] }
material = [{ E = 1, I = 1 }]
mass = [{ nodes = [2], m = 3 }]
prescribed = [{ nodes = [1], uy = 0, rz = 0 }]
initial = [{ nodes = [2], uy = 1 }]
analysis = { type = "transient", dt = 0.002, steps = 500 })"));
    CHECK(run.number("node[2].uy") == near(std::cos(1), 1e-6));
    CHECK(run.number("time[0].node[2].rz") == near(1.5));
}

TEST_CASE("An unstable step warns and runs, until its numbers overflow") {
    const std::string problem = oscillator(R"(prescribed = [{ nodes = [1], ux = 0 }]
initial = [{ nodes = [2], ux = 1 }]
analysis = { type = "transient", beta = 0, dt = 1.5, steps = 400 })");
    const Quantities run(modelOf(problem));
    CHECK(run.number("critical_dt") == near(1));
    CHECK(mentions(run.notes().at(0), "critical time step 1,"));
    CHECK(run.number("time[1].node[2].ux") == near(-3.5));
    CHECK_THROWS_AS(run.number("time[400].node[2].ux"), Error);
    CHECK(Quantities(modelOf(problem, {{"analysis.dt", "0.99"}})).notes().empty());
}

} // namespace femsteps::test
