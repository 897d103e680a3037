#pragma once

#include "window/panel.hpp"
#include <deque>

namespace femsteps {

using Action = std::function<void(Workbench&)>;

/// Asks one thing at a time: a question with buttons, or a file's name.
class Dialogs {
public:
    /// Enter gives the first answer, and Escape the last. An answer may have no action.
    void ask(std::string title, std::string text,
             std::vector<std::pair<std::string, Action>> answers = {{"OK", nullptr}});
    void tell(const Error& error);
    /// With `writes`, a file that exists is replaced only after asking.
    void chooseFile(std::string title, std::string suggestion, bool writes,
                    std::function<void(Workbench&, const std::string&)> take);
    void draw(Panel& panel);
    /// Of the one on show; else empty.
    [[nodiscard]] std::string title() const { return waiting_.empty() ? "" : waiting_.front().title; }

private:
    struct Dialog {
        std::string title{};
        /// The question, or the path so far.
        std::string text{};
        std::vector<std::pair<std::string, Action>> answers{};
        std::function<void(Workbench&, const std::string&)> take{};
        bool writes = false;
    };

    /// Both return whether the dialog is over.
    static bool drawQuestion(Panel& panel, const Dialog& dialog);
    bool drawChooser(Panel& panel, Dialog& dialog);

    std::deque<Dialog> waiting_;
};

} // namespace femsteps
