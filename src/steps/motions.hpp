#pragma once

#include "steps/restraints.hpp"

// Motions that strain nothing: those of a rigid body, and those of a mechanism.
namespace femsteps {

/// A unit translation along an axis, or a small unit rotation about that axis through node 1.
struct RigidMotion {
    int axis = 0;
    bool isRotation = false;

    [[nodiscard]] std::string description(const Model& model) const;
    /// What it gives to an unknown, in terms of the nodes' coordinates.
    [[nodiscard]] Expression formula(const Model& model, int equation) const;
    [[nodiscard]] Vector shape(const Model& model) const;
};

/// Those that the physics has. Each stands for one equation of overall equilibrium.
std::vector<RigidMotion> rigidMotions(const Physics& physics);

struct FreeMotion {
    std::optional<RigidMotion> rigid{};
    Vector shape{};
};

/// Independent motions with K a = 0: the rigid ones first, then, in a small model, the others.
std::vector<FreeMotion> freeMotions(const Model& model, const SparseMatrix& K);

struct Stability {
    /// A motion that the restraints allow and nothing resists.
    std::optional<Vector> mechanism{};
    /// How many of the sixteen digits rounding may spoil in the solve.
    double digitsLost = 0;
    /// Whether the restrained matrix is symmetric and positive definite, as a sound structure's is.
    bool isDefinite = true;
    /// The free unknowns. The check has factored their matrix, so it solves for them too where it can.
    std::optional<Vector> freeValues{};
};

/// Judged on the restraints themselves, so that the verdict is the same for every method and solver.

Stability checkStability(const Model& model, const LinearSystem& assembled, const Restraints& restraints);

Error mechanismError(const Model& model, const Vector& motion);

} // namespace femsteps
