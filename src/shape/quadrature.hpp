#pragma once

#include <functional>
#include <vector>

namespace femsteps {

struct QuadraturePoint {
    double xi = 0;
    double weight = 0;
};

/// Points ascend in xi.
using QuadratureRule = std::vector<QuadraturePoint>;
using Integrand = std::function<double(double)>;

/// The Gauss-Legendre rule on [-1, 1], exact up to degree 2 * points - 1.
QuadratureRule gaussRule(int points);

/// A rule under which twelve digits of every integrand's integral stand still. It raises the order from
/// `fewestPoints` on each piece between the ascending `edges`, and halves a piece where that is not enough.
QuadratureRule convergedRule(const std::vector<Integrand>& integrands, const std::vector<double>& edges,
                             int fewestPoints);

double applyRule(const QuadratureRule& rule, const Integrand& integrand);

} // namespace femsteps
