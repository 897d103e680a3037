#pragma once

#include "workbench/drawing.hpp"

#include <imgui.h>

namespace femsteps {

inline constexpr ImU32 paperColour = IM_COL32(255, 255, 255, 255);
inline constexpr ImU32 panelColour = IM_COL32(244, 245, 247, 255);
inline constexpr ImU32 ruleColour = IM_COL32(217, 221, 227, 255);

ImU32 colourOf(Ink ink, double opacity = 1);
ImU32 colourOf(const Tile& tile);

/// Sets the widgets' colours, sizes and font for a text of `em` pixels. Call it between frames.
void applyTheme(double em);

inline ImVec2 pixel(Point point) {
    return {static_cast<float>(point.x), static_cast<float>(point.y)};
}
inline Point pointOf(ImVec2 vector) {
    return {vector.x, vector.y};
}

} // namespace femsteps
