#include "window/controls_panel.hpp"

#include "base/text.hpp"

#include <imgui_stdlib.h>

namespace femsteps {
namespace {

constexpr int mostRowsShown = 4;

void drawControl(Panel& panel, const Control& control, double labelWidth) {
    const auto set = [&](const std::string& value) {
        panel.later([name = control.setting, value](Workbench& bench) { bench.set(name, value); });
    };
    std::string text = panel.bench.valueOf(control);
    const double fieldWidth = 7.2 * panel.em();
    ImGui::PushID(control.setting.c_str());
    panel.painter.item(panel.painter.type()
                           .scaled(0.9)
                           .in(text == control.written ? Ink::Text : Ink::Accent)
                           .prose(control.label),
                       labelWidth);
    tooltip(control.meaning);
    ImGui::SameLine();
    if (const std::optional<Amount> amount = amountOf(text)) {
        const auto [low, high] = control.range(*amount);
        double share = (amount->number - low) / (high - low);
        if (track("slider", share, ImGui::GetContentRegionAvail().x - fieldWidth)) {
            set(Amount{control.snapped(std::lerp(low, high, share)), amount->unit}.text());
        }
        ImGui::SameLine();
    }
    ImGui::SetNextItemWidth(-1);
    // What is being typed is kept aside, and takes effect when the field is left.
    ImGui::InputText("##value", &text, ImGuiInputTextFlags_AutoSelectAll);
    if (ImGui::IsItemEdited()) {
        panel.typed = text;
    }
    if (ImGui::IsItemDeactivatedAfterEdit()) {
        set(panel.typed);
    }
    ImGui::PopID();
}

void drawChoice(Panel& panel, const std::string& label, const std::string& setting,
                const std::vector<std::string>& choices, int current, double width) {
    widgetText(label, Ink::Muted);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(static_cast<float>(width * panel.em()));
    if (ImGui::BeginCombo(("##" + label).c_str(), choices[current].c_str())) {
        for (const std::string& choice : choices) {
            if (ImGui::Selectable(choice.c_str(), choice == choices[current])) {
                panel.later([setting, choice](Workbench& bench) { bench.set(setting, choice); });
            }
        }
        ImGui::EndCombo();
    }
    ImGui::SameLine();
}

} // namespace

double controlsHeight(const Workbench& bench) {
    const int rows = countOf(bench.controls());
    // Half of one more row shows that the list goes on.
    return ((rows > mostRowsShown ? mostRowsShown + 0.55 : rows) + 1) * ImGui::GetFrameHeightWithSpacing() +
           2 * ImGui::GetStyle().WindowPadding.y;
}

void drawControls(Panel& panel, const Rect& area) {
    const Region region("controls", area);
    double labelWidth = 0;
    for (const Control& control : panel.bench.controls()) {
        labelWidth = std::max(labelWidth, panel.painter.type().scaled(0.9).prose(control.label).width);
    }
    if (!panel.bench.controls().empty()) {
        ImGui::BeginChild("values", {0, -ImGui::GetFrameHeightWithSpacing()});
        for (const Control& control : panel.bench.controls()) {
            drawControl(panel, control, labelWidth);
        }
        ImGui::EndChild();
    }
    if (const Lesson* lesson = panel.bench.lesson()) {
        const Method& method = lesson->model().method;
        drawChoice(panel, "Constraints", "method.constraints", constraintMethodNames(),
                   static_cast<int>(method.constraints), 7.6);
        drawChoice(panel, "Solver", "method.solver", solverNames(), static_cast<int>(method.solver), 5.6);
    }
    if (panel.bench.hasSettings()) {
        if (ImGui::Button("Reset")) {
            panel.later(&Workbench::resetSettings);
        }
        tooltip("Back to the file's own values");
    }
}

} // namespace femsteps
