#include "physics/coefficient.hpp"

#include "base/text.hpp"
#include "expression/evaluate.hpp"

#include <algorithm>

namespace femsteps {

Coefficient::Coefficient(const Model& model, Grid<Expression> formulas)
    : formulas_(std::move(formulas)),
      constant_(Matrix::Zero(countOf(formulas_), countOf(formulas_.front()))) {
    const Rewriter withValues = [&](const Expression& part) {
        const auto given = part.is(Operation::Variable) ? model.givens.find(part.name()) : model.givens.end();
        return given == model.givens.end() ? std::nullopt : std::optional(given->second.ofPosition);
    };
    for (int row = 0; row < constant_.rows(); ++row) {
        for (int column = 0; column < constant_.cols(); ++column) {
            const Expression formula = rewrite(formulas_[row][column], withValues);
            if (variablesOf(formula).empty()) {
                constant_(row, column) = evaluate(formula);
                continue;
            }
            varying_.push_back({row, column, formula});
            const std::optional<int> own = polynomialDegree(
                substitute(substitute(formula, "y", variable("x")), "z", variable("x")), "x");
            degree_ = degree_ && own ? std::optional(std::max(*degree_, *own)) : std::nullopt;
        }
    }
}

Matrix Coefficient::at(const Surroundings& here) const {
    Matrix values = constant_;
    for (const auto& [row, column, formula] : varying_) {
        values(row, column) = evaluate(formula, [&](const std::string& name) {
            return name[0] == 'n' ? here.normal[name[1] - 'x'] : here.x[name[0] - 'x'];
        });
    }
    return values;
}

Grid<Expression> asColumn(const std::vector<Expression>& entries) {
    Grid<Expression> rows;
    std::ranges::transform(entries, std::back_inserter(rows),
                           [](const Expression& entry) { return std::vector{entry}; });
    return rows;
}

} // namespace femsteps
