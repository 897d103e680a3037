#include "workbench/palette.hpp"
#include <array>

namespace femsteps {

Point rgbOf(Ink ink) {
    // In the order of Ink. The series are the colour-blind safe set of Okabe and Ito, darkened where a line
    // needs it.
    constexpr std::array<unsigned, 16> colours{0xFFFFFF, 0x1B2028, 0x5A6472, 0xB4BBC5, 0x0B62C4, 0xC4490A,
                                               0x0A7D5C, 0xC2262E, 0x0072B2, 0xD07800, 0x009E73, 0xC0589A,
                                               0x3BA3DD, 0xD55E00, 0x7A6A00, 0x444444};
    const unsigned rgb = colours.at(static_cast<int>(ink));
    return {1.0 * (rgb >> 16U), 1.0 * ((rgb >> 8U) & 0xFFU), 1.0 * (rgb & 0xFFU)};
}

Point rgbOf(const Tile& tile) {
    // Brewer's scale from blue through yellow to red, which colour-blind eyes can read.
    constexpr std::array<Point, 7> scale{{{49, 84, 165},
                                          {116, 173, 209},
                                          {190, 226, 238},
                                          {255, 250, 191},
                                          {253, 190, 110},
                                          {244, 109, 67},
                                          {190, 30, 40}}};

    const double tint = tile.ink == Ink::Fault ? 0.85 : 0.16;
    const double share = tile.ink == Ink::Text ? 0.06 : tint;
    Point rgb = share * rgbOf(tile.ink) + (1 - share) * rgbOf(Ink::Paper);
    if (tile.level) {
        const double position = *tile.level * (scale.size() - 1);
        const int below = std::min(static_cast<int>(position), static_cast<int>(scale.size()) - 2);
        rgb = scale.at(below) + (position - below) * (scale.at(below + 1) - scale.at(below));
    }
    return tile.brightness * rgb;
}

} // namespace femsteps
