#pragma once

#include "shape/line_shapes.hpp"

#include <cmath>

// The tabulated matrices of line elements with constant properties and evenly spaced nodes.
// They are generic in the scalar: numbers for the solver, expressions for the explanation.
namespace femsteps {

template <class S>
using Grid = std::vector<std::vector<S>>;

/// A matrix as a textbook prints it, with a factor in front.
template <class S>
struct Factored {
    S factor;
    Grid<S> entries;
};

template <class S>
Factored<S> springStiffness(const S& k) {
    return {k, {{1, -1}, {-1, 1}}};
}

/// The integral of B' EA B along a rod. For a shaft, EA is GJ.
template <class S>
Factored<S> rodStiffness(Basis basis, const S& EA, const S& L) {
    if (basis == Basis::Linear) {
        return springStiffness(EA / L);
    }
    if (basis == Basis::Quadratic) {
        return {EA / (3 * L), {{7, 1, -8}, {1, 7, -8}, {-8, -8, 16}}};
    }
    return {EA / (40 * L),
            {{148, -13, -189, 54}, {-13, 148, 54, -189}, {-189, 54, 432, -297}, {54, -189, -297, 432}}};
}

/// The integral of B' EI B along an Euler-Bernoulli beam.
template <class S>
Factored<S> beamStiffness(const S& EI, const S& L) {
    // clang-format off
    return {EI / (L * L * L), {{  12,      6 * L,     -12,      6 * L    },
                               {  6 * L,   4 * L * L, -6 * L,   2 * L * L},
                               { -12,     -6 * L,      12,     -6 * L    },
                               {  6 * L,   2 * L * L, -6 * L,   4 * L * L}}};
    // clang-format on
}

/// The integral of N' q for a uniform load q.
template <class S>
std::vector<S> uniformLoad(Basis basis, const S& q, const S& L) {
    switch (basis) {
    case Basis::Linear: return {q * L / 2, q * L / 2};
    case Basis::Quadratic: return {q * L / 6, q * L / 6, 2 * q * L / 3};
    case Basis::Cubic: return {q * L / 8, q * L / 8, 3 * q * L / 8, 3 * q * L / 8};
    case Basis::Hermite: return {q * L / 2, q * L * L / 12, q * L / 2, -q * L * L / 12};
    }
    return {};
}

/// The integral of N' q for a load that runs linearly from q1 to q2.
template <class S>
std::vector<S> linearLoad(Basis basis, const S& q1, const S& q2, const S& L) {
    switch (basis) {
    case Basis::Linear: return {L * (2 * q1 + q2) / 6, L * (q1 + 2 * q2) / 6};
    case Basis::Quadratic: return {L * q1 / 6, L * q2 / 6, L * (q1 + q2) / 3};
    case Basis::Cubic:
        return {L * (13 * q1 + 2 * q2) / 120, L * (2 * q1 + 13 * q2) / 120, 3 * L * (4 * q1 + q2) / 40,
                3 * L * (q1 + 4 * q2) / 40};
    case Basis::Hermite:
        return {L * (7 * q1 + 3 * q2) / 20, L * L * (3 * q1 + 2 * q2) / 60, L * (3 * q1 + 7 * q2) / 20,
                -L * L * (2 * q1 + 3 * q2) / 60};
    }
    return {};
}

/// The integral of B' N0, for the uniform force N0 that would undo an initial strain.
template <class S>
std::vector<S> initialForceLoad(Basis basis, const S& N0) {
    std::vector<S> f{-N0, N0};
    f.resize(polynomialOrder(basis) + 1, S(0));
    return f;
}

} // namespace femsteps
