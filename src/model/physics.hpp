#pragma once

#include "expression/units.hpp"

#include <cstdint>

namespace femsteps {

enum class PhysicsKind : std::uint8_t {
    Spring,
    Bar,
    Shaft,
    Truss,
    Beam,
    Frame,
    Equation,
    PlaneStress,
    PlaneStrain,
    Axisymmetric,
    Solid,
    Heat,
    HeatAxisymmetric,
    PotentialFlow,
    StreamFunction,
    ViscousFlow
};

/// One unknown of a node, and the load that works on it.
struct Unknown {
    std::string name{};
    std::string load{};
    /// LaTeX, without the node's number.
    std::string symbol{};
    std::string loadSymbol{};
    int axis = 0;
    bool isRotation = false;
    Dimension dimension{};
    Dimension loadDimension{};
    /// In words, where it is no displacement or rotation.
    std::string meaning{};
    std::string loadMeaning{};
};

struct PropertyKey {
    enum class Need : std::uint8_t { Required, Optional, AnySign, Bounded, NotNegative };
    std::string name{};
    std::string meaning{};
    Dimension dimension{};
    Need need = Need::Required;
};

struct ElementLoadKey {
    std::string name{};
    std::string meaning{};
    Dimension dimension{};
    /// A property that the element must have to carry this load.
    std::string needs{};
    /// Whether it acts on the sides of a continuum.
    bool onSides = false;
    /// For a vector of strains or stresses, its length.
    int components = 1;
    /// Whether it acts on the sides, or along the lateral surface of a fin or a plate.
    bool onSurface = false;
    /// The key of the surroundings' temperature that goes with it.
    std::string partner{};
};

/// The vocabulary of a physics: what a problem file may say about it.
struct Physics {
    PhysicsKind kind = PhysicsKind::Bar;
    std::string name{};
    int dimension = 1;
    int mostNodes = 2;
    std::vector<Unknown> unknowns{};
    std::vector<PropertyKey> properties{};
    std::vector<ElementLoadKey> elementLoads{};

    [[nodiscard]] int unknownsPerNode() const { return static_cast<int>(unknowns.size()); }
    /// The position of the unknown with this name or this load, or -1.
    [[nodiscard]] int unknownIndex(const std::string& key) const;
    [[nodiscard]] bool isStructure() const {
        return kind != PhysicsKind::Equation && kind <= PhysicsKind::Solid;
    }
    [[nodiscard]] bool isElastic() const { return isStructure() && isContinuum(); }
    [[nodiscard]] bool isHeat() const {
        return kind == PhysicsKind::Heat || kind == PhysicsKind::HeatAxisymmetric;
    }
    /// Heat or flow.
    [[nodiscard]] bool isField() const { return kind >= PhysicsKind::Heat; }
    [[nodiscard]] bool isViscous() const { return kind == PhysicsKind::ViscousFlow; }
    /// What K, M and the entries of f are called: "stiffness", "mass" and "force" in a structure.
    [[nodiscard]] std::string matrixWord() const;
    [[nodiscard]] std::string massWord() const { return isHeat() ? "capacitance" : "mass"; }
    [[nodiscard]] std::string loadWord() const;
    /// Whether it can be written as one differential equation, for the weighted-residual methods.
    [[nodiscard]] bool isOneEquation() const {
        return kind == PhysicsKind::Equation || kind == PhysicsKind::Bar || kind == PhysicsKind::Beam;
    }
    [[nodiscard]] bool isContinuum() const { return kind >= PhysicsKind::PlaneStress; }
    [[nodiscard]] bool isAxisymmetric() const {
        return kind == PhysicsKind::Axisymmetric || kind == PhysicsKind::HeatAxisymmetric;
    }
    [[nodiscard]] bool isPlane() const {
        return kind == PhysicsKind::PlaneStress || kind == PhysicsKind::PlaneStrain;
    }
    /// The subscripts of a continuum's strains and stresses, in their order.
    [[nodiscard]] std::vector<std::string> components() const;
    [[nodiscard]] bool bends() const { return kind == PhysicsKind::Beam || kind == PhysicsKind::Frame; }
    /// Whether elements stretch or twist along their axis.
    [[nodiscard]] bool stretches() const { return kind != PhysicsKind::Beam && kind < PhysicsKind::Equation; }
    [[nodiscard]] bool hasStress() const {
        return kind == PhysicsKind::Bar || kind == PhysicsKind::Truss || kind == PhysicsKind::Frame;
    }
};

std::vector<std::string> physicsNames();

/// The physics of this name for nodes with `dimension` coordinates. Throws Error if they do not suit it.
Physics makePhysics(const std::string& name, int dimension);

/// That of heat or a flow.
Physics fieldPhysics(PhysicsKind kind, int dimension);
/// That of a differential equation of order 2 or 4 whose unknown has this letter.
Physics equationPhysics(int order, const std::string& letter);

/// "x", "y" or "z".
std::string axisName(int axis);

} // namespace femsteps
