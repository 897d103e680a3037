// The time from an edit to the new page, laid out. Run: build/femsteps_bench FILE STEP PAGE SETTING VALUE..

#include "base/text.hpp"
#include "workbench/figure_layout.hpp"
#include "workbench/page_layout.hpp"
#include "workbench/workbench.hpp"

#include <algorithm>
#include <chrono>
#include <iostream>

int main(int count, char** arguments) {
    using namespace femsteps;
    constexpr int repeats = 21;
    if (count < 6) {
        std::cerr << "Usage: femsteps_bench FILE STEP PAGE SETTING VALUE..\n";
        return 2;
    }
    const TextWidth measure = [](const std::string& text, Face, double size) {
        return 0.5 * size * displayWidth(text);
    };
    const Rect viewport{{}, {480, 418}};
    Workbench bench;
    bench.open(arguments[1]);
    bench.goTo({std::atoi(arguments[2]) - 1, std::atoi(arguments[3]) - 1});
    std::vector<double> milliseconds;
    for (int repeat = 0; repeat < repeats; ++repeat) {
        const auto start = std::chrono::steady_clock::now();
        bench.set(arguments[4], arguments[5 + repeat % (count - 5)]);
        const Page& page = bench.page();
        layOutPage(page, {751, 580}, {&measure});
        page.plot ? drawPlot(*page.plot, viewport, {&measure})
                  : drawFigure(page.figure, viewport, {&measure});
        milliseconds.push_back(
            std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
    }
    std::ranges::sort(milliseconds);
    std::cout << bench.page().title << ": median " << milliseconds[repeats / 2] << " ms, slowest "
              << milliseconds.back() << " ms\n";
}
