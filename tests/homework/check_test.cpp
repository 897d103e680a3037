#include "base/text.hpp"
#include "homework/check.hpp"
#include "support/problems.hpp"
#include "support/student.hpp"

#include <fmt/core.h>

#include <random>

namespace femsteps::test {
namespace {

/// Each is statically indeterminate, so that it still stands with an element left out, and has a settlement.
std::string exercise(const std::string& name) {
    const std::map<std::string, std::string> problems{{"bar", R"(physics = "bar"
mesh = { nodes = [0, 310, 720, 1010], elements = [[1, 2], [2, 3], [3, 4]] }
material = [{ E = 7.1e4, A = 613, alpha = 2.3e-5 }, { elements = [2], E = 2.07e5, A = 254, alpha = 1.2e-5 }]
prescribed = [{ nodes = [1], ux = 0 }, { nodes = [4], ux = 0.15 }]
load = [{ nodes = [2], fx = 31e3 }, { nodes = [3], fx = -12e3 }, { elements = [1, 2], dT = 35 }])"},
                                                      {"fan", R"(physics = "truss"
mesh = { nodes = [[0, 0], [1.3, 2.1], [-1.7, 1.2], [2.9, 0.8]], elements = [[2, 1], [1, 3], [4, 1]] }
material = [{ E = 2.1e8, A = 3.14e-4, alpha = 1.2e-5 }, { elements = [2], A = 7.07e-4 }]
prescribed = [{ nodes = [2, 4], ux = 0, uy = 0 }, { nodes = [3], ux = 0, uy = -1e-3 }]
load = [{ nodes = [1], fx = 17, fy = -43 }, { elements = [1], dT = 30 }])"},
                                                      {"panel", R"(physics = "truss"
mesh = { nodes = [[0, 0], [120, 0], [130, 90], [0, 75]], elements = [[1, 2], [2, 3], [3, 4], [1, 3], [4, 2]] }
material = [{ E = 29e3, A = 1.77, alpha = 6.5e-6 }, { elements = [4, 5], A = 0.785 }]
prescribed = [{ nodes = [1], ux = 0, uy = 0 }, { nodes = [4], ux = 0.04, uy = 0 }]
load = [{ nodes = [3], fx = 6, fy = -11 }, { elements = [3], dT = 60 }])"},
                                                      {"beam", R"(physics = "beam"
mesh = { nodes = [0, 4.2, 7.3, 12], elements = [[1, 2], [2, 3], [3, 4]] }
material = [{ E = 2e8, I = 8.3e-5 }]
prescribed = [{ nodes = [1, 4], uy = 0, rz = 0 }, { nodes = [2], uy = -4e-3 }]
load = [{ elements = [1, 2], qy = -13 }, { nodes = [3], fy = -27 }])"},
                                                      {"frame", R"(physics = "frame"
mesh = { nodes = [[0, 0], [1.5, 3.5], [6, 4.4], [7, 0]], elements = [[1, 2], [2, 3], [3, 4]] }
material = [{ E = 3e7, A = 0.12, I = 1.1e-2 }]
prescribed = [{ nodes = [1], ux = 0, uy = 0, rz = 0 }, { nodes = [4], ux = 0, uy = -2e-4, rz = 0 }]
load = [{ elements = [2], qn = -19 }, { nodes = [2], fx = 33 }])"}};
    return problems.at(name) + "\n";
}

std::vector<std::string> diagnosesOf(const CheckReport& report) {
    std::vector<std::string> ids;
    std::ranges::transform(report.diagnoses, std::back_inserter(ids), &Diagnosis::id);
    return ids;
}

Verdict verdictOn(const Quantities& quantities, const std::string& name, const std::string& text) {
    return check(quantities, {{name, text}}).answers.at(0).verdict;
}

} // namespace

TEST_CASE("Each planted mistake is named, from the whole working or from the final answers alone") {
    const auto [mistake, problems] =
        GENERATE(table<std::string, std::string>({{"mixed-units", "bar fan panel beam frame"},
                                                  {"diameter-for-radius", "bar fan panel beam frame"},
                                                  {"degrees-for-radians", "fan panel frame"},
                                                  {"sine-cosine-swapped", "fan panel frame"},
                                                  {"t-transposed", "fan panel frame"},
                                                  {"load-sign", "bar fan panel beam frame"},
                                                  {"element-left-out", "bar fan panel beam frame"},
                                                  {"overwritten", "bar beam frame"},
                                                  {"wrong-equations", "bar beam frame"},
                                                  {"settlement-dropped", "bar fan panel beam frame"},
                                                  {"penalty-in-k-only", "bar fan panel beam frame"},
                                                  {"fixed-end-moments-dropped", "beam frame"},
                                                  {"fixed-end-moments-reversed", "beam frame"},
                                                  {"element-loads-not-subtracted", "beam frame"},
                                                  {"thermal-strain-in-stress", "bar fan panel"}}));
    const bool showsWorking = GENERATE(true, false);
    for (const std::string& name : split(problems, ' ')) {
        CAPTURE(mistake, name, showsWorking);
        std::string text =
            exercise(name) +
            (mistake == "penalty-in-k-only" ? "method = { constraints = \"penalty\", penalty = 1e11 }" : "");
        // A free strain's load grows with E and A, and the student takes the loads from femsteps.
        if (const auto heat = text.find("dT = ");
            heat != std::string::npos && (mistake == "mixed-units" || mistake == "diameter-for-radius")) {
            text.replace(heat, 7, "dT = 0");
        }
        const Quantities quantities(modelOf(text));
        CHECK(diagnosesOf(check(quantities, homework(quantities, {mistake, 4, false, showsWorking}))) ==
              std::vector{mistake});
    }
}

TEST_CASE("Correct work is never accused, however it is rounded") {
    const std::string name = GENERATE("bar", "fan", "panel", "beam", "frame");
    const Habits habits{"", GENERATE(3, 4), GENERATE(true, false), GENERATE(true, false)};
    CAPTURE(name, habits.digits, habits.carriesRounded, habits.showsWorking);
    const Quantities quantities(modelOf(exercise(name)));
    const CheckReport report = check(quantities, homework(quantities, habits));
    for (const Marked& marked : report.answers) {
        CAPTURE(marked.answer.name);
        CHECK(marked.isRight());
    }
    CHECK(report.diagnoses.empty());
}

TEST_CASE("Numbers that no common mistake gives are not diagnosed") {
    const Quantities quantities(modelOf(exercise(GENERATE("fan", "beam"))));
    std::mt19937 random(7);
    for (int trial = 0; trial < 10; ++trial) {
        std::string text;
        quantities.value("solve.x").forEachNonzero([&](int, int, double right) {
            text += fmt::format("{:.4g} ", right * (1.2 + static_cast<double>(random() % 1000) / 300));
        });
        const CheckReport report = check(quantities, {{"solve.x", text}});
        CHECK(report.firstWrongStep == Step::Solve);
        CHECK(report.diagnoses.empty());
    }
}

TEST_CASE("A slip is found in its step and its entry, and later answers are judged given the slip") {
    const Quantities springs(modelIn("lessons/01-springs/1-three-springs.toml"));
    // With 700 for 600: 700 u2 = 400 u3 and -400 u2 + 1000 u3 = 2200.
    const CheckReport report = check(springs, {{"a", "[0 1.630 2.852 0]"},
                                               {"constrained.K", "[700 -400; -400 1000]"},
                                               {"element[1].force", "326"},
                                               {"element[3].force", "5"},
                                               {"element[2].k", "400*[1 -1; -1 1]"}});
    CHECK(report.firstWrongStep == Step::Constrain);
    std::vector<Verdict> verdicts;
    std::ranges::transform(report.answers, std::back_inserter(verdicts), &Marked::verdict);
    CHECK(verdicts ==
          std::vector{Verdict::Right, Verdict::Wrong, Verdict::Follows, Verdict::Follows, Verdict::Wrong});
    REQUIRE(report.answers[1].wrongEntries.size() == 1);
    CHECK(report.answers[1].wrongEntries[0].value == 700);
}

TEST_CASE("Small numbers are judged by their own digits") {
    const Quantities springs(modelIn("lessons/01-springs/1-three-springs.toml", {{"P", "2.2e-4 N"}}));
    CHECK(verdictOn(springs, "node[2].ux", "2.00e-7") == Verdict::Right);
    CHECK(verdictOn(springs, "node[2].ux", "2e-10 m") == Verdict::Right);
    CHECK(verdictOn(springs, "node[2].ux", "1e-7") == Verdict::Wrong);
    CHECK(verdictOn(springs, "node[2].ux", "0") == Verdict::Wrong);
    CHECK(verdictOn(springs, "a", "[0, 1e-7, 3e-7, 0]") == Verdict::Wrong);
    CHECK_THROWS_AS(verdictOn(springs, "node[2].ux", "2 kN"), Error);
}

TEST_CASE("A matrix is read as it is typed or pasted") {
    const Quantities springs(modelIn("lessons/01-springs/1-three-springs.toml"));
    const std::string text = GENERATE("[[600, -400], [-400, 1000]]", "600 -400\n-400 1000",
                                      "600,0\t-400\r\n-400\t1000\r\n", "10^3 × [0.6 −0.4; −0.4 1]",
                                      "K =\n\n   1.0e+03 *\n\n    0.6000   -0.4000\n   -0.4000    1.0000\n",
                                      "[0.6 -0.4; ? 1] kN/mm", "np.array([[600., -400.], [-400., 1000.]])");
    CAPTURE(text);
    CHECK(verdictOn(springs, "constrained.K", text) == Verdict::Right);
}

TEST_CASE("A system of another size is wrong, unless it is that of another method") {
    const Quantities springs(modelIn("lessons/01-springs/1-three-springs.toml"));
    CHECK(verdictOn(springs, "constrained.K", "[1 0 0 0; 0 600 -400 0; 0 -400 1000 0; 0 0 0 1]") ==
          Verdict::Right);
    CHECK(verdictOn(springs, "constrained.K", "[600 -400 0; -400 1000 -600; 0 -600 600]") == Verdict::Wrong);
}

} // namespace femsteps::test
