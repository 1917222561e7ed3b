#include "renderer/graphics/shape.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

namespace segbridge {
namespace {

void trace_arc(Shape::Polygon& points, Point centre, double radius, double from, double to) {
  const int steps = std::max(1, static_cast<int>(std::abs(to - from) / 15));
  for (int i = 0; i <= steps; ++i) {
    const double angle = (from + (to - from) * i / steps) * std::numbers::pi / 180;
    points.push_back({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
  }
}

}  // namespace

bool overlap(const Box& one, const Box& other) {
  return one.x < other.right() && other.x < one.right() && one.y < other.bottom() &&
         other.y < one.bottom();
}

Box enclosing(const Box& one, const Box& other) {
  const double x = std::min(one.x, other.x);
  const double y = std::min(one.y, other.y);
  return {x, y, std::max(one.right(), other.right()) - x,
          std::max(one.bottom(), other.bottom()) - y};
}

double signed_area(const Shape::Polygon& points) {
  double area = 0;
  Point previous = points.back();
  for (const Point point : points) {
    area += previous.x * point.y - point.x * previous.y;
    previous = point;
  }
  return area / 2;
}

Shape& Shape::polygon(Polygon points) {
  if (signed_area(points) < 0) std::ranges::reverse(points);
  return outline(std::move(points));
}

Shape& Shape::outline(Polygon points) {
  polygons_.push_back(std::move(points));
  return *this;
}

Shape& Shape::box(Box box, double corner_radius) {
  const double r = corner_radius;
  if (r == 0)
    return polygon(
        {{box.x, box.y}, {box.right(), box.y}, {box.right(), box.bottom()}, {box.x, box.bottom()}});
  // Every label is a rounded box, so the circle for the corners is worked out only once.
  static const Polygon circle = Shape().disc({}, 1).polygons().front();
  const std::size_t quarter = circle.size() / 4;
  Polygon points;
  points.reserve(4 * (quarter + 1));
  const auto corner = [&](std::size_t turns, Point centre) {
    for (const Point unit : std::span(circle).subspan(turns * quarter, quarter + 1))
      points.push_back({centre.x + r * unit.x, centre.y + r * unit.y});
  };
  corner(0, {box.right() - r, box.bottom() - r});
  corner(1, {box.x + r, box.bottom() - r});
  corner(2, {box.x + r, box.y + r});
  corner(3, {box.right() - r, box.y + r});
  return polygon(std::move(points));
}

Shape& Shape::frame(Box outer, double thickness) {
  return box({outer.x, outer.y, outer.width, thickness})
      .box({outer.x, outer.bottom() - thickness, outer.width, thickness})
      .box({outer.x, outer.y, thickness, outer.height})
      .box({outer.right() - thickness, outer.y, thickness, outer.height});
}

Shape& Shape::line(Point from, Point to, double thickness) {
  const double angle = std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi;
  Polygon points;
  trace_arc(points, to, thickness / 2, angle - 90, angle + 90);
  trace_arc(points, from, thickness / 2, angle + 90, angle + 270);
  return polygon(std::move(points));
}

Shape& Shape::disc(Point centre, double radius) {
  Polygon points;
  trace_arc(points, centre, radius, 0, 360);
  return polygon(std::move(points));
}

Shape& Shape::arc(Point centre, double radius, double thickness, double from_degrees,
                  double to_degrees) {
  Polygon points;
  trace_arc(points, centre, radius + thickness / 2, from_degrees, to_degrees);
  trace_arc(points, centre, radius - thickness / 2, to_degrees, from_degrees);
  return polygon(std::move(points));
}

Shape& Shape::add(Shape other) {
  std::ranges::move(other.polygons_, std::back_inserter(polygons_));
  return *this;
}

Shape Shape::reversed() const {
  Shape other = *this;
  for (Polygon& points : other.polygons_) std::ranges::reverse(points);
  return other;
}

Shape Shape::slanted(double slope) const {
  Shape leaning = *this;
  for (Polygon& points : leaning.polygons_) {
    for (Point& point : points) point.x += (100 - point.y) * slope;
  }
  return leaning;
}

Shape Shape::placed(Point origin, Point scale) const {
  Shape moved = *this;
  for (Polygon& points : moved.polygons_) {
    for (Point& point : points)
      point = {origin.x + point.x * scale.x, origin.y + point.y * scale.y};
  }
  return moved;
}

Box Shape::bounds() const {
  if (polygons_.empty()) return {};
  Box box{polygons_[0][0].x, polygons_[0][0].y};
  for (const Polygon& points : polygons_) {
    for (const Point point : points) box = enclosing(box, {point.x, point.y});
  }
  return box;
}

}  // namespace segbridge
