#include "approximation/approximant.hpp"

#include "base/rounding.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace femsteps {

ExactValue exactValue(const Real& number) {
    const bool isShort = number.is_rational() && !number.is_integer() && abs(number.numer()) < 10'000'000 &&
                         number.denom() < 10'000'000;
    return {number.to_double(),
            isShort ? fmt::format("{}/{}", number.numer().to_long(), number.denom().to_long()) : ""};
}

std::vector<ExactValue> exactValues(const std::vector<Real>& numbers) {
    std::vector<ExactValue> values;
    std::ranges::transform(numbers, std::back_inserter(values), exactValue);
    const double largest = std::abs(
        std::ranges::max(values, {}, [](const ExactValue& one) { return std::abs(one.value); }).value);
    for (int i = 0; i < countOf(values); ++i) {
        values[i].value =
            numbers[i].is_rational() ? values[i].value : withoutNoise(values[i].value, largest, 1e-15);
    }
    return values;
}

/// The polynomials are summed with all their digits, and kept in powers about the middle, where doubles
/// suffice.
Profile profileOf(const NumericSpace& space, const std::vector<Real>& a) {
    const std::array<Real, 2>& domain = space.equation.domain;
    Polynomial sum{0};
    std::vector<std::pair<double, Function>> others;
    for (int i = -1; i < countOf(a); ++i) {
        const Function& function = i < 0 ? space.base : space.trial[i];
        const Real factor = (i < 0 ? 1 : a[i]) * inexact(1);
        if (function.isPolynomial()) {
            sum = sum + function.polynomial() * Polynomial{factor};
        } else {
            others.emplace_back(factor.to_double(), function);
        }
    }
    const Real middle = (domain[0] + domain[1]) / 2;
    const Real half = (domain[1] - domain[0]) / 2;
    const Function centred(shifted(sum, middle, half));
    std::array<double, highestOrder + 1> sizes{};
    std::ranges::transform(firstIndices(highestOrder + 1), sizes.begin(), [&](int order) {
        return std::abs(centred.roughlyAt(0, order)) + std::abs(centred.roughlyAt(0.6, order));
    });
    return {
        [centred, sizes, others, middle = middle.to_double(), half = half.to_double()](double x, int order) {
            CleanSum value;
            value += withoutNoise(centred.roughlyAt((x - middle) / half, order), sizes.at(order)) /
                     (order == 0 ? 1 : std::pow(half, order));
            for (const auto& [factor, function] : others) {
                value += factor * function.roughlyAt(x, order);
            }
            return value.value();
        },
        {domain[0].to_double(), domain[1].to_double()}};
}

} // namespace femsteps
