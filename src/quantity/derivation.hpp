#pragma once

#include "quantity/quantities.hpp"

namespace femsteps {

/// Where one number, vector or matrix comes from.
struct Derivation {
    Reference subject{};
    std::string description{};
    /// Nothing for a bare number of the file.
    std::optional<Expression> formula{};
    std::vector<std::string> inputs{};
    /// The line that gives it, or the line that it follows from if it has no inputs.
    std::optional<Place> source{};
};

std::string describe(const Reference& subject);

/// Following the inputs always ends. Throws as Quantities::find does.
Derivation derive(const Quantities& quantities, const std::string& name);

/// The name that an alias such as node[2].ux stands for, a[3]; any other name is its own.
Reference resolveAlias(const Quantities& quantities, const std::string& name);

} // namespace femsteps
