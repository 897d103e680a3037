#pragma once

#include "window/panel.hpp"

namespace femsteps {

/// Lets the mouse move the handles of a drawing's plots.
class GripDrag {
public:
    /// True while the mouse is on a handle or holds one.
    bool follow(Panel& panel, const Drawing& drawing, Point origin);

private:
    std::optional<Grip> held_;
    double grabbedAt_ = 0;
    std::string lastValue_;
};

} // namespace femsteps
