#include "window/theme.hpp"

#include "window/font_data.hpp"

#include <backends/imgui_impl_opengl3.h>

#include <array>
#include <cstring>

namespace femsteps {
namespace {

void loadFont(double size) {
    static constexpr std::array<ImWchar, 9> ranges{0x20,   0x17F,  0x391,  0x3C9, 0x2010,
                                                   0x2079, 0x2212, 0x2212, 0};
    const std::span<const unsigned char> data = fontData(Face::Text);
    // The atlas frees the copy that it is given.
    void* copy = std::memcpy(IM_ALLOC(data.size()), data.data(), data.size());
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    atlas.AddFontFromMemoryTTF(copy, static_cast<int>(data.size()), static_cast<float>(std::round(size)),
                               nullptr, ranges.data());
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
}

} // namespace

ImU32 colourOf(Ink ink, double opacity) {
    // In the order of Ink. The series are the colour-blind safe set of Okabe and Ito, darkened where a line
    // needs it.
    constexpr std::array<ImU32, 16> colours{0xFFFFFF, 0x1B2028, 0x5A6472, 0xB4BBC5, 0x0B62C4, 0xC4490A,
                                            0x0A7D5C, 0xC2262E, 0x0072B2, 0xD07800, 0x009E73, 0xC0589A,
                                            0x3BA3DD, 0xD55E00, 0x7A6A00, 0x444444};
    const ImU32 rgb = colours.at(static_cast<int>(ink));
    return IM_COL32(rgb >> 16U, (rgb >> 8U) & 0xFFU, rgb & 0xFFU, std::lround(255 * opacity));
}

ImU32 colourOf(const Tile& tile) {
    // Brewer's scale from blue through yellow to red, which colour-blind eyes can read.
    constexpr std::array<Point, 7> scale{{{49, 84, 165},
                                          {116, 173, 209},
                                          {190, 226, 238},
                                          {255, 250, 191},
                                          {253, 190, 110},
                                          {244, 109, 67},
                                          {190, 30, 40}}};
    const ImVec4 ink = ImGui::ColorConvertU32ToFloat4(colourOf(tile.ink));
    const double tint = tile.ink == Ink::Fault ? 0.85 : 0.16;
    const double share = tile.ink == Ink::Text ? 0.06 : tint;
    Point rgb = 255 * (share * Point{ink.x, ink.y, ink.z} + (1 - share) * Point{1, 1, 1});
    if (tile.level) {
        const double position = *tile.level * (scale.size() - 1);
        const int below = std::min(static_cast<int>(position), static_cast<int>(scale.size()) - 2);
        rgb = scale.at(below) + (position - below) * (scale.at(below + 1) - scale.at(below));
    }
    rgb = tile.brightness * rgb;
    return IM_COL32(std::lround(rgb.x), std::lround(rgb.y), std::lround(rgb.z), 255);
}

void applyTheme(double em) {
    loadFont(1.04 * em);
    ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
    ImGui::StyleColorsLight();
    style.FrameRounding = style.GrabRounding = style.PopupRounding = 4;
    style.FramePadding = {8, 4};
    style.ItemSpacing = {8, 5};
    style.WindowPadding = {10, 8};
    style.WindowBorderSize = 0;
    style.ScrollbarSize = 11;
    style.ScaleAllSizes(static_cast<float>(em / 17));
    const auto paint = [&](std::initializer_list<ImGuiCol> parts, ImU32 colour) {
        for (const ImGuiCol part : parts) {
            style.Colors[part] = ImGui::ColorConvertU32ToFloat4(colour);
        }
    };
    paint({ImGuiCol_Text}, colourOf(Ink::Text));
    paint({ImGuiCol_TextDisabled}, colourOf(Ink::Muted));
    paint({ImGuiCol_WindowBg, ImGuiCol_MenuBarBg}, panelColour);
    paint({ImGuiCol_PopupBg}, paperColour);
    paint({ImGuiCol_ScrollbarBg}, 0);
    paint({ImGuiCol_Border, ImGuiCol_Separator}, ruleColour);
    paint({ImGuiCol_FrameBg, ImGuiCol_Button}, colourOf(Ink::Muted, 0.13));
    paint({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_Header},
          colourOf(Ink::Accent, 0.16));
    paint({ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive},
          colourOf(Ink::Accent, 0.26));
    paint({ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_CheckMark}, colourOf(Ink::Accent));
    paint({ImGuiCol_PlotHistogram}, colourOf(Ink::Accent, 0.45));
}

} // namespace femsteps
