#pragma once

#include "algebra/matrix.hpp"
#include "model/model.hpp"

// Step 5, first part: supports and constraints as linear relations between the unknowns.
namespace femsteps {

struct RestraintTerm {
    int equation = 0;
    double coefficient = 0;
    Expression formula{};
};

/// The sum of the terms equals `value`. At a node on an inclined support, the unknowns are along its axes.
struct Restraint {
    enum class Kind : std::uint8_t { Prescribed, IdleRotation, Relation };

    Kind kind = Kind::Prescribed;
    std::vector<RestraintTerm> terms{};
    double value = 0;
    Expression valueFormula{};
    Place place{};

    /// With the earlier restraints put in and solved for one unknown: a[dependent] = constant + weights . a.
    int dependent = 0;
    double constant = 0;
    std::map<int, double> weights{};
};

/// The turn of a node's axes.
struct NodeAxes {
    double angle = 0;
    Expression formula{};
};

struct Restraints {
    /// Prescribed values in the order of their equations, then the relations.
    std::vector<Restraint> list{};
    /// By node, where an inclined support turns the axes.
    std::map<int, NodeAxes> turned{};
    std::vector<std::string> notes{};
};

/// Throws Error where restraints contradict each other.
Restraints gatherRestraints(const Model& model, const LinearSystem& assembled);

/// R of a_turned = R a.
SparseMatrix nodeRotation(const Model& model, const Restraints& restraints);

/// The restraints of a system that holds only the equations `kept`.
std::vector<Restraint> renumbered(std::vector<Restraint> restraints, const std::vector<int>& kept);

} // namespace femsteps
