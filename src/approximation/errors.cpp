#include "approximation/comparison.hpp"
#include "base/rounding.hpp"
#include "base/text.hpp"
#include "shape/quadrature.hpp"

namespace femsteps {
namespace {

std::vector<double> edgesOfBoth(const Profile& a, const Profile& b) {
    std::vector<double> edges;
    std::ranges::set_union(a.edges, b.edges, std::back_inserter(edges));
    return edges;
}

/// Gauss points on pieces of at most an eighth of the domain.
QuadratureRule denseRule(const std::vector<double>& edges) {
    const QuadratureRule unit = gaussRule(countOf(edges) > 200 ? 6 : 16);
    QuadratureRule rule;
    for (int piece = 1; piece < countOf(edges); ++piece) {
        const auto parts = static_cast<int>(
            std::ceil(8 * (edges[piece] - edges[piece - 1]) / (edges.back() - edges.front())));
        const double half = (edges[piece] - edges[piece - 1]) / parts / 2;
        for (int index = 0; index < parts * countOf(unit); ++index) {
            const QuadraturePoint& point = unit[index % unit.size()];
            const int part = index / countOf(unit);
            rule.push_back({edges[piece - 1] + (2 * part + 1 + point.xi) * half, point.weight * half});
        }
    }
    return rule;
}

} // namespace

double errorL2(const Profile& u, const Profile& exact) {
    double squares = 0;
    double size = 0;
    for (const QuadraturePoint& point : denseRule(edgesOfBoth(u, exact))) {
        const double wanted = exact.at(point.xi, 0);
        squares += std::pow(u.at(point.xi, 0) - wanted, 2) * point.weight;
        size += wanted * wanted * point.weight;
    }
    return withoutNoise(std::sqrt(squares), std::sqrt(size), 1e-13);
}

double errorMax(const Profile& u, const Profile& exact) {
    std::vector<double> xs = edgesOfBoth(u, exact);
    std::ranges::transform(denseRule(xs), std::back_inserter(xs), &QuadraturePoint::xi);
    std::ranges::sort(xs);
    const auto error = [&](double x) { return std::abs(u.at(x, 0) - exact.at(x, 0)); };
    std::vector<double> errors;
    std::ranges::transform(xs, std::back_inserter(errors), error);
    const double sampled = std::ranges::max(errors);
    double largest = sampled;
    double size = 0;
    for (int i = 0; i < countOf(xs); ++i) {
        size = std::max(size, i % 8 == 0 ? std::abs(exact.at(xs[i], 0)) : 0);
        const int before = std::max(i - 1, 0);
        const int after = std::min(i + 1, countOf(xs) - 1);
        double low = xs[before];
        double high = xs[after];
        // Each peak that could be the highest is closed in on.
        for (int cut = 0; errors[i] >= std::max({errors[before], errors[after], 0.8 * sampled}) && cut < 30;
             ++cut) {
            const double left = std::lerp(low, high, 0.45);
            const double right = std::lerp(low, high, 0.55);
            const std::array both{error(left), error(right)};
            largest = std::max({largest, both[0], both[1]});
            (both[0] < both[1] ? low : high) = both[0] < both[1] ? left : right;
        }
    }
    return withoutNoise(largest, size, 1e-13);
}

} // namespace femsteps
