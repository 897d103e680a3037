#include "base/text.hpp"
#include "handout/output_file.hpp"
#include "handout/picture.hpp"
#include "io/problem_text.hpp"
#include "io/templates.hpp"
#include "model/physics.hpp"
#include "window/screen.hpp"
#include "workbench/user_files.hpp"
#include <GLFW/glfw3.h>
#include <fmt/format.h>

// Opening, saving and exporting, with the questions that keep work from being lost.
namespace femsteps {
namespace {

/// A path beside the problem's file, or for one that has none in the current folder.
std::string suggestedPath(const OpenFile& source, const std::string& ending) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    const fs::path path =
        isBundled(source.path()) ? fs::path(source.path()).filename() : fs::path(source.path());
    return fs::absolute(path, ignored).replace_extension(ending).string();
}

} // namespace

void Screen::afterSaving(const Action& action) {
    if (!bench_.source().isEdited()) {
        action(bench_);
        return;
    }
    dialogs_.ask("Save your changes?",
                 std::filesystem::path(bench_.file()).filename().string() +
                     " has changes that are not saved.",
                 {{"Save", [this, action](Workbench&) { save(false, action); }},
                  {"Discard", action},
                  {"Cancel", nullptr}});
}

void Screen::open(const std::string& path) {
    afterSaving([this, path](Workbench& bench) {
        bench.open(path);
        addRecentFile(path);
        editor_ = {};
        keyboard_ = Keyboard::Pages;
        showsGallery_ = false;
        hasChosen_ = true;
    });
}

void Screen::resume() {
    if (!hasChosen_) {
        open(preferences_.lastFile);
        bench_.goToAddress(preferences_.lastPage);
    }
    showsGallery_ = false;
}

void Screen::remember() {
    std::error_code missing;
    if (const std::string file = std::filesystem::canonical(bench_.file(), missing).string();
        hasChosen_ && !missing) {
        preferences_.lastFile = file;
        preferences_.lastPage = bench_.address();
    }
    const Preferences before = std::exchange(remembered_, preferences_);
    try {
        if (remembers_) {
            savePreferences(preferences_, before);
        }
    } catch (const Error& error) {
        // Said once; the settings then last until the window closes.
        remembers_ = false;
        dialogs_.tell(error);
    }
}

void Screen::openNew(const std::string& physics) {
    afterSaving([this, physics](Workbench& bench) {
        bench.open(OpenFile("my-" + physics + ".toml", problemTemplate(physics)));
        editor_ = {};
        edits_ = true;
        showsGallery_ = false;
        hasChosen_ = true;
    });
}

void Screen::chooseAndOpen() {
    std::error_code ignored;
    dialogs_.chooseFile("Open", (std::filesystem::current_path(ignored) / "").string(), false,
                        [this](Workbench&, const std::string& path) { open(path); });
}

void Screen::save(bool underNewName, const Action& then) {
    const auto saveAs = [then](Workbench& bench, const std::string& path) {
        bench.changeSource([&](OpenFile& source) { source.saveAs(path); });
        addRecentFile(path);
        if (then) {
            then(bench);
        }
    };
    underNewName || !bench_.source().savesInPlace()
        ? dialogs_.chooseFile("Save as", suggestedPath(bench_.source(), ".toml"), true, saveAs)
        : saveAs(bench_, std::string(bench_.file()));
}

void Screen::quit() {
    if (dialogs_.title().empty()) {
        afterSaving([this](Workbench&) {
            keepSafetyCopy({});
            remember();
            quits_ = true;
        });
    }
}

void Screen::offerLostWork() {
    if (const std::optional<LostWork> found = findLostWork()) {
        const auto forget = [copy = found->copy](Workbench&) {
            std::error_code ignored;
            std::filesystem::remove(copy, ignored);
        };
        const auto restore = [this, forget, work = *found](Workbench& bench) {
            std::error_code ignored;
            OpenFile file = std::filesystem::exists(work.problemPath, ignored)
                                ? OpenFile(work.problemPath)
                                : OpenFile(work.problemPath, "");
            file.edit(work.text);
            forget(bench);
            bench.open(std::move(file));
            edits_ = true;
            showsGallery_ = false;
            hasChosen_ = true;
        };
        dialogs_.ask("Restore unsaved work?",
                     "femsteps stopped while " + found->problemPath + " had changes that were not saved.",
                     {{"Restore", restore}, {"Discard", forget}, {"Ask next time", nullptr}});
    }
}

