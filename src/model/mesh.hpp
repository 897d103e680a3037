#pragma once

#include "base/error.hpp"
#include "base/point.hpp"

#include <map>
#include <optional>

namespace femsteps {

struct Mesh {
    int dimension = 1;
    std::vector<Point> nodes{};
    /// Each element's nodes: its ends first, then the inner ones.
    std::vector<std::vector<int>> elements{};
    std::map<std::string, std::vector<int>> groups{};
    /// Where each node and element was written. A generated mesh has one place for all.
    std::vector<Place> nodePlaces{};
    std::vector<Place> elementPlaces{};
    bool generated = false;

    [[nodiscard]] int nodeCount() const { return static_cast<int>(nodes.size()); }
    [[nodiscard]] int elementCount() const { return static_cast<int>(elements.size()); }
    [[nodiscard]] const Place& placeOfNode(int node) const { return nodePlaces[generated ? 0 : node]; }
    [[nodiscard]] const Place& placeOfElement(int element) const {
        return elementPlaces[generated ? 0 : element];
    }
    [[nodiscard]] Point start(int element) const { return nodes[elements[element][0]]; }
    [[nodiscard]] Point end(int element) const { return nodes[elements[element][1]]; }
    [[nodiscard]] Point centre(int element) const { return (start(element) + end(element)) / 2; }
    [[nodiscard]] double length(int element) const { return norm(end(element) - start(element)); }
    /// The lowest and highest corner of the box around the nodes.
    [[nodiscard]] std::pair<Point, Point> bounds() const;
    /// The diagonal of that box.
    [[nodiscard]] double size() const;
    /// Positions closer than this are the same.
    [[nodiscard]] double tolerance() const { return 1e-9 * size(); }
    [[nodiscard]] std::vector<int> elementsAt(int node) const;
};

/// A straight line cut into equal elements of `nodesPerElement` nodes, with the groups left and right.
Mesh generateLine(Point from, Point to, int divisions, int nodesPerElement);

/// Throws Error for an element without length or with misplaced nodes, and for a node of no element.
/// Where `needsLength` is false the coordinates only serve the drawing.
void validateMesh(const Mesh& mesh, bool needsLength);

/// The leftmost and the rightmost node of a 1-D mesh whose elements follow one another in a row; else
/// nothing.
std::optional<std::pair<int, int>> endsOfChain(const Mesh& mesh);

struct Location {
    int element = 0;
    /// The distance from the element's first node.
    double along = 0;
};

/// The first element that `point` lies on, allowing for coordinates typed to five digits.
std::optional<Location> locate(const Mesh& mesh, Point point);

/// "(2, 1.5)", or "2" in one dimension.
std::string pointText(Point point, int dimension);

} // namespace femsteps
