#include "base/text.hpp"
#include "expression/print.hpp"
#include "labs/labs.hpp"
#include "lesson/step_pages.hpp"
#include "model/cell_checks.hpp"
#include "page/element_figure.hpp"
#include "page/shape_text.hpp"
#include "page/sketch.hpp"
#include "physics/continuum_element.hpp"
#include "quantity/derivation.hpp"
#include "quantity/formula.hpp"
#include "quantity/spot.hpp"
#include "steps/integrate.hpp"
#include "steps/motions.hpp"
#include <fmt/core.h>

// Step 2 for a continuum, Gauss point by Gauss point.
namespace femsteps {
namespace {

/// In a larger mesh, or a larger rule, a slider picks the Gauss point.
constexpr int mostElementsWalked = 12;
constexpr int mostPointsWalked = 9;
constexpr int widestShown = 9;

const Cubature& stiffnessPoints(const CellView& e) {
    return e.quantities.integral(e.index, e.element().terms->matrices[0]).rule;
}

void writeCellShapes(PageWriter& w, int element, int /*part*/) {
    constexpr int mostWritten = 10;
    const CellView e{w.quantities, element};
    w.page.title = fmt::format("Shape functions of element {}", element + 1);
    w.text(fmt::format(
        R"(This {} is the image of a parent element. The same functions carry both the position and the unknowns from its nodes, which is what isoparametric means.{})",
        e.parent.name,
        isSimplex(e.parent.outline) && e.parent.order > 1
            ? " Here " + simplexCoordinatesInWords(e.parent.dimension) + "."
            : ""));
    std::vector<Piece> pieces;
    for (const int node : e.parent.nodeCount() <= mostWritten
                              ? firstIndices(e.parent.nodeCount())
                              : std::vector{0, e.parent.corners, e.parent.nodeCount() - 1}) {
        pieces.push_back({fmt::format(R"(N_{{{}}} = {}\quad )", node + 1, shapeLatex(e.parent, node))});
    }
    w.math(pieces);
    if (e.parent.nodeCount() <= 8) {
        w.math({w.matrix(e.nameOf("coordinates"))});
    }
    if (const std::string why = distortionOf(w.model.mesh, element); !why.empty()) {
        w.text("This element is distorted, which costs accuracy: " + why + ".", Paragraph::Tone::Warning);
    }
    offerLabs(w, "Take it to a lab", {"shapes", "mapping", "quadrature", "modes", "patch"});
    Sketch(w).focus(element);
}

void writeLaw(PageWriter& w, int element, int /*part*/) {
    const CellView e{w.quantities, element};
    const Headings strains = componentHeadings(w.model.physics, R"(\varepsilon )");
    const int count = e.element().terms->strainCount();
    w.page.title = fmt::format("Material law of element {}", element + 1);
    w.text(
        fmt::format(R"($\mathbf{{D}}$ gives the stresses from the strains, with {} and {}{}.)",
                    w.stated(e.nameOf("E")), w.stated(e.nameOf("nu")),
                    e.element().terms->law.varies() ? " at the centre; each Gauss point takes its own" : ""));
    const std::string name = w.result(e.nameOf("D"));
    if (w.revealOf(name) >= Reveal::Formula) {
        const PhysicsKind kind = w.model.physics.kind;
        const std::string bulk = R"(\frac{E}{(1 + \nu )(1 - 2\nu )})";
        const std::map<PhysicsKind, std::string> laws{
            {PhysicsKind::PlaneStress,
             R"(\frac{E}{1 - \nu ^2}\begin{bmatrix}1 & \nu & 0\\ \nu & 1 & 0\\ 0 & 0 & (1 - \nu )/2\end{bmatrix})"},
            {PhysicsKind::PlaneStrain,
             bulk +
                 R"(\begin{bmatrix}1 - \nu & \nu & 0\\ \nu & 1 - \nu & 0\\ 0 & 0 & (1 - 2\nu )/2\end{bmatrix})"},
            {PhysicsKind::Axisymmetric,
             bulk +
                 R"(\begin{bmatrix}1 - \nu & \nu & \nu & 0\\ \nu & 1 - \nu & \nu & 0\\ \nu & \nu & 1 - \nu & 0\\ 0 & 0 & 0 & (1 - 2\nu )/2\end{bmatrix})"}};
        w.math(laws.contains(kind)
                   ? std::vector<Piece>{{bold("D") + " = " + laws.at(kind)}}
                   : transformed(std::array{"D[1,1]", "D[1,2]", "D[4,4]"}, [&](const char* field) {
                         return Piece{w.symbol(e.nameOf(field)) + " = " +
                                      w.inSymbols(derive(w.quantities, e.nameOf(field)).formula.value_or(0)) +
                                      R"(\quad )"};
                     }));
    }
    w.math({w.matrix(name)});
    w.aside(fmt::format("Our order is {}; shear strains are engineering strains.{}",
                        unknownsInWords(strains, firstIndices(count)),
                        w.model.physics.isPlane() ? ""
                                                  : " Some books order them otherwise, which swaps rows and "
                                                    "columns of $\\mathbf{D}$ and rows of $\\mathbf{B}$."));
    Sketch(w).focus(element);
}

/// A Gauss point, whether it has its own pages or a slider picks it.
struct ChosenPoint {
    ChosenPoint(PageWriter& w, int element, int part, const std::string& subject)
        : e{w.quantities, element}, rule(stiffnessPoints(e)),
          number(part >= 0 ? part
                           : std::clamp(static_cast<int>(parseNumber(w.viewed("gauss")).value_or(1)), 1,
                                        countOf(rule)) -
                                 1),
          name(e.nameOf(memberName("gauss", number, ""))), slides(part < 0) {
        w.page.title = fmt::format("Element {}, Gauss point {} of {}: {}", element + 1, number + 1,
                                   rule.size(), subject);
    }

