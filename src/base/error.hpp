#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace femsteps {

/// Where a value was written. Line 0 stands for the file as a whole, or for the command line.
struct Place {
    std::string file{};
    int line = 0;

    [[nodiscard]] std::string text() const;
};

/// The values are the program's exit codes.
enum class Failure : std::uint8_t { BadInput = 2, Unsolvable = 3 };

/// A fault that the user can mend: where it is, what it is, and what to do.
class Error : public std::runtime_error {
public:
    Error(Place where, std::string why, std::string advice, Failure kind = Failure::BadInput);
    Error(std::string why, std::string advice);

    /// The same fault at `where` unless it has a place already, with `context` before the cause.
    [[nodiscard]] Error at(const Place& where, const std::string& context = "") const;

    Place place;
    std::string cause;
    std::string remedy;
    Failure failure;
};

Error outOfMemory();

/// Advice for an unknown word: its nearest spelling if one is close, else the choices.
std::string suggest(const std::string& word, const std::vector<std::string>& choices);

/// The choice that `word` most likely misspells, or an empty string.
std::string nearestSpelling(const std::string& word, const std::vector<std::string>& choices);

} // namespace femsteps
