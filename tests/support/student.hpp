#pragma once

#include "homework/answers.hpp"

namespace femsteps::test {

struct Habits {
    /// The id of the mistake to make, or nothing.
    std::string mistake{};
    /// Every number written down is rounded to this many digits.
    int digits = 4;
    /// Whether the later work uses the rounded numbers, or all the calculator's digits.
    bool carriesRounded = false;
    bool showsWorking = true;
};

/// Solves a problem of two-node bars, trusses, beams or frames the way that a student would, with code of its
/// own: only the file's data and the elements' load vectors are taken from femsteps.
std::vector<WrittenAnswer> homework(const Quantities& problem, const Habits& habits);

} // namespace femsteps::test
