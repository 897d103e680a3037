#include "page/own_numbers.hpp"

#include "base/text.hpp"
#include "model/model.hpp"
#include "quantity/quantities.hpp"

namespace femsteps {
namespace {

struct Renumberer {
    const Numbering& own;

    void operator()(std::string& text) const { text = own.outward(text); }
    void operator()(Paragraph& paragraph) const { (*this)(paragraph.text); }
    void operator()(Mathematics& line) const { std::ranges::for_each(line.pieces, *this, &Piece::latex); }
    void operator()(Plots& row) const { std::ranges::for_each(row.plots, *this); }
    void operator()(Inset& inset) const { (*this)(inset.figure); }
    void operator()(Slider& slider) const { (*this)(slider.label); }
    void operator()(Choices& /*choices*/) const {}
    void operator()(TextField& /*field*/) const {}

    /// For a text that starts with a bare number.
    void asNumberOf(const std::string& noun, std::string& text) const {
        text = own.outward(noun + " " + text).substr(noun.size() + 1);
    }

    void operator()(Table& table) const {
        for (TableRow& row : table.rows) {
            for (int column = 0; column < countOf(row.cells); ++column) {
                const std::string header =
                    column < countOf(table.headers) ? lowerCase(table.headers[column]) : "";
                asNumberOf(contains(std::array{"node", "at node", "element"}, header) ? header : "",
                           row.cells[column]);
            }
        }
        std::ranges::for_each(table.headers, *this);
    }

    void operator()(Figure& figure) const {
        (*this)(figure.caption);
        for (Label& label : figure.labels) {
            asNumberOf(std::array{"", "node", "element"}.at(static_cast<int>(label.frame)), label.text);
        }
    }

    void operator()(Plot& plot) const {
        (*this)(plot.xLabel);
        (*this)(plot.yLabel);
        std::ranges::for_each(plot.curves, *this, &Curve::label);
        std::ranges::for_each(plot.notes, *this, &PlotNote::text);
    }
};

} // namespace

Page withOwnNumbers(Page page) {
    if (!page.quantities || page.quantities->model().numbering.isPlain()) {
        return page;
    }
    const Renumberer renumber{page.quantities->model().numbering};
    renumber(page.title);
    renumber(page.figure);
    if (page.plot) {
        renumber(*page.plot);
    }
    for (Block& block : page.blocks) {
        std::visit(renumber, block);
    }
    return page;
}

} // namespace femsteps
