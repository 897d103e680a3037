#pragma once

#include "algebra/matrix.hpp"
#include "base/point.hpp"

namespace femsteps {

/// An order of elimination: two halves that share no entry of K, and then the unknowns that join them.
struct Dissection {
    std::vector<int> order{};
    std::array<int, 2> halves{};
};

/// Orders the unknowns `kept` of a symmetric K so that its factors stay sparse: they are halved by their
/// positions, and each half again.
Dissection nestedDissection(const SparseMatrix& K, const std::vector<int>& kept,
                            const std::vector<Point>& positions);

} // namespace femsteps
