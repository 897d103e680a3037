#pragma once

#include "workbench/typeset.hpp"

namespace femsteps {

struct PageLayout {
    /// With the origin at the page's top left.
    Drawing drawing{};
    Point size{};
    /// How far the mathematics had to shrink.
    double scale = 1;
};

/// Shrinks the mathematics, and a little the prose, until the page fits `room` or would be too small to read.
PageLayout layOutPage(const Page& page, Point room, const Type& type, double titleScale = 1.4);

} // namespace femsteps
