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

/// The folders and problem files in the folder that `path` points into.
std::vector<std::string> entriesNear(const std::string& path) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    const fs::path folder = fs::path(path).parent_path();
    std::vector<std::string> entries;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
        const std::string name = entry.path().filename().string();
        if (!name.starts_with('.') && (entry.is_directory(ignored) || name.ends_with(".toml"))) {
            entries.push_back(name + (entry.is_directory(ignored) ? "/" : ""));
        }
    }
    std::ranges::sort(entries);
    entries.insert(entries.begin(), "../");
    return entries;
}

} // namespace

void Screen::press(KeyPress press, double time) {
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
    case -GLFW_KEY_O: asksForFile_ = true; break;
    case -GLFW_KEY_Q: quits_ = true; break;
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
            panel.later([path = lesson.path](Workbench& bench) { bench.open(path); });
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
        if (ImGui::MenuItem(label, shortcut)) {
            press(key, panel.time);
        }
    }
}

void Screen::drawOpenDialog(Panel& panel) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    if (std::exchange(asksForFile_, false)) {
        pathToOpen_ = (fs::current_path(ignored) / "").string();
        ImGui::OpenPopup("open");
    }
    ImGui::SetNextWindowPos(pixel({2 * panel.em(), 4 * panel.em()}));
    if (!ImGui::BeginPopup("open")) {
        return;
    }
    ImGui::SetNextItemWidth(static_cast<float>(36 * panel.em()));
    bool chosen = ImGui::InputText("##path", &pathToOpen_, ImGuiInputTextFlags_EnterReturnsTrue);
    ImGui::BeginChild("files", pixel({0, 20 * panel.em()}));
    for (const std::string& entry : entriesNear(pathToOpen_)) {
        if (ImGui::Selectable(entry.c_str())) {
            pathToOpen_ = (fs::path(pathToOpen_).parent_path() / entry).lexically_normal().string();
            chosen = true;
        }
    }
    ImGui::EndChild();
    if (chosen && !fs::is_directory(pathToOpen_, ignored)) {
        panel.later([path = pathToOpen_](Workbench& bench) { bench.open(path); });
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
}

void Screen::drawMenus(Panel& panel) {
    const auto menu = [](const char* label, const std::function<void()>& items) {
        if (ImGui::BeginMenu(label)) {
            items();
            ImGui::EndMenu();
        }
    };
    if (ImGui::BeginMenuBar()) {
        menu("File", [&] {
            asksForFile_ = ImGui::MenuItem("Open…", "Ctrl O");
            quits_ = ImGui::MenuItem("Quit", "Ctrl Q");
        });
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
        if (bench_.hasOtherView()) {
            ImGui::SetCursorPosX(static_cast<float>(ImGui::GetWindowWidth() - 11.5 * panel.em()));
            if (ImGui::MenuItem(
                    std::array{"Compare the methods ›", "‹ The seven steps", "‹ Back to the problem"}.at(
                        static_cast<int>(bench_.lesson()->view())))) {
                panel.later([this, time = panel.time](Workbench&) { press({GLFW_KEY_L}, time); });
            }
        }
        ImGui::EndMenuBar();
    }
    drawOpenDialog(panel);
}

} // namespace femsteps
