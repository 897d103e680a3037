#pragma once

#include "analysis/iteration.hpp"

namespace femsteps {

/// The loads and the prescribed values at each time level, worked out anew only where they change.
class Timeline {
public:
    Timeline(const Model& source, const Restraints& restraints, const LinearSystem& assembled);

    [[nodiscard]] Vector loads(int level);
    /// The prescribed part of the unknowns, or a derivative of it by differences over the neighbouring
    /// levels.
    [[nodiscard]] Vector held(int level, int derivative = 0);
    /// The initial values or rates, where nothing is prescribed.
    [[nodiscard]] Vector start(int derivative);
    /// Whether K or M is another at each level.
    [[nodiscard]] bool matricesChange() const;
    void moveTo(int level) { moveToTime(model, level * model.analysis.dt); }

    Model model;
    Freedom freedom;

private:
    [[nodiscard]] bool changes(const std::string& table) const;

    const LinearSystem& assembled_;
    Vector ofElements_;
    bool elementLoadsChange_ = false;
};

} // namespace femsteps
