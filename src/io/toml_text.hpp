#pragma once

#include "io/document.hpp"
#include <string>

// TOML as text.
namespace femsteps {

/// With what a PDF or a word processor brings made into TOML: curly quotes, Unicode minus signs and spaces,
/// and numbers like .5 or 2x10^5. Lines and comments stay as they are.
std::string tidiedToml(const std::string& text);
/// The end of the value that starts at `start`.
std::size_t endOfValue(const std::string& text, std::size_t start);
std::string tomlString(const std::string& text);
/// The value on one line.
std::string tomlValue(const Entry& value);
/// A whole problem file.
std::string tomlDocument(const Entry& document);
/// What is typed into a field as a value: a number or a list as it is, and anything else in quotes.
std::string typedValue(const std::string& typed);

} // namespace femsteps
