#pragma once

#include "page/page_writer.hpp"
#include <string_view>

namespace femsteps {

/// A page that has not been built yet.
struct PageEntry {
    /// With `item` and `part`, it finds the same page again after the model has changed.
    std::string_view kind{};
    void (*write)(PageWriter& w, int item, int part) = nullptr;
    int item = 0;
    int part = 0;
    /// The element that it is about, or -1.
    int element = -1;
};

struct Section {
    std::string title{};
    /// Never empty: a section that a fault spoils has one page, which shows the fault.
    std::vector<PageEntry> pages{};
    bool spoiled = false;
};

using Pages = std::vector<PageEntry>;

/// Place, cause and remedy, as blocks of a page.
std::vector<Block> faultBlocks(const Error& error);

} // namespace femsteps
