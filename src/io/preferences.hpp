#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace femsteps {

enum class Palette : std::uint8_t { Light, Dark, HighContrast };
/// As the settings and the command line spell them.
std::vector<std::string> paletteNames();

/// What femsteps remembers between runs, in settings.toml in the user's configuration folder.
struct Preferences {
    static constexpr int leastZoom = 75;
    static constexpr int mostZoom = 250;

    Palette palette = Palette::Light;
    /// In per cent.
    int zoom = 100;
    int digits = 4;
    bool commonFactor = true;
    std::vector<std::string> lessonFolders{};
    /// Where the user last was: a file, and the address of a page.
    std::string lastFile{};
    std::string lastPage{};

    bool operator==(const Preferences&) const = default;
};

/// The defaults if there is no file. Throws Error for one that cannot be read.
Preferences loadPreferences();
/// Writes the values that differ from `before`, and leaves all else in the file as it is. Throws Error.
void savePreferences(const Preferences& now, const Preferences& before);

} // namespace femsteps
