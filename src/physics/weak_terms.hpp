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

/// N gives the unknowns at a point, and B their strains or gradients.
enum class Operator : std::uint8_t { None, N, B };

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

    [[nodiscard]] int strainCount() const { return static_cast<int>(law.formulas().size()); }
};

/// The given of an element's property as a variable, or `otherwise`.
Expression propertyOr(const Model& model, int element, const std::string& key, double otherwise);
/// The thickness, the circumference, or 1.
Expression widthOf(const Model& model, int element);

} // namespace femsteps
