#pragma once

#include <filesystem>
#include <string>
#include <vector>

// The lessons that come with femsteps.
namespace femsteps {

struct LibraryEntry {
    /// "Trusses", from the folder 03-trusses.
    std::string chapter{};
    std::string title{};
    std::string path{};
};

/// Empty if there is none.
std::filesystem::path lessonFolder();

/// Whether the path is that of a problem file among the lessons that come with femsteps.
bool isBundled(const std::string& path);
/// In the order of the course. Empty if the lessons cannot be found.
std::vector<LibraryEntry> bundledLessons();

/// The path of the lesson to start with. Throws Error.
std::string firstLesson();

} // namespace femsteps
