#pragma once

#include <string>
#include <vector>

// Equations as a book prints them.
namespace femsteps {

struct Notation {
    std::vector<std::string> parameters{};
    /// The letter of the unknown function; empty where there is none, as in a trial function.
    std::string unknown{};
    /// Whether u(1) is the value at 1, as in a condition.
    bool takesValues = false;
};

/// The letter that an equation differentiates, or nothing.
std::string unknownLetter(const std::string& equation, const std::vector<std::string>& parameters);

/// In the plain syntax: every product has its *, and u''(1) is at(derivative(unknown, 2), 1). Throws Error.
std::string inPlainSyntax(const std::string& printed, const Notation& notation);

} // namespace femsteps
