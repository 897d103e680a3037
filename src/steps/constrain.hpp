#pragma once

#include "steps/restraints.hpp"

#include <span>

// Step 5: the four ways to impose restraints. Each returns a new system and leaves the old one as it is.
namespace femsteps {

using RestraintSpan = std::span<const Restraint>;

/// a = Z a + a0, where the columns of Z that belong to dependent unknowns are zero.
struct Dependence {
    SparseMatrix Z{};
    Vector a0{};
    /// The unknowns that depend on no others.
    std::vector<int> free{};
};

Dependence dependence(RestraintSpan restraints, int size);
/// G a = g, as the system {G, g}.
LinearSystem restraintEquations(RestraintSpan restraints, int size);

LinearSystem bySubstitution(const LinearSystem& system, RestraintSpan restraints);
LinearSystem byElimination(const LinearSystem& system, RestraintSpan restraints);
LinearSystem byPenalty(const LinearSystem& system, RestraintSpan restraints, double C);
LinearSystem byLagrange(const LinearSystem& system, RestraintSpan restraints);
LinearSystem constrain(const LinearSystem& system, RestraintSpan restraints, ConstraintMethod method,
                       double C);

/// All `size` unknowns from the solution `x` of the constrained system.
Vector restoreUnknowns(const Vector& x, RestraintSpan restraints, ConstraintMethod method, int size);

/// The right side after elimination, where each restraint holds one unknown.
Vector freeLoads(const LinearSystem& system, const Dependence& known);

} // namespace femsteps
