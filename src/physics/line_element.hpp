#pragma once

#include "model/model.hpp"
#include "physics/closed_forms.hpp"

// A line element as the terms of its weak form. Each coefficient is an expression in the natural coordinate
// "xi" and in quantity names, so that the solver and the explanation read the same formula.
namespace femsteps {

/// One displacement of the element, interpolated from some of its local unknowns.
struct Interpolation {
    Basis basis = Basis::Linear;
    /// Where the shape functions' unknowns stand in the element's local vector.
    std::vector<int> slots{};
    /// The local axis that it moves along; for a shaft, turns about.
    int axis = 0;
};

/// The integral of B' coefficient B, where B holds the derivatives of this order.
struct StiffnessTerm {
    std::string name{};
    Interpolation field{};
    int order = 1;
    /// The properties whose product is the coefficient: {"E", "A"}.
    std::vector<std::string> properties{};
    Expression coefficient{};
    /// Of the derivatives on the left, where the term is not symmetric.
    int weightOrder = order;
};

enum class LoadShape : std::uint8_t { Uniform, Linear, General, Point };

/// The integral of the shape functions' derivatives of this order times the intensity; for a point load,
/// their value at the point.
struct LoadTerm {
    /// The intensity's name within its load, and its symbol.
    std::string name{};
    std::string symbol{};
    Interpolation field{};
    int order = 0;
    Expression intensity{};
    LoadShape shape = LoadShape::Uniform;
    Dimension dimension{};
};

/// One load of the file as it acts on one element, split along the element's axes.
struct LoadCause {
    ElementLoad source{};
    std::string description{};
    std::vector<LoadTerm> terms{};
};

struct LineElement {
    int index = 0;
    /// "element[3]".
    std::string name{};
    int size = 0;
    double length = 0;
    /// The unit vector of the local x axis.
    Point direction{};
    /// Each node's distance from the first.
    std::vector<double> stations{};
    bool evenlySpaced = true;
    /// The displacement along each local axis that the element has.
    std::vector<Interpolation> fields{};
    std::vector<StiffnessTerm> stiffness{};
    /// An equation's terms below its highest.
    std::vector<StiffnessTerm> lowerTerms{};
    std::vector<LoadCause> loads{};
    /// The slots of the rotations at hinges.
    std::vector<int> released{};
    /// The strain that the element would take up freely, and the stress that it starts with.
    Expression initialStrain{};
    Expression initialStress{};
    /// The value of each name that the expressions use.
    std::map<std::string, double> constants{};

    [[nodiscard]] Basis geometry() const { return lagrangeBasis(static_cast<int>(stations.size())); }
    [[nodiscard]] std::vector<StiffnessTerm> allTerms() const;
    [[nodiscard]] const Interpolation* fieldAlong(int axis) const;
    [[nodiscard]] const StiffnessTerm* termOfOrder(int order) const;
    [[nodiscard]] Expression member(const std::string& field) const { return variable(name + "." + field); }

    /// The distance s from the first node, and J = ds/dxi.
    [[nodiscard]] double distance(double xi) const;
    [[nodiscard]] double jacobian(double xi) const;
    [[nodiscard]] Expression distance(const Expression& xi) const;
    [[nodiscard]] Expression jacobian(const Expression& xi) const;
    [[nodiscard]] double naturalCoordinate(double s) const;
    [[nodiscard]] std::vector<double> shapes(const Interpolation& field, int order, double xi) const;
    [[nodiscard]] std::vector<Expression> shapes(const Interpolation& field, int order,
                                                 const Expression& xi) const;

    [[nodiscard]] double valueAt(const Expression& expression, double xi) const;
    /// The expression with numbers for all but xi.
    [[nodiscard]] Expression inXi(const Expression& expression) const;
};

inline Expression xiVariable() {
    return variable("xi");
}

} // namespace femsteps
