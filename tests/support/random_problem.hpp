#pragma once

#include <string>

namespace femsteps::test {

/// Ways to write the same structure that must change nothing physical.
struct Disguise {
    /// In degrees, about the origin.
    double turn = 0;
    /// How many of the new units the old ones are.
    double length = 1;
    double force = 1;
    bool renumbered = false;
};

/// A plane truss for an even seed and a frame for an odd one, with every kind of support and load at once:
/// a settlement, an inclined roller under a load, springs, a constraint, hinges, heat, and loads inside
/// elements.
std::string randomPlaneProblem(unsigned seed, const Disguise& disguise = {});

/// A bar, a shaft or a beam, with elements that run either way, varying properties and inner nodes.
std::string randomLineProblem(unsigned seed);

} // namespace femsteps::test
