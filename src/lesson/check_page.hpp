#pragma once

#include "homework/check.hpp"
#include "page/page_writer.hpp"

namespace femsteps {

/// The verdicts and the diagnosis. With `hintsOnly`, no right value is shown.
Page checkPage(std::shared_ptr<const Quantities> quantities, const CheckReport& report, bool hintsOnly,
               const NumberFormat& format);

} // namespace femsteps
