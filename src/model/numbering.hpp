#pragma once

#include "base/error.hpp"

#include <string>
#include <vector>

namespace femsteps {

/// The user's own numbers for the nodes and the elements, ascending; empty where they are 1, 2, 3.
struct Numbering {
    std::vector<int> nodes{};
    std::vector<int> elements{};

    [[nodiscard]] bool isPlain() const { return nodes.empty() && elements.empty(); }
    [[nodiscard]] int ofNode(int index) const { return nodes.empty() ? index + 1 : nodes[index]; }
    [[nodiscard]] int ofElement(int index) const { return elements.empty() ? index + 1 : elements[index]; }
    /// The index of the node or element that has this number. Throws Error.
    [[nodiscard]] int indexOf(const std::string& noun, double number) const;
    /// A quantity's name with the numbers that count from 1. Throws Error.
    [[nodiscard]] std::string inward(const std::string& name) const;
    /// Names, and words like "node 3" or "nodes 1, 2 and 5", with the user's numbers. What a page's \q{..}
    /// links
    /// to is left as it is.
    [[nodiscard]] std::string outward(const std::string& text) const;
    [[nodiscard]] Error outward(const Error& error) const;
    /// The reverse, for an author's prose. A number that the problem does not have is left as it is.
    [[nodiscard]] std::string inwardProse(const std::string& text) const;
};

} // namespace femsteps
