#include "page/view_settings.hpp"
#include "base/text.hpp"
#include "expression/evaluate.hpp"
#include "expression/scope.hpp"
#include "page/page_writer.hpp"
#include <cmath>
#include <fmt/core.h>

namespace femsteps {

std::string PageWriter::viewed(const std::string& name, const std::string& otherwise) const {
    const auto found = options_.view.find("view." + name);
    return found == options_.view.end() ? otherwise : found->second;
}

int PageWriter::choose(const std::string& label, const std::string& name, std::vector<Option> options,
                       int otherwise) {
    const int named =
        indexOf(transformed(options, [](const Option& option) { return option.value; }), viewed(name));
    const int current = named < 0 ? otherwise : named;
    offerSetting(*this, label, "view." + name, std::move(options), current);
    return current;
}

double PageWriter::slide(const std::string& label, const std::string& name, double otherwise, double low,
                         double high, Slider::Scale scale) {
    const double value = std::clamp(parseNumber(viewed(name)).value_or(otherwise), low, high);
    const Slider slider{label, "view." + name, scale == Slider::Scale::Whole ? std::round(value) : value,
                        low,   high,           scale};
    if (low < high) {
        page.blocks.emplace_back(slider);
    }
    return slider.value;
}

int PageWriter::pick(const std::string& label, const std::string& name, int count, int otherwise) {
    return static_cast<int>(slide(label, name, otherwise + 1, 1, count, Slider::Scale::Whole)) - 1;
}

std::string PageWriter::ask(const std::string& label, const std::string& name, const std::string& otherwise) {
    page.blocks.emplace_back(TextField{label, "view." + name, viewed(name, otherwise)});
    return viewed(name, otherwise);
}

PageWriter PageWriter::over(std::shared_ptr<const Quantities> other) const {
    PageWriter writer(other, {options_.format, {}, options_.view});
    writer.page = page;
    writer.page.quantities = std::move(other);
    return writer;
}

void PageWriter::adopt(PageWriter other) {
    page = std::move(other.page);
    page.results.clear();
}

std::vector<Option> plainOptions(const std::vector<std::string>& values) {
    return transformed(values, [](const std::string& value) { return Option{value}; });
}

std::vector<Point> readPoints(const std::string& text, int dimension, const Scope& scope) {
    std::vector<Point> points;
    for (std::string written : split(text, ';')) {
        written = trimmed(written);
        if (written.starts_with('(') && written.ends_with(')')) {
            written = written.substr(1, written.size() - 2);
        }
        const std::vector<std::string> coordinates = split(written, ',');
        if (countOf(coordinates) != dimension) {
            throw Error(
                fmt::format("{} does not have {}", inQuotes(written), counted(dimension, "coordinate")),
                "Put commas between a point's coordinates, and semicolons between points.");
        }
        Point& point = points.emplace_back();
        for (int axis = 0; axis < dimension; ++axis) {
            point[axis] = evaluate(scope.withValues(scope.bind(coordinates[axis], {}, std::nullopt).formula));
        }
    }
    return points;
}

std::string pointsText(const std::vector<Point>& points, int dimension) {
    return join(transformed(points,
                            [dimension](Point point) {
                                return join(transformed(firstIndices(dimension),
                                                        [point](int axis) {
                                                            return fmt::format("{:.10g}", point[axis] + 0.0);
                                                        }),
                                            ", ");
                            }),
                "; ");
}

Point snapped(Point point, double size) {
    const double step = std::pow(10.0, std::floor(std::log10(size / 100)));
    return step * Point{std::round(point.x / step), std::round(point.y / step), std::round(point.z / step)};
}

std::vector<Point> askPoints(PageWriter& w, const std::string& label, const std::string& name,
                             const std::vector<Point>& otherwise, int dimension) {
    std::vector<Point> points =
        readPoints(w.ask(label, name, pointsText(otherwise, dimension)), dimension, w.model.scope);
    if (points.size() != otherwise.size()) {
        throw Error(
            fmt::format("{} given, and {} needed", counted(countOf(points), "point"), otherwise.size()),
            "Put semicolons between the points, or empty the field to start again.");
    }
    return points;
}

void addKnobs(Figure& figure, const std::string& name, const std::vector<Point>& points, double size,
              const std::function<bool(Point)>& allows) {
    for (int index = 0; index < countOf(points); ++index) {
        figure.knobs.push_back({points[index], "view." + name, [=](Point to) {
                                    std::vector<Point> moved = points;
                                    moved[index] = snapped(to, size);
                                    return !allows || allows(moved[index]) ? pointsText(moved, 2) : "";
                                }});
    }
}

void offerSetting(PageWriter& w, const std::string& label, const std::string& setting,
                  std::vector<Option> options, int current) {
    if (w.page.blocks.empty() || !std::holds_alternative<Choices>(w.page.blocks.back())) {
        w.page.blocks.emplace_back(Choices{});
    }
    std::get<Choices>(w.page.blocks.back()).choices.push_back({label, setting, std::move(options), current});
}

} // namespace femsteps
