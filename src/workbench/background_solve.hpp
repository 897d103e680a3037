#pragma once

#include "quantity/quantities.hpp"
#include <atomic>
#include <chrono>
#include <future>
#include <mutex>

namespace femsteps {

struct Progress {
    std::string work = "Solving";
    double share = 0;
};

/// A problem being solved on another thread.
class BackgroundSolve {
public:
    explicit BackgroundSolve(Model model);

    [[nodiscard]] bool isDone(std::chrono::milliseconds patience = {}) const {
        return solved_.wait_for(patience) == std::future_status::ready;
    }
    /// Once it is done. Throws Error.
    std::shared_ptr<const Quantities> take() { return solved_.get(); }
    [[nodiscard]] Progress progress() const;
    /// The work stops when it next reports; the destructor waits for that.
    void cancel() { state_->isCancelled = true; }

private:
    struct State {
        std::mutex guard;
        Progress progress;
        std::atomic<bool> isCancelled = false;
    };

    std::shared_ptr<State> state_ = std::make_shared<State>();
    std::future<std::shared_ptr<const Quantities>> solved_;
};

/// The solve that is waited for, and the cancelled ones that have yet to notice.
class Solves {
public:
    Solves() = default;
    ~Solves() { dropCurrent(); }
    Solves(const Solves&) = delete;
    Solves(Solves&&) = default;
    Solves& operator=(const Solves&) = delete;
    Solves& operator=(Solves&&) = default;

    void dropCurrent();

    std::optional<BackgroundSolve> current;

private:
    std::vector<BackgroundSolve> dropped_;
};

} // namespace femsteps
