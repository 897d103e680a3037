#pragma once

#include <filesystem>
#include <string>

namespace femsteps {

/// UTF-8, UTF-16 or Windows-1252 as UTF-8 with plain line ends. Throws Error for what is no text.
std::string decodedText(std::string bytes, const std::string& path);
/// With U+FFFD for each control character, which a terminal would obey.
std::string withoutControls(const std::string& text);
/// The file's text, decoded. Throws Error.
std::string readTextFile(const std::string& path);
/// Replaces the file in one move, so that a crash leaves the old one whole. Throws Error.
void writeTextFile(const std::string& path, const std::string& text);
/// Where femsteps keeps what belongs to the user but to none of their folders.
std::filesystem::path dataFolder();
/// Where it keeps the user's settings.
std::filesystem::path configFolder();

} // namespace femsteps
