#pragma once

#include "page/page_writer.hpp"

namespace femsteps {

/// Where a number comes from: its formula, the formula with numbers, the result, and each input as a link.
/// Throws as Quantities::find does.
Page explanationPage(std::shared_ptr<const Quantities> quantities, const std::string& name,
                     const PageOptions& options);

} // namespace femsteps
