#include "cli/commands.hpp"
#include <chrono>
#include <fmt/core.h>
#include <iostream>
#include <unistd.h>

namespace femsteps {

ProgressListener terminalProgress() {
    using Clock = std::chrono::steady_clock;
    if (isatty(STDERR_FILENO) == 0) {
        return nullptr;
    }
    const Clock::time_point start = Clock::now() + std::chrono::seconds(1);
    // The line is wiped when the work lets go of its listener.
    const std::shared_ptr<Clock::time_point> due(new Clock::time_point(start),
                                                 [start](const Clock::time_point* next) {
                                                     std::cerr << (*next == start ? "" : "\r\033[K");
                                                     delete next;
                                                 });
    return [due](const std::string& work, double share) {
        if (Clock::now() >= *due) {
            *due = Clock::now() + std::chrono::milliseconds(200);
            std::cerr << fmt::format("\r\033[K{} ({:.0f}%; Ctrl C cancels)", work, 100 * share) << std::flush;
        }
    };
}

} // namespace femsteps
