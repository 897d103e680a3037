#include "workbench/figure_layout.hpp"

#include "base/text.hpp"
#include "lesson/glyphs.hpp"
#include "workbench/label_placer.hpp"

#include <numbers>

namespace femsteps {
namespace {

class Projection {
public:
    Projection(const Figure& figure, const Rect& area, const Camera& camera, Point margin) {
        if (figure.axes == 3) {
            right_ = {-std::sin(camera.azimuth), std::cos(camera.azimuth), 0};
            up_ = {-std::sin(camera.elevation) * std::cos(camera.azimuth),
                   -std::sin(camera.elevation) * std::sin(camera.azimuth), std::cos(camera.elevation)};
        }
        std::vector<Point> points = figure.framed;
        for (const Path& path : figure.paths) {
            for (const Vertex& vertex : path.vertices) {
                points.insert(points.end(), {vertex.at + vertex.motion,
                                             vertex.at + (figure.animated ? -1 : 1) * vertex.motion});
            }
        }
        std::ranges::transform(points, points.begin(), [this](Point point) { return direction(point); });
        points.resize(std::max<std::size_t>(points.size(), 1));
        const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
        const auto [top, bottom] = std::ranges::minmax(points, {}, &Point::y);
        const double fit = std::max((right.x - left.x) / std::max(area.width() - 2 * margin.x, 10.0),
                                    (bottom.y - top.y) / std::max(area.height() - 2 * margin.y, 10.0));
        scale_ = camera.zoom / (fit > 0 ? fit : 1);
        origin_ = area.centre() + camera.pan - scale_ * Point{(left.x + right.x) / 2, (top.y + bottom.y) / 2};
    }

