#include "base/text.hpp"
#include "model/physics.hpp"

// What a problem file may say about heat and flow.
namespace femsteps {
namespace {

Physics heat(PhysicsKind kind, int dimension) {
    Physics physics{
        kind,
        "",
        kind == PhysicsKind::Heat ? dimension : 2,
        0,
        {{"T", "Q", "T", "Q", 0, false, dimensions::temperature, dimensions::power, "temperature",
          "heat put in"}},
        {{"k", "thermal conductivity", dimensions::conductivity, PropertyKey::Need::Optional},
         {"rho", "density", dimensions::density, PropertyKey::Need::Optional},
         {"c", "specific heat", dimensions::specificHeat, PropertyKey::Need::Optional}},
        {{"source", "heat source", dimensions::heatFlux / dimensions::length},
         {.name = "flux", .meaning = "heat flux", .dimension = dimensions::heatFlux, .onSurface = true},
         {.name = "h",
          .meaning = "convection",
          .dimension = dimensions::heatFlux / dimensions::temperature,
          .onSurface = true,
          .partner = "T_inf"},
         {.name = "emissivity", .meaning = "radiation", .onSurface = true, .partner = "T_rad"}}};
    for (int axis = 0; axis < physics.dimension; ++axis) {
        physics.properties.push_back({"k" + axisName(axis), "conductivity along " + axisName(axis),
                                      dimensions::conductivity, PropertyKey::Need::Optional});
        physics.properties.push_back({"v" + axisName(axis), "flow velocity along " + axisName(axis),
                                      dimensions::velocity, PropertyKey::Need::AnySign});
    }
    if (physics.dimension == 1) {
        physics.properties.push_back(
            {"A", "cross-section area", dimensions::area, PropertyKey::Need::Optional});
        physics.properties.push_back(
            {"perimeter", "perimeter", dimensions::length, PropertyKey::Need::Optional});
    } else if (physics.dimension == 2 && !physics.isAxisymmetric()) {
        physics.properties.push_back(
            {"thickness", "thickness", dimensions::length, PropertyKey::Need::Optional});
    }
    return physics;
}

/// Forces and flows are per unit of depth.
Physics viscousFlow() {
    Physics physics{PhysicsKind::ViscousFlow,
                    "",
                    2,
                    0,
                    {},
                    {{"mu", "viscosity", dimensions::stress * dimensions::time},
                     {"rho", "density", dimensions::density, PropertyKey::Need::NotNegative}},
                    {{"pressure", "pressure", dimensions::stress, "", true}}};
    for (const int axis : {0, 1}) {
        const std::string along = axisName(axis);
        physics.unknowns.push_back({"u" + along, "f" + along, axis == 0 ? "u" : "v", "F_{" + along + "}",
                                    axis, false, dimensions::velocity, dimensions::forcePerLength,
                                    "velocity along " + along, "applied force along " + along});
        physics.elementLoads.push_back(
            {"t" + along, "traction along " + along, dimensions::stress, "", true});
        physics.elementLoads.push_back(
            {"b" + along, "body force along " + along, dimensions::forcePerVolume});
    }
    physics.unknowns.push_back({"p", "Q", "p", "Q", 2, false, dimensions::stress, dimensions::areaPerTime,
                                "pressure", "fluid drawn off"});
    return physics;
}

} // namespace

Physics fieldPhysics(PhysicsKind kind, int dimension) {
    const Dimension& flow = dimensions::areaPerTime;
    Physics physics = kind == PhysicsKind::ViscousFlow ? viscousFlow() : heat(kind, dimension);
    if (kind == PhysicsKind::PotentialFlow) {
        physics = {
            kind,
            "",
            2,
            0,
            {{"phi", "Q", R"(\phi )", "Q", 0, false, flow, flow, "velocity potential", "source of fluid"}},
            {},
            {{"vn", "outward velocity", dimensions::velocity, "", true}}};
    } else if (kind == PhysicsKind::StreamFunction) {
        physics = {kind,
                   "",
                   2,
                   0,
                   {{"psi", "circulation", R"(\psi )", "C", 0, false, flow, flow, "stream function",
                     "point vortex"}}};
    }
    physics.name = physicsNames()[static_cast<int>(kind)];
    return physics;
}

} // namespace femsteps
