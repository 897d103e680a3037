#pragma once

#include "expression/expression.hpp"
#include "expression/units.hpp"

#include <map>

namespace femsteps {

/// What the units in an expression say about its dimension. A bare number may stand for any dimension, so
/// "2*d" is only `Likely` a length when d is one, and "2" is `Unknown`.
struct InferredDimension {
    enum class Certainty : std::uint8_t { Unknown, Likely, Certain };
    Certainty certainty = Certainty::Unknown;
    Dimension dimension{};
};

struct ScopedParameter {
    double value = 0;
    InferredDimension inferred{};
    bool isAngle = false;
};

/// An expression whose names have been looked up.
struct Bound {
    /// Over "parameters.NAME" and the position.
    Expression formula{};
    InferredDimension inferred{};
};

/// The names that a problem's expressions may use.
struct Scope {
    std::optional<UnitSystem> units{};
    std::map<std::string, ScopedParameter> parameters{};

    /// Parses `text` and resolves its parameters and units. `free` are the other variables it may use.
    /// Throws Error, also when the dimension is certain and is not the `expected` one.
    [[nodiscard]] Bound bind(const std::string& text, const std::vector<std::string>& free,
                             const std::optional<Dimension>& expected) const;
    /// The same for a part of a differential equation, whose dimensions are not checked.
    [[nodiscard]] Expression bindFormula(const std::string& text, const std::vector<std::string>& free) const;
    /// Whether `formula` was written with deg or rad, so that its value is in radians.
    [[nodiscard]] bool carriesAngle(const Expression& formula) const;
    /// `formula` with its parameters replaced by their values.
    [[nodiscard]] Expression withValues(const Expression& formula) const;
};

inline constexpr std::string_view parameterPrefix = "parameters.";

} // namespace femsteps
