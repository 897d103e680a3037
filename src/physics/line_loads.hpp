#pragma once

#include "physics/line_element.hpp"

namespace femsteps {

/// Adds the loads that act between the element's nodes, and its initial strain and stress.
void addLoads(const Model& model, LineElement& element);

} // namespace femsteps
