#include "base/text.hpp"
#include "window/screen.hpp"

#include <GLFW/glfw3.h>
#include <imgui_stdlib.h>

#include "labs/labs.hpp"
#include <utility>

// The menus and the keys.
namespace femsteps {
namespace {

constexpr double zoomStep = 1.1;

void drawLabsMenu(Panel& panel) {
    const std::vector<std::string> labs = labTitles();
    for (int index = 0; index < countOf(labs); ++index) {
        if (ImGui::MenuItem(labs[index].c_str(), nullptr, false, panel.bench.lesson() != nullptr)) {
            panel.later([index](Workbench& bench) { bench.openLab(labNames()[index]); });
        }
    }
}

void drawHelp() {
    for (const auto& [what, how] : std::initializer_list<std::pair<const char*, const char*>>{
             {"Next page", "Right, Space, Page Down"},
             {"Previous page", "Left, Page Up"},
             {"Go to a step", "1 to 9"},
             {"First or last page of the step", "Home, End"},
             {"Play or pause", "P"},
             {"Edit the problem, or show its steps", "E"},
             {"To the comparison, or back to the steps", "L"},
             {"See where a number comes from", "Click it"},
             {"Back along the trail, or close it", "Backspace, Escape"},
             {"Copy a matrix", "Right-click it"},
             {"Go to an element's page", "Click the element"},
             {"Pan, or orbit a model in space", "Drag"},
             {"Pan a model in space", "Shift and drag"},
             {"Zoom the model", "Scroll"}}) {
        ImGui::MenuItem(what, how);
    }
}

} // namespace

bool Screen::pressForEditing(KeyPress press) {
    switch (press.control ? -press.key : press.key) {
    case GLFW_KEY_E: edits_ = !edits_; return true;
    case -GLFW_KEY_O: chooseAndOpen(); return true;
    case -GLFW_KEY_S: save(press.shift); return true;
    case -GLFW_KEY_Q: quit(); return true;
    case -GLFW_KEY_Z:
    case -GLFW_KEY_Y:
        bench_.changeSource(press.shift || press.key == GLFW_KEY_Y ? &OpenFile::redo : &OpenFile::undo);
        return true;
    default: break;
    }
    if (edits_ && press.key == GLFW_KEY_F) {
        editor_.fit();
    }
    if (edits_ && press.key == GLFW_KEY_DELETE) {
        editor_.deleteSelected(bench_);
    }
    return edits_ && !press.control && press.key != GLFW_KEY_F11;
}

void Screen::menuItem(Panel& panel, const char* label, const char* shortcut, KeyPress key, bool isEnabled) {
    if (ImGui::MenuItem(label, shortcut, false, isEnabled)) {
        panel.later([this, key, time = panel.time](Workbench&) { press(key, time); });
    }
}

void Screen::drawEditMenu(Panel& panel) {
    menuItem(panel, edits_ ? "Show the steps" : "Edit the problem", "E", {GLFW_KEY_E});
    menuItem(panel, "Undo", "Ctrl Z", {GLFW_KEY_Z, true}, bench_.source().canUndo());
    menuItem(panel, "Redo", "Ctrl Y", {GLFW_KEY_Y, true}, bench_.source().canRedo());
    if (ImGui::MenuItem("Write the adjusted values into the problem", nullptr, false, bench_.hasSettings())) {
        panel.later(&Workbench::keepSettings);
    }
}

void Screen::press(KeyPress press, double time) {
    if (pressForEditing(press)) {
        return;
    }
    const int section = bench_.position().section;
    const std::vector<std::string>& trail = bench_.trail();
    if (press.key >= GLFW_KEY_1 && press.key <= GLFW_KEY_9 && bench_.lesson() != nullptr &&
        press.key - GLFW_KEY_1 < countOf(bench_.lesson()->sections())) {
        bench_.goTo({press.key - GLFW_KEY_1, 0});
    }
    switch (press.control ? -press.key : press.key) {
    case GLFW_KEY_RIGHT:
    case GLFW_KEY_SPACE:
    case GLFW_KEY_PAGE_DOWN: bench_.turnPage(1); break;
    case GLFW_KEY_LEFT:
    case GLFW_KEY_PAGE_UP: bench_.turnPage(-1); break;
    case GLFW_KEY_HOME: bench_.goTo({section, 0}); break;
    case GLFW_KEY_END: bench_.goTo({section, bench_.pageCount()}); break;
    case GLFW_KEY_P: player_.toggle(time); break;
    case GLFW_KEY_F: viewport_.fit(); break;
    case GLFW_KEY_C: checksHomework_ = !checksHomework_; break;
    case GLFW_KEY_T: bench_.setPractice(!bench_.practises()); break;
    case GLFW_KEY_L: bench_.switchView(); break;
    case GLFW_KEY_F11: fullScreen_ = !fullScreen_; break;
    case GLFW_KEY_ESCAPE:
        checksHomework_ = checksHomework_ && !trail.empty();
        bench_.closeExplanation();
        bench_.cancel();
        break;
    case GLFW_KEY_BACKSPACE:
        trail.size() > 1 ? bench_.explain(trail[trail.size() - 2], countOf(trail) - 2)
                         : bench_.closeExplanation();
        break;

    case -GLFW_KEY_EQUAL: zoom_ = std::min(zoom_ * zoomStep, 2.0); break;
    case -GLFW_KEY_MINUS: zoom_ = std::max(zoom_ / zoomStep, 0.6); break;
    default: break;
    }
}

void Screen::drawLessonsMenu(Panel& panel) {
    if (!lessons_) {
        lessons_ = bundledLessons();
    }
    std::string chapter;
    for (const LibraryEntry& lesson : *lessons_) {
        if (std::exchange(chapter, lesson.chapter) != chapter) {
            widgetText(chapter, Ink::Muted);
        }
        if (ImGui::MenuItem(("   " + lesson.title).c_str(), nullptr, lesson.path == bench_.file())) {
            panel.later([this, path = lesson.path](Workbench&) { open(path); });
        }
    }
}

void Screen::drawViewMenu(Panel& panel) {
    NumberFormat format = bench_.format();
    ImGui::SliderInt("Digits", &format.digits, 2, 10, "%d", ImGuiSliderFlags_AlwaysClamp);
    ImGui::MenuItem("Pull a common factor out of matrices", nullptr, &format.commonFactor);
    if (format != bench_.format()) {
        panel.later([format](Workbench& bench) { bench.setFormat(format); });
    }
    ImGui::Separator();
    for (const auto& [label, shortcut, key] :
         {std::tuple{"Larger text", "Ctrl +", KeyPress{GLFW_KEY_EQUAL, true}},
          {"Smaller text", "Ctrl -", {GLFW_KEY_MINUS, true}},
          {"Fit the model", "F", {GLFW_KEY_F}},
          {"Full screen", "F11", {GLFW_KEY_F11}}}) {
        menuItem(panel, label, shortcut, key);
    }
}

void Screen::drawMenus(Panel& panel) {
    const auto menu = [](const char* label, const std::function<void()>& items) {
        if (ImGui::BeginMenu(label)) {
            items();
            ImGui::EndMenu();
        }
    };
    if (ImGui::BeginMenuBar()) {
        menu("File", [&] { drawFileMenu(panel); });
        menu("Edit", [&] { drawEditMenu(panel); });
        menu("Lessons", [&] { drawLessonsMenu(panel); });
        menu("Labs", [&] { drawLabsMenu(panel); });
        menu("Homework", [&] {
            ImGui::MenuItem("Check my answers", "C", &checksHomework_);
            if (ImGui::MenuItem("Practice: test me on each page", "T", bench_.practises())) {
                panel.later([](Workbench& bench) { bench.setPractice(!bench.practises()); });
            }
        });
        menu("View", [&] { drawViewMenu(panel); });
        menu("Help", drawHelp);
        const Box title = panel.painter.type().scaled(0.92).text(bench_.title(), Face::Heading);
        const double left = std::max<double>(ImGui::GetCursorScreenPos().x + panel.em(),
                                             0.375 * ImGui::GetWindowWidth() + 1.4 * panel.em());
        panel.painter.paint(title.drawing, {left, ImGui::GetFrameHeight() / 2 + 0.35 * panel.em()});
        if (bench_.hasOtherView() && !edits_) {
            ImGui::SetCursorPosX(static_cast<float>(ImGui::GetWindowWidth() - 11.5 * panel.em()));
            if (ImGui::MenuItem(
                    std::array{"Compare the methods ›", "‹ The seven steps", "‹ Back to the problem"}.at(
                        static_cast<int>(bench_.lesson()->view())))) {
                panel.later([this, time = panel.time](Workbench&) { press({GLFW_KEY_L}, time); });
            }
        }
        ImGui::EndMenuBar();
    }
}

} // namespace femsteps
