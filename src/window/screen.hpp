#pragma once

#include "io/library.hpp"
#include "window/homework_panel.hpp"
#include "window/navigation.hpp"
#include "window/viewport.hpp"

namespace femsteps {

struct KeyPress {
    /// As GLFW names it.
    int key = 0;
    bool control = false;
};

/// Arranges the panels, and carries out the menus and the keys.
class Screen {
public:
    explicit Screen(Workbench& bench) : bench_(bench) {}

    /// Returns whether something moves, so that another frame is needed at once.
    bool draw(Painter& painter, double time, const std::vector<KeyPress>& keys);

    [[nodiscard]] std::string windowTitle() const;
    [[nodiscard]] double zoom() const { return zoom_; }
    [[nodiscard]] bool quits() const { return quits_; }
    [[nodiscard]] bool wantsFullScreen() const { return fullScreen_; }

private:
    void press(KeyPress press, double time);
    void drawMenus(Panel& panel);
    void drawLessonsMenu(Panel& panel);
    void drawViewMenu(Panel& panel);
    void drawOpenDialog(Panel& panel);
    void drawLeftSide(Panel& panel, const Rect& area);
    void drawRightSide(Panel& panel, Rect area);
    void drawExplanation(Panel& panel, const Rect& area);
    void noticeTurns(double time);

    Workbench& bench_;
    Viewport viewport_;
    PageView page_{{}};
    PageView explanation_{
        {.titleScale = 1, .margin = {1.4, 0.5}, .fitsHeight = false, .marksExplained = false}};
    HomeworkPanel homework_;
    PracticePanel practice_;
    Player player_;
    Pointed pointed_;
    std::string typed_;
    std::optional<std::vector<LibraryEntry>> lessons_;
    std::tuple<std::string, Position> shown_;
    std::vector<std::string> shownTrail_;
    std::string pathToOpen_;
    double zoom_ = 1;
    bool checksHomework_ = false;
    bool asksForFile_ = false;
    bool fullScreen_ = false;
    bool quits_ = false;
};

} // namespace femsteps
