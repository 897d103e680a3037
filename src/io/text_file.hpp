#pragma once

#include "base/error.hpp"

namespace femsteps {

/// The file's text as UTF-8, without a byte-order mark. Throws Error.
std::string readTextFile(const std::string& path);

/// Replaces the file in one move, so that a crash leaves the old one whole. Throws Error.
void writeTextFile(const std::string& path, const std::string& text);

} // namespace femsteps
