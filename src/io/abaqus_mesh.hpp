#pragma once

#include "io/abaqus_cards.hpp"
#include "io/document.hpp"
#include <array>
#include <set>

namespace femsteps {

/// The nodes, elements and sets of a deck, by its own numbers. All that reads a card throws Error.
struct DeckMesh {
    struct Node {
        std::array<double, 3> at{};
        Place place{};
    };
    struct Element {
        std::vector<int> nodes{};
        Place place{};
    };
    using Sets = std::map<std::string, std::set<int>>;

    std::map<int, Node> nodes{};
    std::map<int, Element> elements{};
    Sets nodeSets{};
    Sets elementSets{};
    /// By node, its elements. Nodes without any play no part.
    std::map<int, std::vector<int>> used{};
    std::string physics{};
    int dimension = 0;
    bool isReduced = false;

    void addNodes(const Card& card);
    void addElements(const Card& card);
    void addSet(const Card& card);
    /// What a number or the name of a set stands for.
    [[nodiscard]] std::set<int> members(bool ofNodes, const std::string& word, const Place& place) const;
    /// The corners of a face, which the deck counts from 1.
    [[nodiscard]] std::vector<int> face(int element, int number, const Place& place) const;
    /// As the table [mesh].
    [[nodiscard]] Entry table(const Place& place) const;
};

} // namespace femsteps
