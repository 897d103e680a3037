#pragma once

#include "workbench/drawing.hpp"

namespace femsteps {

/// Red, green and blue, from 0 to 255.
Point rgbOf(Ink ink);
Point rgbOf(const Tile& tile);

} // namespace femsteps
