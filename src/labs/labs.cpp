#include "labs/labs.hpp"
#include "base/text.hpp"

namespace femsteps {

std::vector<Section> labSections() {
    return {{"Shape functions", shapeLabPages()}, {"Mapping", mappingLabPages()},
            {"Quadrature", quadratureLabPages()}, {"Element modes", modeLabPages()},
            {"Patch test", patchLabPages()},      {"Convergence", convergenceLabPages()}};
}

void offerLabs(PageWriter& w, const std::string& label, const std::vector<std::string>& names) {
    w.page.blocks.emplace_back(Choices{{{label, "view.lab", transformed(names, [](const std::string& name) {
                                             return Option{name,
                                                           labSections()[indexOf(labNames(), name)].title};
                                         })}}});
}

} // namespace femsteps