    [[nodiscard]] Point direction(Point vector) const { return {dot(vector, right_), -dot(vector, up_)}; }
    [[nodiscard]] Point at(const Vertex& vertex, double swing) const {
        return origin_ + scale_ * direction(vertex.at + swing * vertex.motion);
    }

private:
    Point right_{1, 0};
    Point up_{0, 1};
    Point origin_;
    double scale_ = 1;
};

/// Returns the strokes as drawn.
std::vector<std::vector<Point>> drawStrokes(Drawing& drawing, const Glyph& glyph, Point anchor,
                                            Point direction, double em) {
    const Point along =
        norm(direction) > 1e-12 * norm(glyph.direction) ? em * normalised(direction) : Point{em};
    const Point across{along.y, -along.x};
    std::vector<std::vector<Point>> drawn;
    for (const Stroke& stroke : glyph.strokes) {
        std::vector<Point>& points = drawn.emplace_back();
        std::ranges::transform(stroke.points, std::back_inserter(points),
                               [&](Point point) { return anchor + point.x * along + point.y * across; });
        const bool isRing = points.size() > 8 && norm(points.front() - points.back()) < 0.01;
        if (stroke.filled || isRing) {
            drawing.marks.emplace_back(Fill{{points.begin(), points.end() - (isRing ? 1 : 0)},
                                            stroke.filled ? glyph.ink : Ink::Paper});
        }
        if (!stroke.filled) {
            drawing.marks.emplace_back(Line{points, glyph.ink, 0.105 * em});
        }
    }
    return drawn;
}

void drawAxes(Drawing& drawing, int axes, const Projection& projection, Point corner, const Type& type,
              LabelPlacer& placer) {
    for (int axis = 0; axis < axes; ++axis) {
        const Point direction = projection.direction(Point::along(axis));
        const double length = 2.6 * norm(direction);
        placer.avoid(drawStrokes(drawing, {.strokes = glyphs::arrow(0, length), .ink = Ink::Muted}, corner,
                                 direction, 0.7 * type.size)
                         .front());
        Box letter = type.scaled(0.85).in(Ink::Muted).math(axisName(axis));
        drawing.add(std::move(letter.drawing), corner +
                                                   (0.7 * length + 0.5) * type.size * normalised(direction) +
                                                   Point{-letter.width / 2, 0.22 * type.size});
    }
}

void drawLabel(Drawing& drawing, const Label& label, const Projection& projection, const Type& type,
               LabelPlacer& placer) {
    const bool framed = label.frame != Label::Frame::None;
    Box text = type.scaled(framed ? 0.8 : 0.9)
                   .in(label.ink)
                   .prose(label.text, 1e9, framed ? Face::Heading : Face::Text);
    const Point size = framed
                           ? Point{std::max(text.width + 0.5 * type.size, 1.2 * type.size), 1.2 * type.size}
                           : Point{text.width, text.height()};
    const std::optional<Rect> place = placer.place(
        size, projection.at(label.anchor, 1), projection.direction(label.direction), label.gap * type.size);
    if (!place || label.text.empty()) {
        return;
    }
    std::vector<Point> outline = place->corners();
    if (label.frame == Label::Frame::Circle) {
        constexpr int sides = 28;
        outline.clear();
        for (int i = 0; i < sides; ++i) {
            const double angle = 2 * std::numbers::pi * i / sides;
            outline.push_back(place->centre() +
                              Point{0.54 * size.x * std::cos(angle), 0.54 * size.y * std::sin(angle)});
        }
    }
    drawing.marks.emplace_back(Fill{outline, Ink::Paper, framed ? 1 : 0.8});
    if (framed) {
        outline.push_back(outline.front());
        drawing.marks.emplace_back(Line{outline, label.ink, 0.06 * type.size});
    }
    drawing.hotspots.push_back({*place, "", label.link});
    drawing.add(std::move(text.drawing),
                place->centre() +
                    Point{-text.width / 2, framed ? 0.29 * type.size : (text.ascent - text.descent) / 2});
}

} // namespace

void Camera::zoomAbout(Point offset, double factor) {
    const double next = std::clamp(zoom * factor, 0.2, 1e5);
    pan = offset + next / zoom * (pan - offset);
    zoom = next;
}

void Camera::orbit(Point pixels) {
    azimuth -= 0.01 * pixels.x;
    elevation = std::clamp(elevation + 0.01 * pixels.y, -std::numbers::pi / 2, std::numbers::pi / 2);
}

Drawing drawFigure(const Figure& figure, const Rect& area, const Type& type, const Camera& camera,
                   double swing, bool captioned) {
    const double em = type.size;
    const Rect belowCaption{area.low + Point{0, captioned ? 1.3 * em : 0}, area.high};
    const Projection projection(figure, belowCaption, camera,
                                captioned ? Point{4.2 * em, 4.3 * em} : Point{});
    Drawing drawing;
    LabelPlacer placer(belowCaption.grown(captioned ? -0.2 * em : em), em);
    const auto stays = [&](const Vertex& vertex) { return !figure.animated || vertex.motion == Point{}; };
    for (const Path& path : figure.paths) {
        std::vector<Point> points;
        std::ranges::transform(path.vertices, std::back_inserter(points),
                               [&](const Vertex& vertex) { return projection.at(vertex, swing); });
        if (path.filled) {
            drawing.marks.emplace_back(Fill{points, path.ink, path.ink == Ink::Text ? 0.07 : 0.22});
            continue;
        }
        if (std::ranges::all_of(path.vertices, stays)) {
            placer.avoid(points);
        }
        drawing.marks.emplace_back(
            Line{std::move(points), path.ink, 0.1 * path.width * em, path.dashed, path.link});
    }
    for (const Glyph& glyph : figure.glyphs) {
        const Point anchor = projection.at(glyph.anchor, swing);
        for (const std::vector<Point>& stroke :
             drawStrokes(drawing, glyph, anchor, projection.direction(glyph.direction), em)) {
            placer.avoid(stays(glyph.anchor) ? stroke : std::vector<Point>{});
        }
        if (glyph.link.node >= 0) {
            drawing.hotspots.push_back({Rect{anchor, anchor}.grown(0.5 * em), "", glyph.link});
        }
    }
    drawAxes(
        drawing, figure.axes, projection,
        {area.low.x + (figure.axes == 3 ? 2.2 : 1) * em, area.high.y - (figure.axes == 3 ? 2.2 : 1) * em},
        type, placer);
    if (captioned) {
        Box caption = type.scaled(0.85).in(Ink::Muted).prose(figure.caption, area.width() - 2 * em);
        drawing.add(std::move(caption.drawing), {area.centre().x - caption.width / 2, area.low.y + 1.2 * em});
    }
    for (const Label& label : figure.labels) {
        drawLabel(drawing, label, projection, type, placer);
    }
    return drawing;
}

} // namespace femsteps
