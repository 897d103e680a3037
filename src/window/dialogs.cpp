#include "window/dialogs.hpp"
#include "base/text.hpp"
#include "window/theme.hpp"
#include <filesystem>
#include <fmt/format.h>
#include <imgui_stdlib.h>

namespace femsteps {
namespace {

/// The folders and problem files in the folder that `path` points into.
std::vector<std::string> entriesNear(const std::string& path) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    const fs::path folder = fs::path(path).parent_path();
    std::vector<std::string> entries;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
        const std::string name = entry.path().filename().string();
        if (!name.starts_with('.') &&
            (entry.is_directory(ignored) || contains(std::array{".toml", ".inp", ".dat", ".txt"},
                                                     lowerCase(entry.path().extension().string())))) {
            entries.push_back(name + (entry.is_directory(ignored) ? "/" : ""));
        }
    }
    std::ranges::sort(entries);
    entries.insert(entries.begin(), "../");
    return entries;
}

bool isPressed(ImGuiKey key) {
    return !ImGui::IsWindowAppearing() && ImGui::IsKeyPressed(ImGui::GetKeyIndex(key), false);
}

} // namespace

void Dialogs::ask(std::string title, std::string text, std::vector<std::pair<std::string, Action>> answers) {
    waiting_.push_back({std::move(title), std::move(text), std::move(answers)});
}

void Dialogs::tell(const Error& error) {
    ask("That cannot be done",
        fmt::format("{}{}. {}", error.place.file.empty() ? "" : error.place.text() + ": ",
                    error.place.file.empty() ? capitalised(error.cause) : error.cause, error.remedy));
}

void Dialogs::chooseFile(std::string title, std::string suggestion, bool writes,
                         std::function<void(Workbench&, const std::string&)> take) {
    waiting_.push_back({std::move(title), std::move(suggestion), {}, std::move(take), writes});
}

bool Dialogs::drawQuestion(Panel& panel, const Dialog& dialog) {
    ImGui::TextWrapped("%s", dialog.text.c_str());
    ImGui::Spacing();
    for (int index = 0; index < countOf(dialog.answers); ++index) {
        const auto& [label, action] = dialog.answers[index];
        if (toggleButton(label, index == 0) || (index == 0 && isPressed(ImGuiKey_Enter)) ||
            (index + 1 == countOf(dialog.answers) && isPressed(ImGuiKey_Escape))) {
            panel.actions.insert(panel.actions.end(), action ? 1 : 0, action);
            return true;
        }
        ImGui::SameLine();
    }
    return false;
}

bool Dialogs::drawChooser(Panel& panel, Dialog& dialog) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    if (ImGui::IsWindowAppearing()) {
        ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(-1);
    bool isChosen = ImGui::InputText(
        "##path", &dialog.text, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    ImGui::BeginChild("files", pixel({0, 14 * panel.em()}), false, ImGuiWindowFlags_NavFlattened);
    for (const std::string& entry : entriesNear(dialog.text)) {
        if (ImGui::Selectable(entry.c_str())) {
            const fs::path path(dialog.text);
            dialog.text = (path.parent_path() / entry).lexically_normal().string() +
                          (dialog.writes && entry.ends_with('/') ? path.filename().string() : "");
            isChosen = !dialog.writes;
        }
    }
    ImGui::EndChild();
    isChosen = toggleButton(dialog.writes ? "Save" : "Open", true) || isChosen;
    ImGui::SameLine();
    if (ImGui::Button("Cancel") || isPressed(ImGuiKey_Escape)) {
        return true;
    }
    if (!isChosen || dialog.text.empty()) {
        return false;
    }
    if (fs::is_directory(dialog.text, ignored)) {
        dialog.text = (fs::path(dialog.text) / "").string();
        return false;
    }
    const std::string path =
        dialog.text + (dialog.writes && !fs::path(dialog.text).has_extension() ? ".toml" : "");
    const Action action = [take = dialog.take, path](Workbench& bench) { take(bench, path); };
    dialog.writes&& fs::exists(path, ignored)
        ? ask("Replace the file?", path + " exists already.", {{"Replace", action}, {"Cancel", nullptr}})
        : panel.later(action);
    return true;
}

void Dialogs::draw(Panel& panel) {
    if (waiting_.empty()) {
        return;
    }
    Dialog& dialog = waiting_.front();
    if (!ImGui::IsPopupOpen(dialog.title.c_str())) {
        ImGui::OpenPopup(dialog.title.c_str());
    }
    ImGui::SetNextWindowPos(pixel({ImGui::GetIO().DisplaySize.x / 2, 7 * panel.em()}), ImGuiCond_Always,
                            {0.5, 0});
    ImGui::SetNextWindowSize(pixel({36 * panel.em(), 0}));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 2);
    ImGui::PushStyleColor(ImGuiCol_Border, colourOf(Ink::Accent));
    const bool isOpen = ImGui::BeginPopupModal(dialog.title.c_str(), nullptr, ImGuiWindowFlags_NoDecoration);
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    if (!isOpen) {
        return;
    }
    panel.painter.item(panel.painter.type().text(dialog.title, Face::Heading));
    if (dialog.take ? drawChooser(panel, dialog) : drawQuestion(panel, dialog)) {
        waiting_.pop_front();
        ImGui::CloseCurrentPopup();
        panel.animating = true;
    }
    ImGui::EndPopup();
}

} // namespace femsteps
