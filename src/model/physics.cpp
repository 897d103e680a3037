#include "model/physics.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "expression/print.hpp"

#include <fmt/core.h>

namespace femsteps {
namespace {

namespace d = dimensions;
using Need = PropertyKey::Need;

Unknown translation(int axis) {
    const std::string along = axisName(axis);
    return {"u" + along, "f" + along, std::string(1, "uvw"[axis]), "F_{" + along + "}", axis, false,
            d::length,   d::force};
}

Unknown rotation(int axis) {
    const std::string about = axisName(axis);
    return {"r" + about, "m" + about, axis == 0 ? R"(\phi )" : R"(\theta )", "M_{" + about + "}", axis, true,
            d::none,     d::moment};
}

/// The loads along an element that moves along these global axes.
std::vector<ElementLoadKey> distributedLoads(const std::vector<int>& axes, bool stretches, bool hasNormal) {
    std::vector<ElementLoadKey> keys;
    for (const int axis : axes) {
        keys.push_back({"q" + axisName(axis), "load per length along " + axisName(axis), d::forcePerLength});
        keys.push_back({"b" + axisName(axis), "body force along " + axisName(axis), d::forcePerVolume, "A"});
    }
    if (hasNormal) {
        keys.push_back({"qn", "load per length across the element", d::forcePerLength});
    }
    if (stretches) {
        keys.insert(keys.end(), {{"qt", "load per length along the element", d::forcePerLength},
                                 {"dT", "temperature rise", d::temperature, "alpha"},
                                 {"strain0", "initial strain", d::none},
                                 {"stress0", "initial stress", d::stress}});
    }
    return keys;
}

Physics elasticBody(PhysicsKind kind, std::vector<PropertyKey> properties) {
    Physics body{kind,
                 physicsNames()[static_cast<int>(kind)],
                 kind == PhysicsKind::Solid ? 3 : 2,
                 0,
                 {},
                 std::move(properties)};
    if (body.isPlane()) {
        body.properties.push_back({"thickness", "thickness", d::length, Need::Optional});
    }
    for (int axis = 0; axis < body.dimension; ++axis) {
        body.unknowns.push_back(translation(axis));
        body.elementLoads.push_back(
            {"b" + axisName(axis), "body force along " + axisName(axis), d::forcePerVolume});
        body.elementLoads.push_back(
            {"t" + axisName(axis), "traction along " + axisName(axis), d::stress, "", true});
    }
    const int components = countOf(body.components());
    body.elementLoads.insert(body.elementLoads.end(),
                             {{"pressure", "pressure", d::stress, "", true},
                              {"dT", "temperature rise", d::temperature, "alpha"},
                              {"strain0", "initial strain", d::none, "", false, components},
                              {"stress0", "initial stress", d::stress, "", false, components}});
    return body;
}

Physics describe(PhysicsKind kind, int dimension) {
    if (kind >= PhysicsKind::Heat) {
        return fieldPhysics(kind, dimension);
    }
    const PropertyKey modulus{"E", "Young's modulus", d::stress};
    const PropertyKey area{"A", "cross-section area", d::area};
    const PropertyKey inertia{"I", "second moment of area", d::secondMoment};
    const PropertyKey expansion{"alpha", "coefficient of thermal expansion", d::perTemperature,
                                Need::AnySign};
    const PropertyKey density{"rho", "density", d::density, Need::Optional};
    const PropertyKey fibre{"c", "distance to the outer fibre", d::length, Need::Optional};
    switch (kind) {
    case PhysicsKind::Equation: return equationPhysics(2, "u");
    case PhysicsKind::Spring:
        return {kind, "spring", 1, 2, {translation(0)}, {{"k", "spring stiffness", d::forcePerLength}}};
    case PhysicsKind::Bar:
        return {kind,
                "bar",
                1,
                4,
                {translation(0)},
                {modulus, area, expansion, density},
                distributedLoads({0}, true, false)};
    case PhysicsKind::Shaft:
        return {kind,
                "shaft",
                1,
                4,
                {rotation(0)},
                {{"G", "shear modulus", d::stress}, {"J", "polar moment of area", d::secondMoment}, density},
                {{"tx", "torque per length", d::force}}};
    case PhysicsKind::Truss: {
        const std::vector<int> axes = firstIndices(dimension == 3 ? 3 : 2);
        Physics truss{kind,
                      "truss",
                      countOf(axes),
                      2,
                      {},
                      {modulus, area, expansion, density},
                      distributedLoads(axes, true, dimension == 2)};
        std::ranges::transform(axes, std::back_inserter(truss.unknowns), translation);
        return truss;
    }
    case PhysicsKind::Beam:
        return {kind,
                "beam",
                1,
                2,
                {translation(1), rotation(2)},
                {modulus, inertia, {area.name, area.meaning, d::area, Need::Optional}, density, fibre},
                distributedLoads({1}, false, true)};
    case PhysicsKind::Frame:
        return {kind,
                "frame",
                2,
                2,
                {translation(0), translation(1), rotation(2)},
                {modulus, area, inertia, expansion, density, fibre},
                distributedLoads({0, 1}, true, true)};
    default:
        return elasticBody(kind,
                           {modulus, {"nu", "Poisson's ratio", d::none, Need::Bounded}, expansion, density});
    }
}

} // namespace

int Physics::unknownIndex(const std::string& key) const {
    const auto found = std::ranges::find_if(
        unknowns, [&](const Unknown& unknown) { return unknown.name == key || unknown.load == key; });
    return found == unknowns.end() ? -1 : static_cast<int>(found - unknowns.begin());
}

std::vector<std::string> physicsNames() {
    return {"spring",
            "bar",
            "shaft",
            "truss",
            "beam",
            "frame",
            "ode",
            "plane-stress",
            "plane-strain",
            "axisymmetric",
            "solid",
            "heat",
            "heat-axisymmetric",
            "potential-flow",
            "stream-function",
            "viscous-flow"};
}

std::string Physics::matrixWord() const {
    if (isField()) {
        return isHeat() ? "conductance" : "flow";
    }
    return "stiffness";
}

std::string Physics::loadWord() const {
    if (isField() && !isViscous()) {
        return isHeat() ? "heat flow" : "flow";
    }
    return "force";
}

std::vector<std::string> Physics::components() const {
    if (isViscous()) {
        return {"u,x", "u,y", "v,x", "v,y"};
    }
    if (isField()) {
        return isAxisymmetric() ? std::vector<std::string>{"r", "z"}
                                : transformed(firstIndices(dimension), axisName);
    }
    if (kind == PhysicsKind::Solid) {
        return {"xx", "yy", "zz", "xy", "yz", "zx"};
    }
    return isAxisymmetric() ? std::vector<std::string>{"rr", "zz", R"(\theta \theta )", "rz"}
                            : std::vector<std::string>{"xx", "yy", "xy"};
}

Physics makePhysics(const std::string& name, int dimension) {
    Physics physics = describe(static_cast<PhysicsKind>(indexOf(physicsNames(), name)), dimension);
    if (physics.dimension != dimension) {
        std::string remedy = R"(Give each node as its x alone, or choose physics = "truss" or "frame".)";
        if (physics.dimension > 1) {
            remedy = physics.kind == PhysicsKind::Truss
                         ? "Give each node as [x, y] or [x, y, z]."
                         : fmt::format("Give each node as [x, y{}].", physics.dimension == 3 ? ", z" : "");
        }
        throw Error(fmt::format("the nodes have {}, which does not suit physics = \"{}\"",
                                counted(dimension, "coordinate"), name),
                    remedy);
    }
    return physics;
}

Physics equationPhysics(int order, const std::string& letter) {
    Physics physics{
        PhysicsKind::Equation, "ode", 1, order == 2 ? 4 : 2, {{"u", "flux", symbolLatex(letter), "Q"}}, {},
        {{"g", "source"}}};
    if (order == 4) {
        physics.unknowns.push_back({"du", "moment", symbolLatex(letter) + "′", "M", 0, true});
    }
    for (const std::string name : {"r", "d", "e", "p", "b", "q"}) {
        physics.properties.push_back(
            {name, "coefficient " + name + " of the weak form", d::none, Need::AnySign});
    }
    return physics;
}

std::string axisName(int axis) {
    return {"xyz"[axis]};
}

} // namespace femsteps
