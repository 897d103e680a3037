#pragma once

#include "steps/condense.hpp"
#include "steps/solve.hpp"

#include <memory>

namespace femsteps {

/// A model taken through the steps as far as it goes. A member is set if its step is `reached`.
struct Solution {
    std::shared_ptr<const Model> model{};
    /// The model's method, unless another is being tried.
    Method method{};
    std::optional<Fault> fault{};
    std::vector<std::string> notes{};

    // Step 4
    LinearSystem assembled{};

    // Step 5
    Restraints restraints{};
    std::optional<Vector> mechanism{};
    /// Whether the restrained matrix is symmetric and positive definite.
    bool hasEnergy = true;
    Condensation condensation{};
    /// R of a_turned = R a, over the retained unknowns.
    SparseMatrix rotation{};
    /// The system that the restraints are imposed on: condensed, then turned.
    LinearSystem working{};
    std::vector<Restraint> workingRestraints{};
    double penalty = 0;
    LinearSystem constrained{};

    // Step 6
    Solved solved{};
    Vector a{};

    // Step 7
    Vector reactions{};

    [[nodiscard]] bool reached(Step step) const { return !fault || step < fault->step; }
    /// Throws the fault if it spoils `step`.
    void require(Step step) const;
    [[nodiscard]] bool isDefinite() const {
        return hasEnergy && (method.constraints != ConstraintMethod::Lagrange || workingRestraints.empty());
    }
};

Solution solve(Model model);

/// The same assembled model, constrained and solved by another method.
Solution solveAgain(const Solution& solution, ConstraintMethod method, double penalty);

} // namespace femsteps
