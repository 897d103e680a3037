#include "window/screen.hpp"

#include "base/text.hpp"
#include "window/controls_panel.hpp"

#include <fmt/core.h>

#include <GLFW/glfw3.h>
#include <utility>

namespace femsteps {
namespace {

void paintPanel(const Rect& area, ImU32 colour) {
    paintRect(area.grown(1), ruleColour());
    paintRect(area, colour);
}

/// Cuts a strip of this height off the foot of `area`.
Rect cutFoot(Rect& area, double height) {
    area.high.y -= std::round(height);
    return {{area.low.x, area.high.y + 1}, {area.high.x, area.high.y + std::round(height)}};
}

} // namespace

void Screen::noticeTurns(double time) {
    const auto [file, position] = std::exchange(shown_, {bench_.file(), bench_.position()});
    if (file != bench_.file()) {
        viewport_ = {};
        page_.turn(-1e9);
    } else if (position != bench_.position()) {
        page_.turn(time);
    }
    if (std::exchange(shownTrail_, bench_.trail()) != shownTrail_) {
        explanation_.turn(time);
    }
}

void Screen::drawLeftSide(Panel& panel, const Rect& area) {
    if (checksHomework_) {
        homework_.drawForm(panel, area);
        return;
    }
    Rect figure = area;
    if (!bench_.showsProblem()) {
        paintPanel(figure, paperColour());
        viewport_.draw(panel, figure);
        return;
    }
    const Rect controls = cutFoot(figure, controlsHeight(bench_));
    paintPanel(figure, paperColour());
    viewport_.draw(panel, figure);
    drawControls(panel, controls);
}

void Screen::drawExplanation(Panel& panel, const Rect& area) {
    constexpr int mostCrumbs = 4;
    const std::vector<std::string>& trail = bench_.trail();
    const int count = countOf(trail);
    const double bar = ImGui::GetFrameHeight() + 0.4 * panel.em();
    paintPanel(area, noteColour());
    ImGui::SetCursorScreenPos(pixel(area.low + panel.em() * Point{1.4, 0.4}));
    for (int index = std::max(0, count - mostCrumbs); index < count; ++index) {
        if (index > 0) {
            widgetText("›", Ink::Muted);
            ImGui::SameLine();
        }
        if (index == count - 1) {
            widgetText(bench_.numbering().outward(trail[index]), Ink::Accent);
        } else if (ImGui::Button(
                       fmt::format("{}##{}", bench_.numbering().outward(trail[index]), index).c_str())) {
            panel.later([name = trail[index], index](Workbench& bench) { bench.explain(name, index); });
        }
        ImGui::SameLine();
    }
    ImGui::SetCursorScreenPos(pixel({area.high.x - 4.2 * panel.em(), area.low.y + 0.4 * panel.em()}));
    if (ImGui::Button("Close")) {
        panel.later(&Workbench::closeExplanation);
    }
    tooltip("Escape closes; Backspace goes back");
    const std::string clicked = explanation_.draw(panel, "explanation", bench_.explanation(),
                                                  bench_.revision(), {area.low + Point{0, bar}, area.high});
    if (!clicked.empty()) {
        panel.later([clicked, count](Workbench& bench) { bench.explain(clicked, count); });
    }
}

void Screen::drawRightSide(Panel& panel, Rect area) {
    if (bench_.practises() && !checksHomework_) {
        practice_.draw(panel, cutFoot(area, practice_.height(panel, area.width())));
    }
    // The page keeps its layout, and scrolls, while an explanation covers its foot.
    const double fullHeight = area.height();
    std::optional<Rect> explanation;
    if (!bench_.trail().empty()) {
        const double needed =
            explanation_.prepare(panel, bench_.explanation(), bench_.revision(), {area.width(), 0}) +
            ImGui::GetFrameHeight() + 0.5 * panel.em();
        explanation = cutFoot(area, std::min(needed, 0.52 * area.height()));
    }
    paintPanel(area, paperColour());
    const std::string clicked =
        checksHomework_ ? homework_.drawVerdicts(panel, area)
                        : page_.draw(panel, "page", bench_.page(), bench_.revision(), area, fullHeight);
    if (!clicked.empty()) {
        panel.later([clicked](Workbench& bench) { bench.explain(clicked); });
    }
    if (explanation) {
        drawExplanation(panel, *explanation);
    }
}

void Screen::drawLesson(Panel& panel, Rect area) {
    const Rect steps{{0, ImGui::GetFrameHeight()},
                     {area.high.x, std::round(ImGui::GetFrameHeight() + 2.5 * panel.em())}};
    drawStepBar(panel, steps);
    player_.draw(panel, cutFoot(area, ImGui::GetFrameHeight() + 2 * ImGui::GetStyle().WindowPadding.y));
    const double divide = std::round(0.375 * area.high.x);
    drawLeftSide(panel, {{0, steps.high.y}, {divide, area.high.y}});
    drawRightSide(panel, {{divide + 1, steps.high.y}, area.high});
}

void Screen::attempt(const Action& action) {
    try {
        action(bench_);
    } catch (const Error& error) {
        dialogs_.tell(error);
    }
}

bool Screen::draw(Painter& painter, double time, const std::vector<KeyPress>& keys) {
    const bool typing = ImGui::GetIO().WantTextInput || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);

    for (const KeyPress& key : keys) {
        // The text pane keeps the keyboard for long, and must still be saved from.
        const bool isFileKey = key.control && (key.key == GLFW_KEY_S || key.key == GLFW_KEY_Q);
        if (dialogs_.title().empty() && (!typing || isFileKey)) {
            attempt([&](Workbench&) { press(key, time); });
        }
    }
    noticeTurns(time);
    Panel panel{bench_, painter, typed_, time, pointed_};
    if (pointed_.link == Link{} && viewport_.selected() >= 0) {
        panel.pointed = {{.element = viewport_.selected()}, -1, true};
    }
    player_.advance(panel);
    const Rect area{{}, pointOf(ImGui::GetIO().DisplaySize)};
    ImGui::SetNextWindowPos({});
    ImGui::SetNextWindowSize(pixel(area.high));
    ImGui::Begin("femsteps", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_MenuBar |
                     ImGuiWindowFlags_NoScrollWithMouse);
    drawMenus(panel);
    ImGui::PushClipRect({}, pixel(area.high), false);
    if (edits_) {
        edits_ = editor_.draw(panel, {{0, ImGui::GetFrameHeight()}, area.high});
        panel.animating = panel.animating || !edits_;
    } else {
        drawLesson(panel, area);
    }
    ImGui::PopClipRect();
    dialogs_.draw(panel);
    ImGui::End();
    pointed_ = panel.pointing;
    for (const auto& action : panel.actions) {
        attempt(action);
    }
    attempt([this](Workbench&) { guardEdits(); });
    return panel.animating || !panel.actions.empty();
}

std::string Screen::windowTitle() const {
    const Position at = bench_.position();
    std::string where = checksHomework_
                            ? "Check homework"
                            : fmt::format("{}.{} {}", at.section + 1, at.page + 1, bench_.page().title);
    where = edits_ ? "Edit" : where;
    where = dialogs_.title().empty() ? where : dialogs_.title();
    return fmt::format(
        "{}{}{} – {}{} – femsteps", bench_.title(), bench_.source().isEdited() ? " (not saved)" : "",
        bench_.hasSettings() ? " (adjusted)" : "", where,
        bench_.trail().empty() ? "" : " – " + bench_.numbering().outward(bench_.trail().back()));
}

} // namespace femsteps
