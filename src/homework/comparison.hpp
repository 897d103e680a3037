#pragma once

#include "homework/answers.hpp"
#include "homework/worksheet.hpp"

// A student's numbers beside those of one way of working, with the room that rounding leaves.
namespace femsteps {

struct Compared {
    /// The answer that it belongs to.
    int answer = 0;
    AnswerEntry written{};
    double expected = 0;
    /// The largest entry of the same dimension in the same vector or matrix.
    double sibling = 0;
    /// How far rounding in the working can move it.
    double spread = 0;

    [[nodiscard]] double error() const { return std::abs(written.value - expected); }
    /// The size against which a number that should be small is judged.
    [[nodiscard]] double scale() const { return std::max(std::abs(expected), 0.25 * sibling); }
};

struct Working {
    Slip slip{};
    std::vector<Pin> pins{};
};

/// Each written entry, in order. With no slip and no pins the solver's own numbers are expected.
/// Nothing if the working breaks down.
std::optional<std::vector<Compared>> compare(const Quantities& quantities, const std::vector<Answer>& answers,
                                             const Working& working);

/// Widens each spread to what hand work of this many digits can do, but to no more than `cap` times the
/// scale.
void addSpread(std::vector<Compared>& entries, const Quantities& quantities,
               const std::vector<Answer>& answers, const Working& working, int digits, double cap);

/// Whether the written number is the expected one, cut short where a larger entry beside it would be.
bool isCutShort(const Compared& entry);

} // namespace femsteps
