#pragma once

#include "expression/expression.hpp"

namespace femsteps {

/// Parses an expression of the problem file. A name straight after a number and a space becomes a Unit,
/// as do the names joined to it without spaces (the m of "12 kN/m"), which are marked by a number() of
/// `joinedUnit`. Every other name becomes a Variable. Throws Error.
/// `withCalculus` allows derivative(f, order) and at(f, x).
Expression parseExpression(const std::string& text, bool withCalculus = false);

/// Replaces the signs that come along when a formula is pasted from a book.
std::string withPlainSigns(std::string text);

inline constexpr double joinedUnit = -1;

} // namespace femsteps
