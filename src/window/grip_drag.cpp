#include "window/grip_drag.hpp"

#include <algorithm>
#include <utility>

namespace femsteps {

bool GripDrag::follow(Panel& panel, const Drawing& drawing, Point origin) {
    const Point mouse = pointOf(ImGui::GetMousePos()) - origin;
    const auto under =
        std::ranges::find_if(drawing.grips, [&](const Placed<Grip>& grip) { return grip.area.holds(mouse); });
    const bool hovers = under != drawing.grips.end() &&
                        ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem);
    if (hovers && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        held_ = under->part;
        grabbedAt_ = mouse.x;
        lastValue_ = under->part.handle.valueAt(under->part.handle.x);
    }
    if (held_) {
        const std::string value =
            held_->handle.valueAt(held_->handle.x + (mouse.x - grabbedAt_) * held_->xPerPixel);
        if (std::exchange(lastValue_, value) != value) {
            panel.later(
                [setting = held_->handle.setting, value](Workbench& bench) { bench.set(setting, value); });
        }
    }
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
        held_.reset();
    }
    if (hovers || held_) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    }
    return hovers || held_;
}

} // namespace femsteps
