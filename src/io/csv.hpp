#pragma once

#include "io/document.hpp"

namespace femsteps {

/// The rows of a CSV file of numbers, as an array of arrays under `key`. A header row is skipped, and so is
/// a first column that the header calls a number (node, element, id, no) and that counts from 1.
Entry readCsv(const std::string& path, const std::string& key);

} // namespace femsteps
