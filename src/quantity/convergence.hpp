#pragma once

#include "quantity/quantities.hpp"

// One result on finer and finer meshes.
namespace femsteps {

struct StudiedMesh {
    /// How many parts each edge of the file's elements is cut into, or the order.
    int level = 1;
    /// What the names of this mesh's quantities start with, and the name of the result on it.
    std::string prefix{};
    std::string result{};
    /// The name of the observed order, where this mesh and the two before it approach a limit.
    std::string rate{};
};

struct ConvergenceStudy {
    std::vector<StudiedMesh> meshes{};
    /// The name of the extrapolated value, or nothing.
    std::string limit{};
    /// Whether the last two meshes agree to rounding.
    bool isSettled = false;
    std::vector<std::string> warnings{};
};

/// The one that the lesson names, or else the largest nodal value.
std::string watchedResult(const Quantities& quantities);
/// With 0 `levels`, as many as are solved in about a second. Both throw Error.
ConvergenceStudy halveElements(const Quantities& quantities, const std::string& name, int levels = 0);
ConvergenceStudy raiseOrder(const Quantities& quantities, const std::string& name);

} // namespace femsteps
