#pragma once

#include "workbench/drawing.hpp"

namespace femsteps {

/// Finds room for labels among lines and each other.
class LabelPlacer {
public:
    LabelPlacer(const Rect& area, double em);

    void avoid(const std::vector<Point>& line);
    /// The best free place for a label of this size near `anchor`, `gap` away towards `direction` if that is
    /// clear. Nothing if other labels leave no room.
    std::optional<Rect> place(Point size, Point anchor, Point direction, double gap);

private:
    [[nodiscard]] int inkUnder(const Rect& rect) const;

    Rect area_;
    double em_;
    double cell_;
    int columns_;
    std::vector<bool> inked_;
    std::vector<Rect> taken_;
};

} // namespace femsteps
