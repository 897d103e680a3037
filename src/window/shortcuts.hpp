#pragma once

#include "window/panel.hpp"

namespace femsteps {

/// The list of keys, in columns over this area.
void drawShortcuts(Panel& panel, const Rect& area);

} // namespace femsteps
