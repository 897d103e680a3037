#pragma once

#include "page/page.hpp"

namespace femsteps {

/// Pages are written with nodes and elements counted from 1. This gives a finished one the file's own
/// numbers.
Page withOwnNumbers(Page page);

} // namespace femsteps
