#include "approximation/systems.hpp"

#include "base/text.hpp"
#include <utility>

namespace femsteps {
namespace {

bool allPolynomial(const NumericSpace& space) {
    const NumericEquation& equation = space.equation;
    return space.base.isPolynomial() && equation.source.isPolynomial() &&
           std::ranges::all_of(space.trial, &Function::isPolynomial) &&
           std::ranges::all_of(equation.coefficients, &Function::isPolynomial) &&
           std::ranges::all_of(equation.weakCoefficients, &Function::isPolynomial);
}

/// With a rule under which the products of the functions' derivatives up to `order` stand still, if one is
/// needed.
Interval intervalFor(const NumericSpace& space, const Real& from, const Real& to, int order) {
    if (allPolynomial(space)) {
        return {from, to, {}, 0};
    }
    const NumericEquation& equation = space.equation;
    std::vector<double> edges{from.to_double()};
    std::ranges::copy_if(equation.edges, std::back_inserter(edges),
                         [&](double edge) { return edge > from.to_double() && edge < to.to_double(); });
    edges.push_back(to.to_double());
    std::vector<Integrand> integrands;
    const auto addProducts = [&](const Function& function) {
        integrands.emplace_back(
            [&](double x) { return equation.source.roughlyAt(x) * function.roughlyAt(x); });
        integrands.emplace_back([&, order](double x) {
            return equation.coefficients.back().roughlyAt(x) * std::pow(function.roughlyAt(x, order), 2);
        });
        for (int k = 0; k < equation.order; ++k) {
            if (!equation.coefficients[k].isPolynomial()) {
                integrands.emplace_back([&, k, order](double x) {
                    return equation.coefficients[k].roughlyAt(x) * function.roughlyAt(x, std::min(k, order)) *
                           function.roughlyAt(x);
                });
            }
        }
    };
    addProducts(space.base);
    std::ranges::for_each(space.trial, addProducts);
    return {from, to, convergedRule(integrands, edges, 20 + countOf(space.trial)),
            std::ranges::all_of(space.trial, &Function::isPolynomial) ? 0 : 1e-13};
}

Integrable operatorOn(const NumericEquation& equation, const Interval& interval, const Function& function) {
    Integrable sum(interval, Function());
    for (int order = 0; order <= equation.order; ++order) {
        const Function& coefficient = equation.coefficients[order];
        if (!coefficient.isPolynomial() || coefficient.polynomial() != Polynomial{0}) {
            sum += Integrable(interval, coefficient) * Integrable(interval, function, order);
        }
    }
    return sum;
}

/// The residual is `ofBase` plus the sum of a_j ofTrial[j].
struct Residual {
    Residual(const NumericSpace& space, const Interval& interval)
        : ofBase(operatorOn(space.equation, interval, space.base)) {
        ofBase +=
            Integrable(interval, space.equation.source) * Integrable(interval, Function(Polynomial{-1}));
        std::ranges::transform(space.trial, std::back_inserter(ofTrial), [&](const Function& trial) {
            return operatorOn(space.equation, interval, trial);
        });
    }

    void addRow(RealSystem& system, const Integrable& weight) const {
        std::ranges::transform(ofTrial, std::back_inserter(system.A.emplace_back()),
                               [&](const Integrable& part) { return (weight * part).integral(); });
        system.b.push_back(-(weight * ofBase).integral());
    }

