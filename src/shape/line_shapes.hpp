#pragma once

#include <cstdint>
#include <vector>

// Shape functions on -1 <= xi <= 1. They are generic in the scalar: numbers for the solver, expressions for
// the explanation. Nodes are ordered ends first, then the inner ones from the first end.
namespace femsteps {

enum class Basis : std::uint8_t { Linear, Quadratic, Cubic, Hermite };

inline Basis lagrangeBasis(int nodes) {
    return static_cast<Basis>(nodes - 2);
}

inline int polynomialOrder(Basis basis) {
    return basis == Basis::Hermite ? 3 : static_cast<int>(basis) + 1;
}

/// The natural coordinate of node `node` on a line with `nodes` nodes.
inline double naturalPosition(int node, int nodes) {
    if (node < 2) {
        return node == 0 ? -1 : 1;
    }
    return -1 + 2.0 * (node - 1) / (nodes - 1);
}

template <class S>
S squared(const S& value) {
    return value * value;
}

/// N. The Hermite functions of the two slopes carry the element's length L.
template <class S>
std::vector<S> shapeFunctions(Basis basis, const S& xi, const S& L) {
    switch (basis) {
    case Basis::Linear: return {(1 - xi) / 2, (1 + xi) / 2};
    case Basis::Quadratic: return {xi * (xi - 1) / 2, xi * (xi + 1) / 2, 1 - squared(xi)};
    case Basis::Cubic:
        return {(1 - xi) * (9 * squared(xi) - 1) / 16, (1 + xi) * (9 * squared(xi) - 1) / 16,
                9 * (1 - squared(xi)) * (1 - 3 * xi) / 16, 9 * (1 - squared(xi)) * (1 + 3 * xi) / 16};
    case Basis::Hermite:
        return {squared(1 - xi) * (2 + xi) / 4, L * squared(1 - xi) * (1 + xi) / 8,
                squared(1 + xi) * (2 - xi) / 4, L * squared(1 + xi) * (xi - 1) / 8};
    }
    return {};
}

/// dN/dxi.
template <class S>
std::vector<S> shapeSlopes(Basis basis, const S& xi, const S& L) {
    const S half = S(1) / 2;
    switch (basis) {
    case Basis::Linear: return {-half, half};
    case Basis::Quadratic: return {xi - half, xi + half, -2 * xi};
    case Basis::Cubic:
        return {(1 + 18 * xi - 27 * squared(xi)) / 16, (27 * squared(xi) + 18 * xi - 1) / 16,
                9 * (9 * squared(xi) - 2 * xi - 3) / 16, 9 * (3 - 2 * xi - 9 * squared(xi)) / 16};
    case Basis::Hermite:
        return {3 * (squared(xi) - 1) / 4, L * (xi - 1) * (3 * xi + 1) / 8, 3 * (1 - squared(xi)) / 4,
                L * (xi + 1) * (3 * xi - 1) / 8};
    }
    return {};
}

/// The Hermite functions' second derivatives along the element: curvature per unit of each unknown.
template <class S>
std::vector<S> hermiteCurvatures(const S& xi, const S& L) {
    return {6 * xi / squared(L), (3 * xi - 1) / L, -6 * xi / squared(L), (3 * xi + 1) / L};
}

/// The `order`-th derivative of N along the element, where J = ds/dxi. Order 2 needs the Hermite basis.
template <class S>
std::vector<S> shapeDerivatives(Basis basis, int order, const S& xi, const S& L, const S& J) {
    if (order == 0) {
        return shapeFunctions(basis, xi, L);
    }
    if (order == 2) {
        return hermiteCurvatures(xi, L);
    }
    std::vector<S> slopes = shapeSlopes(basis, xi, L);
    for (S& slope : slopes) {
        slope = slope / J;
    }
    return slopes;
}

} // namespace femsteps
