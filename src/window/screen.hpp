#pragma once

#include "io/library.hpp"
#include "io/preferences.hpp"
#include "window/dialogs.hpp"
#include "window/editor.hpp"
#include "window/gallery.hpp"
#include "window/homework_panel.hpp"
#include "window/navigation.hpp"
#include "window/viewport.hpp"

namespace femsteps {

struct KeyPress {
    /// As GLFW names it.
    int key = 0;
    bool control = false;
    bool shift = false;
    /// Whether it typed a question mark, on whichever keyboard.
    bool asks = false;
};

/// What the arrow keys move through.
enum class Keyboard : std::uint8_t { Pages, Controls, Menus };

/// Arranges the panels, and carries out the menus and the keys.
class Screen {
public:
    struct Start {
        Preferences preferences{};
        bool showsGallery = false;
        bool presents = false;
        /// Whether changes to the preferences are written to the user's settings.
        bool remembers = false;
    };

    Screen(Workbench& bench, const Start& start);

    /// Returns whether something moves, so that another frame is needed at once.
    bool draw(Painter& painter, double time, const std::vector<KeyPress>& keys);

    [[nodiscard]] std::string windowTitle() const;
    /// The widgets grow less than the pages do, since they have to fit the window.
    [[nodiscard]] double widgetZoom() const {
        return std::min(preferences_.zoom / 100.0, 1.25) * (presents_ ? 1.2 : 1);
    }
    [[nodiscard]] Palette palette() const { return preferences_.palette; }
    [[nodiscard]] Keyboard keyboard() const {
        return dialogs_.title().empty() ? keyboard_ : Keyboard::Controls;
    }
    void tell(const Error& error) { dialogs_.tell(error); }
    /// Writes the preferences, and where the user is, if they have changed.
    void remember();
    [[nodiscard]] bool quits() const { return quits_; }
    [[nodiscard]] bool wantsFullScreen() const { return fullScreen_ || presents_; }

    /// These two ask first if there is unsaved work.
    void open(const std::string& path);
    void quit();
    void offerLostWork();

private:
    void press(KeyPress press, double time);
    /// False if the key has nothing to do with editing or files.
    bool pressForEditing(KeyPress press);
    /// The same for the keys that work on every screen, for those that turn pages, and for those of the
    /// model.
    bool pressAnywhere(KeyPress press);
    bool pressForPages(KeyPress press);
    bool pressForModel(KeyPress press);
    /// Gives the key to whatever has the keyboard.
    void takeKey(KeyPress key, double time);
    void takeKeys(const std::vector<KeyPress>& keys, double time);
    void changeZoom(int by);
    void drawGallery(Panel& panel, const Rect& area);

    void resume();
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

    std::tuple<std::string, Position> shown_;
    std::vector<std::string> shownTrail_;
    Editor editor_;
    Dialogs dialogs_;
    /// The text of the last safety copy.
    std::string copied_;
    Gallery gallery_;
    Preferences preferences_;
    /// As last written, or as the window started.
    Preferences remembered_;
    bool remembers_ = false;
    /// The title of the problem where the user last was.
    std::string lastTitle_;

    bool showsGallery_ = false;
    /// Whether the workbench holds a problem that the user has chosen.
    bool hasChosen_ = true;
    bool showsShortcuts_ = false;
    bool presents_ = false;
    bool showsSliders_ = false;
    bool isBlank_ = false;
    Keyboard keyboard_ = Keyboard::Pages;
    bool entersMenus_ = false;
    bool hasPopup_ = false;
    int lastKey_ = 0;
    bool checksHomework_ = false;
    bool edits_ = false;
    bool keepsCopies_ = true;
    bool fullScreen_ = false;
    bool quits_ = false;
};

} // namespace femsteps