    Integrable ofBase;
    std::vector<Integrable> ofTrial;
};

} // namespace

RealSystem collocationSystem(const NumericSpace& space, const std::vector<Real>& points) {
    const NumericEquation& equation = space.equation;
    RealSystem system;
    for (const Real& x : points) {
        const auto apply = [&](const Function& function) {
            Real sum = 0;
            for (int order = 0; order <= equation.order; ++order) {
                const Real coefficient = equation.coefficients[order].at(x);
                sum += coefficient.is_zero() ? 0 : coefficient * function.at(x, order);
            }
            return sum;
        };
        std::ranges::transform(space.trial, std::back_inserter(system.A.emplace_back()), apply);
        system.b.push_back(equation.source.at(x) - apply(space.base));
    }
    return system;
}

RealSystem subdomainSystem(const NumericSpace& space, const std::vector<std::array<Real, 2>>& subdomains) {
    RealSystem system;
    for (const auto& [from, to] : subdomains) {
        const Interval interval = intervalFor(space, from, to, space.equation.order);
        Residual(space, interval).addRow(system, {interval, Function(Polynomial{1})});
    }
    return system;
}

RealSystem weightedSystem(const NumericSpace& space, Weighting method) {
    const Interval interval =
        intervalFor(space, space.equation.domain[0], space.equation.domain[1], space.equation.order);
    const Residual residual(space, interval);
    RealSystem system;
    for (int i = 0; i < countOf(space.trial); ++i) {
        Polynomial power(i + 1);
        power.back() = 1;
        residual.addRow(system, method == Weighting::LeastSquares
                                    ? residual.ofTrial[i]
                                    : Integrable(interval, method == Weighting::Galerkin ? space.trial[i]
                                                                                         : Function(power)));
    }
    return system;
}

RealSystem weakSystem(const NumericSpace& space, const Equation& equation, const WeakForm& form) {
    const NumericEquation& numeric = space.equation;
    const Interval interval = intervalFor(space, numeric.domain[0], numeric.domain[1], equation.halfOrder());
    // The base goes last, as one more function.
    std::vector<Function> functions = space.trial;
    functions.push_back(space.base);
    const int count = countOf(functions);
    RealRows B(count, std::vector<Real>(count));
    std::vector<Real> l(count);
    const auto addProducts = [&](const auto& weightPart, const auto& trialPart, const auto& total) {
        std::vector<decltype(trialPart(space.base))> parts;
        std::ranges::transform(functions, std::back_inserter(parts), trialPart);
        for (int i = 0; i < count; ++i) {
            const auto weight = weightPart(functions[i]);
            std::ranges::transform(parts, B[i], B[i].begin(), [&](const auto& part, const Real& sum) {
                return sum + total(weight * part);
            });
        }
    };
    for (int index = 0; index < countOf(form.terms); ++index) {
        const WeakTerm& term = form.terms[index];
        const Integrable coefficient(interval, numeric.weakCoefficients[index]);
        addProducts([&](const Function& w) { return Integrable(interval, w, term.weightOrder); },
                    [&](const Function& u) { return coefficient * Integrable(interval, u, term.order); },
                    [](const Integrable& product) { return product.integral(); });
    }
    const Integrable source(interval, numeric.source);
    std::ranges::transform(functions, l.begin(), [&](const Function& w) {
        return form.sign * (source * Integrable(interval, w)).integral();
    });
    const auto addLoad = [&](const Real& x, int order, const Real& size) {
        std::ranges::transform(functions, l, l.begin(), [&](const Function& w, const Real& sum) {
            return size.is_zero() ? sum : sum + size * w.at(x, order);
        });
    };
    for (int index = 0; index < 2 * equation.halfOrder(); ++index) {
        const Real& x = numeric.domain.at(index % 2);
        const int row = index / 2;
        addLoad(x, row, numeric.constant(form.ends.at(index % 2).load.at(row)));
        for (int column = 0; column < equation.halfOrder(); ++column) {
            if (const Real stiffness = numeric.constant(form.ends.at(index % 2).stiffness.at(row).at(column));
                !stiffness.is_zero()) {
                addProducts([&](const Function& w) { return w.at(x, row); },
                            [&](const Function& u) { return stiffness * u.at(x, column); },
                            [](const Real& product) { return product; });
            }
        }
    }
    for (const PointSource& point : equation.pointSources) {
        addLoad(numeric.constant(point.at), point.order, numeric.constant(point.size));
    }
    RealSystem system{.ofBase = B.back().back() / 2 - l.back()};
    for (int i = 0; i + 1 < count; ++i) {
        system.A.emplace_back(B[i].begin(), B[i].end() - 1);
        system.b.push_back(l[i] - B[i].back());
    }
    return system;
}

int firstDependent(const NumericSpace& space) {
    const int count = countOf(space.trial);
    const int samples = 2 * count + 9;
    const std::array<Real, 2>& domain = space.equation.domain;
    RealRows rows(samples);
    for (int i = 0; i < samples; ++i) {
        const Real x = domain[0] + (domain[1] - domain[0]) * inexact((i + 0.437) / samples);
        std::ranges::transform(space.trial, std::back_inserter(rows[i]),
                               [&](const Function& trial) { return trial.at(x); });
    }
    const std::vector<int> pivots =
        reduceRows(rows, count, std::ranges::all_of(space.trial, &Function::isPolynomial) ? 1e-28 : 1e-12);
    const std::vector<int> all = firstIndices(count);
    const auto missing = std::ranges::mismatch(all, pivots).in1;
    return missing == all.end() ? -1 : *missing;
}

std::optional<std::vector<Real>> solveExactly(const RealSystem& system, double precision) {
    RealRows rows = system.A;
    const int count = countOf(rows);
    for (int row = 0; row < count; ++row) {
        rows[row].push_back(system.b[row]);
    }
    if (countOf(reduceRows(rows, count, precision)) < count) {
        return std::nullopt;
    }
    std::vector<Real> a;
    std::ranges::transform(rows, std::back_inserter(a),
                           [](const std::vector<Real>& row) { return row.back(); });
    return a;
}

RealSystem inLegendreWeights(const RealSystem& moments, const std::array<Real, 2>& domain) {
    const int count = countOf(moments.A);
    const Polynomial t = Polynomial{-domain[0] - domain[1], 2} * Polynomial{1 / (domain[1] - domain[0])};
    RealSystem system{RealRows(count, std::vector<Real>(count)), std::vector<Real>(count)};
    Polynomial before{0};
    Polynomial weight{1};
    for (int row = 0; row < count; ++row) {
        for (int power = 0; power <= row; ++power) {
            system.b[row] += weight[power] * moments.b[power];
            std::ranges::transform(
                system.A[row], moments.A[power], system.A[row].begin(),
                [&](const Real& sum, const Real& entry) { return sum + weight[power] * entry; });
        }
        before = std::exchange(weight, weight * t * Polynomial{Real(2 * row + 1, row + 1)} +
                                           before * Polynomial{Real(-row, row + 1)});
    }
    for (int column = 0; column < count; ++column) {
        double largest = 0;
        std::ranges::for_each(system.A, [&](const std::vector<Real>& row) {
            largest = std::max(largest, std::abs(row[column].to_double()));
        });
        std::ranges::for_each(system.A, [&](std::vector<Real>& row) {
            row[column] = std::abs(row[column].to_double()) < 1e-12 * largest ? inexact(0) : row[column];
        });
    }
    return system;
}

} // namespace femsteps
