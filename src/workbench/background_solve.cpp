#include "workbench/background_solve.hpp"

namespace femsteps {
namespace {

/// No Error, so that no step takes it for a fault of the problem.
struct Cancelled : std::exception {};

} // namespace

BackgroundSolve::BackgroundSolve(Model model) {
    model.listener = [state = state_](const std::string& work, double share) {
        if (state->isCancelled) {
            throw Cancelled();
        }
        const std::scoped_lock lock(state->guard);
        // The assembly within a time step or an iteration would only make the bar flicker.
        if (work != "Assembling" || state->progress.work == "Assembling" || state->progress.share == 0) {
            state->progress = {work, share};
        }
    };
    solved_ = std::async(std::launch::async, [problem = std::move(model)]() mutable {
        try {
            return std::make_shared<const Quantities>(std::move(problem));
        } catch (const std::bad_alloc&) {
            throw Error({}, "there is not enough memory for this problem",
                        "Use a coarser mesh, or fewer time steps.", Failure::Unsolvable);
        }
    });
}

Progress BackgroundSolve::progress() const {
    const std::scoped_lock lock(state_->guard);
    return state_->progress;
}

void Solves::dropCurrent() {
    std::erase_if(dropped_, [](const BackgroundSolve& solve) { return solve.isDone(); });
    if (current) {
        current->cancel();
        dropped_.push_back(std::move(*current));
        current.reset();
    }
}

} // namespace femsteps
