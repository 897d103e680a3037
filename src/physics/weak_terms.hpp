#pragma once

#include "physics/coefficient.hpp"

#include <cstdint>
#include <string>
#include <vector>

// A continuum as the terms of its weak form. A physics fills in a WeakTerms, and needs no other code.
namespace femsteps {

/// One entry of B for each node: in this row, and the column of this unknown, what it takes of N.
struct StrainEntry {
    enum class Takes : std::uint8_t { SlopeX, SlopeY, SlopeZ, OverRadius };
    int row = 0;
    int unknown = 0;
    Takes takes = Takes::SlopeX;
};

/// N gives the unknowns at a point, B their strains or gradients, and P a flow's pressure.
enum class Operator : std::uint8_t { None, N, B, P };

/// The integral of sign weight' [D] [intensity] [unknown] width, over the element or one of its sides.
struct Term {
    /// A word for names, and words for the reader.
    std::string name{};
    std::string description{};
    Operator weight = Operator::B;
    bool usesLaw = false;
    Coefficient intensity{};
    /// The intensity's LaTeX.
    std::string symbol{};
    /// None for a load.
    Operator unknown = Operator::None;
    /// What turns a length or an area into a volume: a thickness, or 2 pi r.
    Coefficient width{};
    int side = -1;
    int sign = 1;
    /// The given that it comes from, or the first of them.
    std::string given{};
};

struct WeakTerms {
    std::vector<StrainEntry> strains{};
    /// D, which gives the stresses from the strains.
    Coefficient law{};
    /// The first is B' D B.
    std::vector<Term> matrices{};
    std::vector<Term> loads{};
    /// The strain that the material would take up freely, and the stress that it starts with.
    Coefficient initialStrain{};
    Coefficient initialStress{};
    /// Alpha times the temperature rise.
    Coefficient expansion{};
    /// One, or none if the material has no density.
    std::vector<Term> masses{};
    /// The flow's rho c v, where it carries heat.
    Coefficient carrier{};

    [[nodiscard]] int strainCount() const { return static_cast<int>(law.formulas().size()); }
};

/// The given of an element's property as a variable, or `otherwise`.
Expression propertyOr(const Model& model, int element, const std::string& key, double otherwise);
/// The area, the thickness, the circumference, or 1.
Expression widthOf(const Model& model, int element);

/// The integral of N' intensity N.
Term massTerm(const Model& model, const Expression& intensity, const std::string& symbol,
              const Coefficient& width);
/// A force per volume or per area.
Term distributedForce(const Model& model, const ElementLoad& load, const Coefficient& width);

WeakTerms heatTerms(const Model& model, int element);
/// For the potential or the stream function.
WeakTerms idealFlowTerms(const Model& model, int element);
WeakTerms viscousTerms(const Model& model, int element);

} // namespace femsteps
