#pragma once

#include "physics/weak_terms.hpp"

#include <array>
#include <span>
#include <vector>

namespace femsteps {

/// Plane stress, plane strain, a solid of revolution, or a solid.
WeakTerms elasticTerms(const Model& model, int element);

/// D for an isotropic material.
Grid<Expression> elasticityMatrix(PhysicsKind kind, const Expression& E, const Expression& nu);

/// The stresses of any of the four as xx, yy, zz, xy, yz, zx. `across` is a plane model's zz.
template <class S>
std::array<S, 6> inSpace(std::type_identity_t<std::span<const S>> stress, const S& across) {
    if (stress.size() == 3) {
        return {stress[0], stress[1], across, stress[2], S(0), S(0)};
    }
    return {stress[0],
            stress[1],
            stress[2],
            stress[3],
            stress.size() > 4 ? stress[4] : S(0),
            stress.size() > 4 ? stress[5] : S(0)};
}

/// The square of the von Mises stress.
template <class S>
S vonMisesSquared(const std::array<S, 6>& s) {
    return (squared(s[0] - s[1]) + squared(s[1] - s[2]) + squared(s[2] - s[0])) / 2 +
           3 * (squared(s[3]) + squared(s[4]) + squared(s[5]));
}

/// The stress that holds a plane-strain section flat.
template <class S>
S stressAcross(const S& xx, const S& yy, const S& E, const S& nu, const S& expansion) {
    return nu * (xx + yy) - E * expansion;
}

} // namespace femsteps
