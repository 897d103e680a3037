#include "shape/quadrature.hpp"

#include "base/rounding.hpp"
#include "base/text.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace femsteps {
namespace {

/// The Legendre polynomial of this degree, and its slope.
std::pair<double, double> legendre(int degree, double x) {
    double previous = 1;
    double value = x;
    for (int n = 2; n <= degree; ++n) {
        previous = std::exchange(value, ((2 * n - 1) * x * value - (n - 1) * previous) / n);
    }
    return {value, degree * (x * value - previous) / (x * x - 1)};
}

QuadratureRule ruleBetween(double from, double to, int points) {
    QuadratureRule rule = gaussRule(points);
    for (QuadraturePoint& point : rule) {
        point = {(from + to) / 2 + point.xi * (to - from) / 2, point.weight * (to - from) / 2};
    }
    return rule;
}

class RuleBuilder {
public:
    RuleBuilder(const std::vector<Integrand>& integrands, const std::vector<double>& edges, int fewestPoints)
        : integrands_(integrands), fewestPoints_(fewestPoints), tolerances_(integrands.size()) {
        for (int piece = 1; piece < countOf(edges); ++piece) {
            const QuadratureRule survey = ruleBetween(edges[piece - 1], edges[piece], mostPoints);
            for (int i = 0; i < countOf(integrands); ++i) {
                tolerances_[i] +=
                    1e-13 * std::abs(applyRule(survey, [&](double x) { return std::abs(integrands[i](x)); }));
            }
        }
    }

    void cover(double from, double to, int depth, QuadratureRule& rule) const {
        const std::vector<double> finest = integrals(ruleBetween(from, to, mostPoints + 3));
        QuadratureRule piece = ruleBetween(from, to, mostPoints);
        if (agree(integrals(piece), finest)) {
            // A low order is kept when it is as good, so that a page shows few points.
            for (int points = fewestPoints_; points < mostPoints; points += points < 6 ? 1 : 4) {
                if (QuadratureRule fewer = ruleBetween(from, to, points); agree(integrals(fewer), finest)) {
                    piece = std::move(fewer);
                    break;
                }
            }
        } else if (depth < deepest && countOf(rule) < largestRule) {
            cover(from, (from + to) / 2, depth + 1, rule);
            cover((from + to) / 2, to, depth + 1, rule);
            return;
        }
        rule.insert(rule.end(), piece.begin(), piece.end());
    }

private:
    static constexpr int mostPoints = 16;
    static constexpr int deepest = 40;
    static constexpr int largestRule = 4000;

    [[nodiscard]] std::vector<double> integrals(const QuadratureRule& rule) const {
        std::vector<double> values;
        values.reserve(integrands_.size());
        for (const Integrand& integrand : integrands_) {
            values.push_back(applyRule(rule, integrand));
        }
        return values;
    }

    [[nodiscard]] bool agree(const std::vector<double>& a, const std::vector<double>& b) const {
        return std::ranges::all_of(firstIndices(countOf(a)),
                                   [&](int i) { return std::abs(a[i] - b[i]) <= tolerances_[i]; });
    }

    const std::vector<Integrand>& integrands_;
    int fewestPoints_;
    std::vector<double> tolerances_;
};

} // namespace

QuadratureRule gaussRule(int points) {
    QuadratureRule rule(points);
    for (int i = 0; i < (points + 1) / 2; ++i) {
        double root = 2 * i + 1 == points ? 0 : std::cos(std::numbers::pi * (i + 0.75) / (points + 0.5));
        for (int newtonStep = 0; newtonStep < 6; ++newtonStep) {
            const auto [value, slope] = legendre(points, root);
            root -= value / slope;
        }
        const double slope = legendre(points, root).second;
        const double weight = 2 / ((1 - root * root) * slope * slope);
        rule[i] = {-root, weight};
        rule[points - 1 - i] = {root, weight};
    }
    return rule;
}

QuadratureRule convergedRule(const std::vector<Integrand>& integrands, const std::vector<double>& edges,
                             int fewestPoints) {
    const RuleBuilder builder(integrands, edges, fewestPoints);
    QuadratureRule rule;
    for (int piece = 1; piece < countOf(edges); ++piece) {
        builder.cover(edges[piece - 1], edges[piece], 0, rule);
    }
    return rule;
}

double applyRule(const QuadratureRule& rule, const Integrand& integrand) {
    CleanSum sum;
    for (const QuadraturePoint& point : rule) {
        sum += point.weight * integrand(point.xi);
    }
    return sum.value();
}

} // namespace femsteps
