#pragma once

#include "algebra/matrix.hpp"
#include "model/model.hpp"
#include "physics/closed_forms.hpp"

#include <optional>
#include <vector>

namespace femsteps {

/// What a coefficient may depend on at a point of an element.
struct Surroundings {
    Point x{};
    /// On a side, outward.
    Point normal{};
};

/// A small matrix of formulas over the names of givens, the position and the normal `nx ny nz`. The solver
/// and the explanation both read it.
class Coefficient {
public:
    Coefficient() = default;
    Coefficient(const Model& model, Grid<Expression> formulas);

    [[nodiscard]] bool empty() const { return formulas_.empty(); }
    [[nodiscard]] const Grid<Expression>& formulas() const { return formulas_; }
    [[nodiscard]] bool varies() const { return !varying_.empty(); }
    /// Its degree in the position, or nothing if it is no polynomial.
    [[nodiscard]] std::optional<int> degree() const { return degree_; }
    /// Throws Error where it has no value.
    [[nodiscard]] Matrix at(const Surroundings& here) const;

private:
    struct Varying {
        int row = 0;
        int column = 0;
        Expression formula{};
    };
    Grid<Expression> formulas_;
    Matrix constant_;
    std::vector<Varying> varying_;
    std::optional<int> degree_ = 0;
};

/// One column.
Grid<Expression> asColumn(const std::vector<Expression>& entries);

} // namespace femsteps
