#pragma once

#include "workbench/open_file.hpp"

// What the window remembers in the user's data folder.
namespace femsteps {

/// The latest first; only those that still exist.
std::vector<std::string> recentFiles();
void addRecentFile(const std::string& path);

/// Work that a femsteps which no longer runs had not saved.
struct LostWork {
    std::string problemPath{};
    std::string text{};
    /// Where it is kept.
    std::filesystem::path copy{};
};

/// Keeps a copy of the edits for the case of a crash, or with none removes it. Throws Error.
void keepSafetyCopy(const OpenFile& file);
std::optional<LostWork> findLostWork();

} // namespace femsteps
