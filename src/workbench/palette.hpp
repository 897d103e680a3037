#pragma once

#include "workbench/drawing.hpp"

namespace femsteps {

enum class Palette : std::uint8_t { Light, Dark, HighContrast };

/// As the settings and the command line spell them.
std::vector<std::string> paletteNames();

/// Red, green and blue, from 0 to 255.
Point rgbOf(Ink ink, Palette palette = Palette::Light);
Point rgbOf(const Tile& tile, Palette palette = Palette::Light);

} // namespace femsteps
