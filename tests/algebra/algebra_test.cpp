#include "algebra/gauss.hpp"
#include "algebra/skyline.hpp"
#include "algebra/spectrum.hpp"
#include "support/catch.hpp"

namespace femsteps::test {

TEST_CASE("Elimination gives the known factors of the second-difference matrix") {
    const Matrix K{{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}};
    const GaussFactors factors = factorByGauss(K).value_or(GaussFactors{});
    CHECK(factors.L.isApprox(Matrix{{1, 0, 0}, {-0.5, 1, 0}, {0, -2.0 / 3, 1}}));
    CHECK(factors.U.isApprox(Matrix{{2, -1, 0}, {0, 1.5, -1}, {0, 0, 4.0 / 3}}));
    CHECK(factors.inverse().isApprox(Matrix{{3, 2, 1}, {2, 4, 2}, {1, 2, 3}} / 4));
    CHECK(conditionNumber(K) == near((2 + std::sqrt(2)) / (2 - std::sqrt(2))));
}

TEST_CASE("Rows change places only at a zero pivot, and a singular matrix has no factors") {
    CHECK(factorByGauss(Matrix{{0, 1}, {1, 0}}).value_or(GaussFactors{}).rowOrder == std::vector{1, 0});
    CHECK_FALSE(factorByGauss(Matrix{{1, -1}, {-1, 1}}).has_value());
}

TEST_CASE("Reverse Cuthill-McKee puts a scrambled chain back in line") {
    const std::vector<int> chain{3, 0, 5, 1, 4, 2};
    Triplets links;
    for (std::size_t i = 0; i < chain.size(); ++i) {
        links.emplace_back(chain[i], chain[i], 1);
        if (i > 0) {
            links.insert(links.end(), {{chain[i - 1], chain[i], 1}, {chain[i], chain[i - 1], 1}});
        }
    }
    const SparseMatrix adjacency = sparseFrom(6, 6, links);
    const std::vector<int> order = reverseCuthillMcKee(adjacency);
    CHECK(columnHeights(adjacency) == std::vector{1, 1, 1, 4, 4, 6});
    CHECK(columnHeights(pick(adjacency, order, order)) == std::vector{1, 2, 2, 2, 2, 2});
}

} // namespace femsteps::test
