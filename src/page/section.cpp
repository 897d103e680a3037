#include "page/section.hpp"
#include "base/text.hpp"

namespace femsteps {

std::vector<Block> faultBlocks(const Error& error) {
    std::vector<Block> blocks{Paragraph{literalProse(capitalised(error.cause)) + ".", Paragraph::Tone::Fault},
                              Paragraph{literalProse(error.remedy)}};
    if (!error.place.file.empty()) {
        blocks.emplace_back(Paragraph{literalProse(error.place.text()), Paragraph::Tone::Aside});
    }
    return blocks;
}

} // namespace femsteps
