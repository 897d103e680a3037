#pragma once

#include "page/section.hpp"
#include "quantity/convergence.hpp"

// Pages for trying out one idea of the method, most of them on small problems of their own.
namespace femsteps {

/// In the order of `labNames`.
std::vector<std::string> labTitles();
std::vector<Section> labSections(const Model& model);
/// Buttons that open these labs.
void offerLabs(PageWriter& w, const std::string& label, const std::vector<std::string>& names);

Pages shapeLabPages();
Pages mappingLabPages();
Pages quadratureLabPages();
Pages modeLabPages();
Pages patchLabPages();
Pages convergenceLabPages(const Model& model);

/// The table, the verdict and the plot.
void writeStudy(PageWriter& w, const ConvergenceStudy& study, bool raisesOrder);

} // namespace femsteps
