#include "base/parallel.hpp"

#include <algorithm>
#include <future>
#include <thread>
#include <vector>

namespace femsteps {

void inParallel(int count, int least, const std::function<void(int, int)>& work) {
    constexpr int mostThreads = 8;
    const int parts =
        count < 2 * least
            ? 1
            : std::clamp(std::min(count / least, static_cast<int>(std::thread::hardware_concurrency())), 1,
                         mostThreads);
    const auto start = [&](int part) { return static_cast<int>(1LL * count * part / parts); };
    std::vector<std::future<void>> others;
    for (int part = 1; part < parts; ++part) {
        others.push_back(std::async(work, start(part), start(part + 1)));
    }
    work(0, start(1));
    for (std::future<void>& other : others) {
        other.get();
    }
}

} // namespace femsteps
