#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/problems.hpp"
#include "workbench/workbench.hpp"
#include <thread>

namespace femsteps::test {

TEST_CASE("A long run leaves the last pages up, and gives way to a newer edit or to Cancel") {
    Workbench bench;
    bench.open(inProject("lessons/13-time/3-quenched-bar.toml"));
    // With a conductivity that depends on T, each of these steps assembles anew.
    bench.set("material[1].k", "35 + T/100");
    const Lesson* before = bench.lesson();
    bench.setBackground(true);
    bench.set("analysis.steps", "1000000");
    REQUIRE(bench.progress());
    CHECK(bench.lesson() == before);
    CHECK(bench.turnPage(1));
    SECTION("a newer edit") {
        bench.set("analysis.steps", "3");
        while (bench.catchUp()) {
            std::this_thread::yield();
        }
        CHECK(bench.lesson()->model().analysis.steps == 3);
        CHECK(bench.position() == Position{0, 1});
    }
    SECTION("Cancel") {
        bench.cancel();
        CHECK_FALSE(bench.progress());
        CHECK(bench.lesson() == nullptr);
        CHECK(bench.page().title == "There is no solution yet");
    }
}

} // namespace femsteps::test
