#pragma once

#include "quantity/quantities.hpp"

// Quantities of the same problem solved another way.
namespace femsteps {

/// Throws Error for an unknown change.
Solution solveVariant(const Solution& solution, const Segment& change);

/// For "with.CHANGE.NAME", "NAME.rate(n)", "NAME.limit(n)" and "NAME.ratio"; nothing for any other name.
std::optional<Definition> defineAcrossVariants(const Quantities& quantities, const Name& name);

/// The name, after these changes, of the result at the same place. Throws Error if only one mesh has it.
std::string sameResult(const Quantities& quantities, const std::vector<std::string>& changes,
                       const std::string& name);

} // namespace femsteps
