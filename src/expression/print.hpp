#pragma once

#include "expression/expression.hpp"

namespace femsteps {

/// The expression as it could be typed.
std::string plainText(const Expression& expression);

struct LatexStyle {
    /// The LaTeX for a variable: its symbol, or its value.
    std::function<std::string(const std::string& name)> variable{};
    /// Whether variables are shown as numbers, which need a sign between factors.
    bool numeric = false;
};

std::string latex(const Expression& expression, const LatexStyle& style);

/// About how many characters wide it is when typeset.
int printedLength(const Expression& expression);

/// A name as a symbol: "alpha" is a Greek letter, "d_steel" and "D1" have subscripts.
std::string symbolLatex(const std::string& name);
/// Upright text, with the characters that LaTeX reserves made harmless.
std::string textLatex(const std::string& text);
/// A number written with an exponent, such as "2e+05", as a power of ten.
std::string powerOfTenLatex(const std::string& number);

} // namespace femsteps
