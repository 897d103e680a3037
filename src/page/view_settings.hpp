#pragma once

#include "page/page_writer.hpp"

// Settings that change how a page looks at the problem.
namespace femsteps {

std::vector<Option> plainOptions(const std::vector<std::string>& values);

/// Points written as "1, 2; 3, 4". Throws Error.
std::vector<Point> readPoints(const std::string& text, int dimension, const Scope& scope = {});
std::string pointsText(const std::vector<Point>& points, int dimension);
/// Rounded to a few digits of a figure of this size.
Point snapped(Point point, double size);

/// A field for as many points as `otherwise` has. Throws Error.
std::vector<Point> askPoints(PageWriter& w, const std::string& label, const std::string& name,
                             const std::vector<Point>& otherwise, int dimension);
/// Lets the points of that field be dragged in a plane figure of this size.
void addKnobs(Figure& figure, const std::string& name, const std::vector<Point>& points, double size,
              const std::function<bool(Point)>& allows = {});

/// Buttons for a key of the problem file, such as "method.mass".
void offerSetting(PageWriter& w, const std::string& label, const std::string& setting,
                  std::vector<Option> options, int current);

} // namespace femsteps
