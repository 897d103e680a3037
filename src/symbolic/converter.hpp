#pragma once

#include "expression/expression.hpp"

#include <ginac/ginac.h>

#include <map>

namespace femsteps {

/// The number that a double's shortest decimal spelling stands for: 1/10 for 0.1.
GiNaC::numeric exactNumber(double value);

/// Between our expressions and GiNaC's. A part that chooses between branches (if, abs, min, max) goes over
/// as one opaque symbol, and comes back as it was.
class Converter {
public:
    /// Throws Error.
    GiNaC::ex toGinac(const Expression& expression);
    /// With its terms in a fixed order: ascending in x.
    [[nodiscard]] Expression toExpression(const GiNaC::ex& expression) const;

    const GiNaC::realsymbol& symbol(const std::string& name) {
        return symbols_.try_emplace(name, name).first->second;
    }
    /// The first opaque part in `expression` that depends on this variable.
    [[nodiscard]] std::optional<Expression> opaquePart(const GiNaC::ex& expression,
                                                       const std::string& variable) const;

    /// Gives the calls that the converter does not know, such as derivatives.
    std::function<std::optional<GiNaC::ex>(const Expression& call)> special;

private:
    GiNaC::ex ofCall(const Expression& expression);
    [[nodiscard]] Expression ofSum(const GiNaC::ex& sum) const;
    [[nodiscard]] Expression ofProduct(const GiNaC::ex& product) const;

    std::map<std::string, GiNaC::realsymbol> symbols_;
    std::map<std::string, Expression> opaque_;
};

} // namespace femsteps
