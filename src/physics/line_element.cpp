#include "physics/line_element.hpp"

#include "base/rounding.hpp"
#include "base/text.hpp"
#include "expression/evaluate.hpp"

#include <fmt/core.h>

#include <numeric>

namespace femsteps {
namespace {

template <class S>
S interpolate(const std::vector<S>& weights, const std::vector<S>& values) {
    return std::inner_product(weights.begin(), weights.end(), values.begin(), S(0));
}

std::vector<Expression> stationNames(const LineElement& element) {
    std::vector<Expression> names{0};
    for (int node = 1; node < countOf(element.stations); ++node) {
        names.push_back(element.member(fmt::format("stations[{}]", node + 1)));
    }
    return names;
}

} // namespace

std::vector<StiffnessTerm> LineElement::allTerms() const {
    std::vector<StiffnessTerm> terms = stiffness;
    terms.insert(terms.end(), lowerTerms.begin(), lowerTerms.end());
    return terms;
}

const Interpolation* LineElement::fieldAlong(int axis) const {
    const auto found = std::ranges::find(fields, axis, &Interpolation::axis);
    return found == fields.end() ? nullptr : &*found;
}

const StiffnessTerm* LineElement::termOfOrder(int order) const {
    const auto found = std::ranges::find(stiffness, order, &StiffnessTerm::order);
    return found == stiffness.end() ? nullptr : &*found;
}

double LineElement::distance(double xi) const {
    return evenlySpaced ? length * (1 + xi) / 2
                        : interpolate(shapeFunctions(geometry(), xi, length), stations);
}

double LineElement::jacobian(double xi) const {
    return evenlySpaced ? length / 2 : interpolate(shapeSlopes(geometry(), xi, length), stations);
}

Expression LineElement::distance(const Expression& xi) const {
    const Expression L = member("length");
    return evenlySpaced ? L * (1 + xi) / 2
                        : interpolate(shapeFunctions(geometry(), xi, L), stationNames(*this));
}

Expression LineElement::jacobian(const Expression& xi) const {
    const Expression L = member("length");
    return evenlySpaced ? L / 2 : interpolate(shapeSlopes(geometry(), xi, L), stationNames(*this));
}

double LineElement::naturalCoordinate(double s) const {
    if (evenlySpaced) {
        return withoutNoise(2 * s / length - 1, 1);
    }
    double low = -1;
    double high = 1;
    for (int halving = 0; halving < 60; ++halving) {
        const double middle = (low + high) / 2;
        (distance(middle) < s ? low : high) = middle;
    }
    return high;
}

std::vector<double> LineElement::shapes(const Interpolation& field, int order, double xi) const {
    return shapeDerivatives(field.basis, order, xi, length, jacobian(xi));
}

std::vector<Expression> LineElement::shapes(const Interpolation& field, int order,
                                            const Expression& xi) const {
    return shapeDerivatives(field.basis, order, xi, member("length"), jacobian(xi));
}

double LineElement::valueAt(const Expression& expression, double xi) const {
    return evaluate(expression,
                    [&](const std::string& used) { return used == "xi" ? xi : constants.at(used); });
}

Expression LineElement::inXi(const Expression& expression) const {
    return rewrite(expression, [&](const Expression& part) {
        const bool isConstant = part.is(Operation::Variable) && part.name() != "xi";
        return isConstant ? std::optional<Expression>(constants.at(part.name())) : std::nullopt;
    });
}

} // namespace femsteps
