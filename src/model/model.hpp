#pragma once

#include "expression/scope.hpp"
#include "model/equation.hpp"
#include "model/given.hpp"
#include "model/mesh.hpp"
#include "model/physics.hpp"

#include <array>

// The problem as data. Nodes, elements and equations count from 0 in the code and from 1 for the user.
// Members named `given` hold the name of an entry of Model::givens.
namespace femsteps {

enum class Step : std::uint8_t { Discretize = 1, Element, Transform, Assemble, Constrain, Solve, Results };
inline constexpr int stepCount = 7;
std::string stepName(Step step);

/// An error, and the first step that it spoils. The steps before can still be read.
struct Fault {
    Error error;
    Step step;
};

struct Material {
    /// From the property's key to its given.
    std::map<std::string, std::string> properties{};
    /// Whether the moment is released at the first and at the second node.
    std::array<bool, 2> hinged{};

    auto operator<=>(const Material&) const = default;
};

/// A value tied to one unknown of one node: a load, a ground spring or a prescribed value.
struct NodalValue {
    int node = 0;
    int unknown = 0;
    double value = 0;
    std::string given{};
    /// For a load shared among an element's nodes, the name of this node's shape function there.
    std::string share{};
};

struct Prescribed : NodalValue {
    /// The turn of the axes that the value is measured along, in radians.
    double angle = 0;
    Expression angleFormula{};
};

/// The sum of value times unknown over the terms equals `given`.
struct LinearConstraint {
    std::vector<NodalValue> terms{};
    std::string given{};
};

struct ElementLoad {
    std::string key{};
    std::string given{};
    /// For a pair [start, end], the value at the element's second node.
    std::string givenAtEnd{};
    /// For a point load, its distance from the element's first node, and its coordinates' givens.
    std::optional<double> along{};
    std::vector<std::string> position{};
    /// For a load on one side of a continuum element; else -1.
    int side = -1;
    /// For a vector, the given of each component; `given` is the first.
    std::vector<std::string> components{};

    bool operator==(const ElementLoad&) const = default;
};

enum class ConstraintMethod : std::uint8_t { Elimination, Substitution, Penalty, Lagrange };
enum class Solver : std::uint8_t { Auto, Gauss, Skyline, Inverse, ConjugateGradients };
enum class Integration : std::uint8_t { Full, Reduced, Exact, Centroid, Points };

/// As the problem file spells them, in the order of the enumerations.
std::vector<std::string> constraintMethodNames();
std::vector<std::string> solverNames();
std::vector<std::string> integrationNames();

struct Method {
    ConstraintMethod constraints = ConstraintMethod::Elimination;
    std::optional<double> penalty{};
    Solver solver = Solver::Auto;
    Integration integration = Integration::Full;
    int gaussPoints = 0;
    std::vector<int> condensedNodes{};
    Place place{};
};

/// The labs, as a lesson names them.
std::vector<std::string> labNames();

/// The author's own words for a lesson.
struct LessonText {
    std::string goal{};
    std::vector<std::string> thingsToTry{};
    std::string source{};
    /// The lab that goes with it, or nothing.
    std::string lab{};
    /// The quantity that a convergence study follows, or nothing.
    std::string watch{};
};

struct Model {
    std::string file{};
    std::string title{};
    Physics physics{};
    /// The units and parameters.
    Scope scope{};
    std::map<std::string, Given> givens{};
    /// The givens of the parameters and material values, in the file's order.
    std::vector<std::string> adjustables{};
    /// The parameters that must stay whole numbers.
    std::vector<std::string> counts{};
    Mesh mesh{};
    std::vector<Material> materials{};
    std::vector<int> materialOfElement{};
    std::vector<Prescribed> prescribed{};
    std::vector<NodalValue> groundSprings{};
    /// Entries of K in this row and in the column of the node's other unknown, from an equation's conditions.
    std::vector<NodalValue> nodeCouplings{};
    std::vector<LinearConstraint> constraints{};
    std::vector<NodalValue> nodalLoads{};
    /// By element.
    std::vector<std::vector<ElementLoad>> elementLoads{};
    Method method{};
    /// Set for physics = "ode", which may have no mesh.
    std::optional<Equation> ode{};
    ApproximationChoices approximation{};
    LessonText lesson{};
    /// Doubts about the input that do not stop the work.
    std::vector<std::string> notes{};
    std::optional<Fault> fault{};
    /// The same file read again with another value for one key, such as "mesh.order". A value for
    /// "mesh.refine" multiplies the file's own.
    std::function<Model(const std::string& key, const std::string& value)> changed{};

    [[nodiscard]] bool hasMesh() const { return mesh.elementCount() > 0; }
    [[nodiscard]] const Material& material(int element) const {
        return materials[materialOfElement[element]];
    }
    /// Null if the element does not have it.
    [[nodiscard]] const Given* property(int element, const std::string& key) const;

    [[nodiscard]] int equationCount() const { return mesh.nodeCount() * physics.unknownsPerNode(); }
    [[nodiscard]] int equation(int node, int unknown) const {
        return node * physics.unknownsPerNode() + unknown;
    }
    [[nodiscard]] int equation(const NodalValue& at) const { return equation(at.node, at.unknown); }
    [[nodiscard]] int nodeOf(int equation) const { return equation / physics.unknownsPerNode(); }
    [[nodiscard]] const Unknown& unknownOf(int equation) const {
        return physics.unknowns[equation % physics.unknownsPerNode()];
    }
    /// The line of an element, or with -1 the line where the problem starts.
    [[nodiscard]] const Place& placeOf(int element) const {
        return ode && !hasMesh() ? ode->place : mesh.placeOfElement(std::max(element, 0));
    }
    /// "uy of node 2".
    [[nodiscard]] std::string describeEquation(int equation) const;
    /// "N/mm²", or nothing without [units].
    [[nodiscard]] std::string unitLabel(const std::optional<Dimension>& dimension) const;
};

/// Why the stresses under the forces on single points of a body mean nothing; empty if there are none.
std::string pointLoadWarning(const Model& model);

} // namespace femsteps
