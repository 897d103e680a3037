#pragma once

#include "io/library.hpp"
#include "window/dialogs.hpp"
#include "window/editor.hpp"
#include "window/homework_panel.hpp"
#include "window/navigation.hpp"
#include "window/viewport.hpp"

namespace femsteps {

struct KeyPress {
    /// As GLFW names it.
    int key = 0;
    bool control = false;
    bool shift = false;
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

    /// These two ask first if there is unsaved work.
    void open(const std::string& path);
    void quit();
    void offerLostWork();

private:
    void press(KeyPress press, double time);
    /// False if the key has nothing to do with editing or files.
    bool pressForEditing(KeyPress press);
    void menuItem(Panel& panel, const char* label, const char* shortcut, KeyPress key, bool isEnabled = true);
    /// Tells the user of an Error that the action throws.
    void attempt(const Action& action);
    void drawLesson(Panel& panel, Rect area);
    void drawFileMenu(Panel& panel);
    void drawEditMenu(Panel& panel);
    void drawExportMenu();
    void afterSaving(const Action& action);
    void openNew(const std::string& physics);
    void chooseAndOpen();
    void save(bool underNewName, const Action& then = nullptr);
    /// Keeps a copy of unsaved work, and asks about a change on disk.
    void guardEdits();
    void drawMenus(Panel& panel);
    void drawLessonsMenu(Panel& panel);
    void drawViewMenu(Panel& panel);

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
    Editor editor_;
    Dialogs dialogs_;
    /// The text of the last safety copy.
    std::string copied_;
    double zoom_ = 1;
    bool checksHomework_ = false;
    bool edits_ = false;
    bool keepsCopies_ = true;
    bool fullScreen_ = false;
    bool quits_ = false;
};

} // namespace femsteps