    [[nodiscard]] std::string operator[](const std::string& field) const { return name + "." + field; }

    void finish(PageWriter& w) const {
        if (slides) {
            w.pick("Gauss point", "gauss", countOf(rule));
        }
        ElementPair pair(w.page.figure, e.element().cell);
        for (int other = 0; other < std::min(countOf(rule), 64); ++other) {
            pair.mark(rule[other].xi, Ink::Muted);
        }
        pair.mark(rule[number].xi, Ink::Series2);
    }

    CellView e;
    const Cubature& rule;
    int number;
    std::string name;
    bool slides;
};

std::string tuple(const PageWriter& w, const std::string& name) {
    return "(" +
           join(transformed(firstIndices(w.quantities.value(name).rows()),
                            [&](int row) { return w.number(entryName(name, 1, row)); }),
                R"(,\;)") +
           ")";
}

/// A matrix with this many columns for each node: whole if that can be read, else the chosen node's columns.
Piece nodeColumns(const PageWriter& w, const std::string& name, const std::string& lead, int perNode) {
    Piece whole = w.matrix(name, w.inSymbols(variable(name)) + lead + " =");
    const Value value = w.quantities.value(name);
    if (value.columns() <= widestShown) {
        return whole;
    }
    const int node =
        std::clamp(static_cast<int>(parseNumber(w.viewed("own")).value_or(1)), 1, value.columns() / perNode) -
        1;
    const std::vector<std::string> rows = transformed(firstIndices(value.rows()), [&](int row) {
        return R"(\ldots & )" +
               join(transformed(firstIndices(perNode),
                                [&](int column) {
                                    return w.number(entryName(name, 2, row, node * perNode + column));
                                }),
                    " & ") +
               R"( & \ldots )";
    });
    return {whole.latex + R"(\begin{bmatrix})" + join(rows, R"(\\ )") + R"(\end{bmatrix}\quad )"};
}

void writePointMap(PageWriter& w, int element, int part) {
    const ChosenPoint point(w, element, part, "the map");
    w.text(fmt::format(
        R"(The point ${}$ of the parent lands at ${}$. The slopes $\mathbf{{dN}}$ times the node coordinates $\mathbf{{X}}$ give the Jacobian: how the parent is stretched and turned here.)",
        tuple(w, point["xi"]), tuple(w, point["x"])));
    if (point.e.parent.nodeCount() <= widestShown) {
        const std::string values =
            join(transformed(firstIndices(point.e.parent.nodeCount()),
                             [&](int node) { return w.number(entryName(point["N"], 1, node)); }),
                 " & ");
        w.math({{w.inSymbols(variable(point["N"])) + R"( = \begin{bmatrix})" + values + R"(\end{bmatrix})"}});
    } else {
        w.math(
            {{w.inSymbols(variable(point["N"])) +
              textLatex(fmt::format(" has {} entries: click it to see them.", point.e.parent.nodeCount()))}});
    }
    w.math({nodeColumns(w, point["dN"], "", 1)});
    if (point.e.parent.nodeCount() > widestShown) {
        w.pick("Column of node", "own", point.e.parent.nodeCount());
    }
    w.solve(point["J"]);
    point.e.parent.dimension == 2
        ? w.solve(point["detJ"])
        : w.math({{w.symbol(point["detJ"]) + " = " + w.amount(w.result(point["detJ"]))}});
    point.finish(w);
}

/// The columns of B that belong to one node.
std::string blockOfB(const CellView& e) {
    const WeakTerms& terms = *e.element().terms;
    Grid<std::string> block(terms.strainCount(), std::vector<std::string>(e.element().unknownsPerNode, "0"));
    for (const auto [row, unknown, takes] : terms.strains) {
        const std::string axis(
            1, (e.model.physics.isAxisymmetric() ? "rzz" : "xyz")[static_cast<int>(takes) % 3]);
        block[row][unknown] =
            takes == StrainEntry::Takes::OverRadius ? "N_i/r" : R"(\partial N_i/\partial )" + axis;
    }
    return R"(\mathbf{B}_i = \begin{bmatrix})" +
           join(transformed(block, [](const std::vector<std::string>& row) { return join(row, " & "); }),
                R"(\\ )") +
           R"(\end{bmatrix})";
}

void writePointStrain(PageWriter& w, int element, int part) {
    const ChosenPoint point(w, element, part, "B");
    const bool isPlane = point.e.parent.dimension == 2;
    w.text(fmt::format(
        R"(The inverse of $\mathbf{{J}}$ turns the slopes into gradients $\mathbf{{G}}$. Each node's gradient fills its own columns of $\mathbf{{B}}$, so that $\mathbf{{\varepsilon }} = \mathbf{{B}}\,\mathbf{{a}}$.{})",
        w.model.physics.isAxisymmetric()
            ? " Moving outwards also stretches the ring: the hoop strain is $u/r$."
            : ""));
    std::vector<Piece> first{w.matrix(point["J_inverse"])};
    first.insert(first.end(), isPlane ? 1 : 0, {R"(\quad )" + blockOfB(point.e)});
    w.math(first);
    const int nodes = point.e.parent.nodeCount();
    w.math({nodeColumns(w, point["dNdx"], R"( = \mathbf{J}^{-1}\,\mathbf{dN})", 1)});
    w.math({nodeColumns(w, w.result(point["B"]), "", point.e.element().size() / nodes)});
    if (point.e.element().size() > widestShown) {
        w.pick("Columns of node", "own", nodes);
    }
    point.finish(w);
}

void writePointShare(PageWriter& w, int element, int part) {
    const ChosenPoint point(w, element, part, "its share");
    const Expression formula = w.quantities.find(point["k"]).definition->formula.value_or(0);
    std::vector<std::string> factors = variablesOf(formula);
    std::erase_if(factors, [&](const std::string& name) { return w.quantities.value(name).rank() > 0; });
    w.text(fmt::format(
        "With {}, the point stands for its part of the element's volume.{}",
        listInWords(transformed(factors, [&](const std::string& name) { return w.stated(name); })),
        point.number > 0 ? " Its share is added to those before." : ""));
    std::vector<Piece> pieces{w.matrix(w.result(point["k"]), w.inSymbols(variable(point["k"])) + " =")};
    w.math({{w.symbol(point["k"]) + " = " + w.inSymbols(formula)}});
    // Two large matrices do not fit, so then one entry shows the running sum.
    if (point.number > 0 && point.e.element().size() <= 6) {
        pieces.push_back(w.matrix(point["sum"]));
    }
    w.math(pieces);
    if (point.number > 0 && pieces.size() == 1) {
        w.math({{fmt::format(R"(\text{{running sum  }}{}[1,1] = {} + {} = {})",
                             w.inSymbols(variable(point["sum"])),
                             w.number(point.e.nameOf(memberName("gauss", point.number - 1, "sum[1,1]"))),
                             w.number(point["k[1,1]"]), w.amount(point["sum[1,1]"]))}});
    }
    point.finish(w);
}

void writeTriangle(PageWriter& w, int element, int /*part*/) {
    const CellView e{w.quantities, element};
    w.page.title = fmt::format("Element {} in closed form", element + 1);
    w.text("Linear functions have the same gradients everywhere, so the strain is constant. By hand, no "
           "Jacobian is needed: the differences of the corners over twice the area give the same "
           "$\\mathbf{B}$.");
    w.solve(e.nameOf("area"));
    w.math({{w.inSymbols(e["dNdx"]) + " = " +
             w.inSymbols(w.quantities.find(e.nameOf("dNdx")).definition->formula.value_or(0))}});
    w.math({w.matrix(w.result(e.nameOf("B")))});
    Sketch(w).focus(element);
}

std::string ruleInWords(const CellView& e) {
    const std::string points = counted(countOf(stiffnessPoints(e)), "Gauss point");
    switch (e.model.method.integration) {
    case Integration::Full:
        return "Full integration takes " + points +
               (e.element().cell.isUndistorted() && !e.model.physics.isAxisymmetric()
                    ? ", which is exact for this shape with constant properties."
                    : ", which comes close to the integral here but is not exact.");
    case Integration::Reduced:
        return "Reduced integration takes only " + points + ", which makes the element softer.";
    case Integration::Exact: return "It takes " + points + " until twelve digits stand still.";
    case Integration::Centroid: return "By the hand method, whatever varies is taken at the centroid.";
    default: return "The file asks for " + points + ".";
    }
}

void writeCellMatrix(PageWriter& w, int element, int /*part*/) {
    const CellView e{w.quantities, element};
    w.page.title = fmt::format("Stiffness matrix of element {}", element + 1);
    w.text(e.hasClosedForm() ? "The integrand is constant, so the integral is the integrand times the volume."
                             : "The shares add up to the integral. " + ruleInWords(e));
    w.solve(e.nameOf("k"), R"(\int \;\mathbf{B}^{\text{T}}\,\mathbf{D}\,\mathbf{B}\,dV)");
    const Value eigenvalues = w.quantities.value(e.nameOf("eigenvalues"));
    const auto zeros = std::ranges::count_if(firstIndices(eigenvalues.rows()), [&](int row) {
        return eigenvalues.at(row) < 1e-10 * eigenvalues.largest();
    });
    if (const int spurious = static_cast<int>(zeros) - countOf(rigidMotions(w.model.physics)); spurious > 0) {
        w.text(fmt::format("Besides its rigid motions, this matrix has {} that it does not resist. The lab "
                           "on element modes shows them.",
                           counted(spurious, "hourglass mode")),
               Paragraph::Tone::Warning);
    }
    Sketch(w).focus(element);
}

std::string loadIntegral(const Term& term) {
    return fmt::format(R"({}\int \;\mathbf{{{}}}^{{\text{{T}}}}\,{}{}\,d{})", term.sign < 0 ? "-" : "",
                       term.weight == Operator::N ? "N" : "B", term.usesLaw ? R"(\mathbf{D}\,)" : "",
                       term.symbol, term.side < 0 ? "V" : "S");
}

void writeCellLoad(PageWriter& w, int element, int cause) {
    constexpr int mostListed = 4;
    const CellView e{w.quantities, element};
    const Term& term = e.element().terms->loads[cause];
    const Cubature& rule = w.quantities.integral(element, term).rule;
    const std::string load = e.nameOf(memberName("load", cause, ""));
    const auto at = [&](int point, const std::string& field) {
        return load + "." + memberName("gauss", point, field);
    };
    w.page.title = fmt::format("Element {}: {}", element + 1, term.description);
    const std::string where = term.side < 0 ? "over the element"
                                            : "over its side at nodes " +
                                                  numbersInWords(w.model.mesh.nodesOf({element, term.side}));
    w.text(fmt::format("{} becomes the nodal forces that do the same work. The integral {} takes {}{}.",
                       givenText(w, term.given, true), where, counted(countOf(rule), "Gauss point"),
                       countOf(rule) > mostListed ? "; these are the first" : ""));
    const std::string size = term.side < 0 ? "detJ" : "side_jacobian";
    Table table{{"Point", "Natural coordinates", "$w$", w.header(at(0, size)), w.header(at(0, "intensity"))}};
    for (int point = 0; point < std::min(countOf(rule), mostListed); ++point) {
        table.rows.push_back(
            {{std::to_string(point + 1), "$" + tuple(w, at(point, "xi")) + "$", w.cell(at(point, "weight")),
              w.cell(at(point, size)), "$" + tuple(w, at(point, "intensity")) + "$"}});
    }
    w.page.blocks.emplace_back(table);
    const std::string summand = w.inSymbols(w.quantities.find(at(0, "f")).definition->formula.value_or(0));
    w.math({{fmt::format(R"({} = {} = \Sigma \,{})", w.inSymbols(variable(load + ".f")), loadIntegral(term),
                         summand)}});
    w.page.blocks.emplace_back(nodalTable(w, w.result(load + ".f"), element));
    Sketch sketch(w);
    sketch.elementLoads(element, cause);
    sketch.focus(element);
    std::ranges::for_each_n(rule.begin(), std::min(countOf(rule), 16), [&](const CubaturePoint& point) {
        markPoint(sketch.figure, e.element().cell.at(point.xi).x, Ink::Muted);
    });
}

void writeCellLoadSum(PageWriter& w, int element, int /*part*/) {
    w.page.title = fmt::format("Load vector of element {}", element + 1);
    w.text("The nodal forces of all its loads add up.");
    w.solve(memberName("element", element, "f"));
    Sketch sketch(w);
    sketch.elementLoads(element);
    sketch.focus(element);
}

} // namespace

Table nodalTable(const PageWriter& w, const std::string& vector, int element) {
    constexpr int mostNodes = 8;
    const Physics& physics = w.model.physics;
    const std::vector<int>& nodes = w.model.mesh.elements[element];
    const Reference whole = w.quantities.find(vector);
    const bool ofUnknowns = whole.definition->holdsUnknowns;
    const int perNode = physics.unknownsPerNode();
    std::vector<int> shown = firstIndices(countOf(nodes));
    std::erase_if(shown, [&](int own) {
        return countOf(nodes) > mostNodes && std::ranges::all_of(firstIndices(perNode), [&](int unknown) {
                   return whole.wholeValue.at(own * perNode + unknown) == 0;
               });
    });
    const bool isCut = countOf(shown) > mostNodes;
    shown.resize(isCut ? mostNodes - 1 : shown.size());
    Table table{{"At node"}, {}, 1};
    std::ranges::transform(shown, std::back_inserter(table.headers),
                           [&](int own) { return std::to_string(nodes[own] + 1); });
    table.headers.insert(table.headers.end(), isCut ? 1 : 0,
                         "$" + w.inSymbols(variable(vector)) + "$ has more");
    for (int index = 0; index < perNode; ++index) {
        const Unknown& unknown = physics.unknowns[index];
        TableRow& row = table.rows.emplace_back(
            TableRow{{w.withUnit("$" + (ofUnknowns ? unknown.symbol : unknown.loadSymbol) + "$",
                                 ofUnknowns ? unknown.dimension : unknown.loadDimension)}});
        std::ranges::transform(shown, std::back_inserter(row.cells),
                               [&](int own) { return w.cell(entryName(vector, 1, own * perNode + index)); });
        row.cells.insert(row.cells.end(), isCut ? 1 : 0, "…");
    }
    return table;
}

Pages continuumElementPages(const Quantities& quantities) {
    const Model& model = quantities.model();
    Pages pages;
    for (const int element : firstIndices(model.mesh.elementCount())) {
        const auto add = [&](std::string_view kind, void (*write)(PageWriter&, int, int), int part) {
            pages.push_back({kind, write, element, part, element});
        };
        add("cell shapes", writeCellShapes, 0);
        add("law", writeLaw, 0);
        const int points = model.mesh.elementCount() <= mostElementsWalked
                               ? countOf(stiffnessPoints({quantities, element}))
                               : mostPointsWalked + 1;
        for (const int point : points <= mostPointsWalked ? firstIndices(points) : std::vector{-1}) {
            add("point map", writePointMap, point);
            add("point strain", writePointStrain, point);
            add("point share", writePointShare, point);
        }
        if (model.mesh.shapes[element] == Shape::Tri3 && !model.physics.isAxisymmetric()) {
            add("triangle", writeTriangle, 0);
        }
        add("cell matrix", writeCellMatrix, 0);
        const int loads = countOf(model.elementLoads[element]);
        std::ranges::for_each(firstIndices(loads),
                              [&](int cause) { add("cell load", writeCellLoad, cause); });
        if (loads > 1) {
            add("cell loads", writeCellLoadSum, 0);
        }
    }
    return pages;
}

} // namespace femsteps
