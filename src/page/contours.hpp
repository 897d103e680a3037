#pragma once

#include "page/sketch.hpp"
#include "steps/continuum_results.hpp"

namespace femsteps {

/// Lets the reader choose a plane that cuts a solid open. Nothing for a plane model.
std::optional<CuttingPlane> chooseCut(PageWriter& w, const Mesh& mesh, int otherwise = 0);

/// A result over the mesh: each element's own, or interpolated from the means at the nodes.
OverMesh<double> resultOverMesh(const Quantities& quantities, const ResultField& field, bool averaged);
/// The result's label with its unit.
std::string resultLabel(const PageWriter& w, const ResultField& field);

} // namespace femsteps