void Screen::guardEdits() {
    const OpenFile& source = bench_.source();
    if (source.hasConflict() && dialogs_.title().empty()) {
        const auto resolving = [](bool takesFile) {
            return [takesFile](Workbench& bench) {
                bench.changeSource([&](OpenFile& file) { file.resolveConflict(takesFile); });
            };
        };
        dialogs_.ask("The file has changed on disk",
                     "You have changed it here too. If you take the file's version, Undo brings yours back; "
                     "if you keep yours, saving replaces the file's.",
                     {{"Take the file's", resolving(true)}, {"Keep mine", resolving(false)}});
    }
    if (const std::string unsaved = source.isEdited() ? source.text() : "";
        keepsCopies_ && !quits_ && std::exchange(copied_, unsaved) != unsaved) {
        keepsCopies_ = false; // A folder that cannot be written to is reported once.
        keepSafetyCopy(source);
        keepsCopies_ = true;
    }
}

void Screen::drawExportMenu() {
    const auto offer = [this](const std::string& label, const std::string& ending,
                              OutputRequest request = {}) {
        if (!ImGui::MenuItem(label.c_str(), ending.c_str())) {
            return;
        }
        request.options = {bench_.format(), {}, bench_.options().view};
        request.position = bench_.position();
        request.camera = viewport_.camera();
        request.problemText = bench_.source().text();
        request.settings = bench_.settings();
        dialogs_.chooseFile("Export", suggestedPath(bench_.source(), ending), true,
                            [this, request](Workbench& bench, const std::string& path) mutable {
                                request.path = path;
                                if (bench.lesson() != nullptr) {
                                    const std::vector<std::string> notes =
                                        writeOutput(*bench.lesson(), request);
                                    dialogs_.ask("Exported", "Wrote " + path + ". " + join(notes, " "));
                                }
                            });
    };
    offer("Worked solution", ".html");
    offer("Worked solution in LaTeX", ".tex");
    offer("Worksheet", ".html", {.isBlank = true});
    offer("Worksheet in LaTeX", ".tex", {.isBlank = true});
    ImGui::Separator();
    for (int figure = 0; figure < figureCount(bench_.page()); ++figure) {
        const std::string name =
            figure == 0 ? "The figure on the left" : fmt::format("Figure {} in the text", figure);
        offer(name, ".svg", {.figure = figure});
        offer(name + "##png", ".png", {.figure = figure});
    }
    ImGui::Separator();
    offer("Results for ParaView", ".vtu");
    offer("Results at the nodes", ".csv");
    offer("Results in the elements", ".csv", {.name = "elements"});
    offer("The matrix K", ".mtx");
    offer("Deck for CalculiX", ".inp");
}

void Screen::drawFileMenu(Panel& panel) {
    const auto list = [&panel](const char* label, const std::function<std::vector<std::string>()>& items,
                               const std::function<void(const std::string&)>& take) {
        if (ImGui::BeginMenu(label)) {
            for (const std::string& item : items()) {
                if (ImGui::MenuItem(item.c_str())) {
                    panel.later([take, item](Workbench&) { take(item); });
                }
            }
            ImGui::EndMenu();
        }
    };
    list("New", physicsNames, [this](const std::string& physics) { openNew(physics); });
    menuItem(panel, "Open…", "Ctrl O", {GLFW_KEY_O, true});
    list("Open recent", recentFiles, [this](const std::string& path) { open(path); });
    ImGui::Separator();
    menuItem(panel, "Save", "Ctrl S", {GLFW_KEY_S, true}, hasChosen_);
    menuItem(panel, "Save as…", "Ctrl Shift S", {GLFW_KEY_S, true, true}, hasChosen_);
    if (ImGui::BeginMenu("Export", hasChosen_ && bench_.lesson() != nullptr)) {
        drawExportMenu();
        ImGui::EndMenu();
    }
    ImGui::Separator();
    menuItem(panel, "Quit", "Ctrl Q", {GLFW_KEY_Q, true});
}

} // namespace femsteps
