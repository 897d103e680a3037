#pragma once

#include "homework/answers.hpp"

namespace femsteps {

enum class Verdict : std::uint8_t {
    Right,
    Rounding, ///< off by more than its own last digit, but no more than rounding earlier numbers explains
    Follows,  ///< wrong, but correct given an earlier slip
    Wrong,
};

std::string verdictName(Verdict verdict);

struct Marked {
    Answer answer{};
    Step step = Step::Discretize;
    Verdict verdict = Verdict::Right;
    std::vector<AnswerEntry> wrongEntries{};
    std::string remark{};

    [[nodiscard]] bool isRight() const { return verdict <= Verdict::Rounding; }
};

struct Diagnosis {
    std::string id{};
    std::string explanation{};
    std::string advice{};
};

struct CheckReport {
    /// In the order of the steps.
    std::vector<Marked> answers{};
    std::optional<Step> firstWrongStep{};
    /// The mistakes that reproduce the student's numbers; several if those cannot tell them apart.
    std::vector<Diagnosis> diagnoses{};
};

/// Answers that are wholly blank are passed over. Throws Error for one that cannot be read.
CheckReport check(const Quantities& quantities, const std::vector<WrittenAnswer>& written);

} // namespace femsteps
