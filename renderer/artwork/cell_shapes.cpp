#include "renderer/artwork/cell_shapes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace segbridge {
namespace {

constexpr double cell_height = 100;
constexpr double gap = 1.3;       ///< The gap between a stroke's tip and the corner it points at.
constexpr double mark_room = 22;  ///< The room between two cells, where the marks go.
constexpr double dot_radius = 5.5;

double slope_of(const Field& field) {
  return std::tan(field.slant.value_or(field.kind == Kind::matrix ? 0 : 5.15) * std::numbers::pi /
                  180);
}

struct Metrics {
  double width;
  double thickness;
};

Metrics metrics_of(Kind kind) { return kind == Kind::seven ? Metrics{54, 11} : Metrics{64, 8}; }

/// A horizontal or vertical stroke with pointed ends.
Shape bevelled(Point from, Point to, double thickness) {
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  const Point along{(to.x - from.x) / length, (to.y - from.y) / length};
  const auto at = [&](double distance, double aside) {
    return Point{from.x + along.x * distance - along.y * aside,
                 from.y + along.y * distance + along.x * aside};
  };
  const double half = thickness / 2;
  const double end = length - gap;
  return Shape().polygon({at(gap, 0), at(gap + half, half), at(end - half, half), at(end, 0),
                          at(end - half, -half), at(gap + half, -half)});
}

/// A stroke from the middle of the cell to a corner, inside the strokes around it.
Shape diagonal(Point middle, Point corner, double thickness) {
  const double dx = corner.x > middle.x ? 1 : -1;
  const double dy = corner.y > middle.y ? 1 : -1;
  const double inset = thickness / 2 + 1.6;
  const Point inner{middle.x + dx * inset, middle.y + dy * inset};
  const Point outer{corner.x - dx * inset, corner.y - dy * inset};
  const Point reach{dx * thickness * 0.5, dy * thickness * 1.1};
  return Shape().polygon({inner,
                          {inner.x + reach.x, inner.y},
                          {outer.x, outer.y - reach.y},
                          outer,
                          {outer.x - reach.x, outer.y},
                          {inner.x, inner.y + reach.y}});
}

Shape mark_shape(Kind kind, double slope, const Cell& cell, const Cell::Part& part,
                 const std::vector<Segment>& segments) {
  const auto dot = [&](double y) {
    return Shape().disc({metrics_of(kind).width + mark_room / 2 + (cell_height - y) * slope, y},
                        dot_radius);
  };
  const auto is_colon = [](const Cell::Part& other) { return other.stroke == Stroke::colon; };
  const bool is_point = std::ranges::any_of(cell.parts, [&](const Cell::Part& other) {
    return other.stroke == Stroke::dp &&
           segments[other.segment].bits == segments[part.segment].bits;
  });
  const bool whole_colon = is_colon(part) && std::ranges::count_if(cell.parts, is_colon) == 1;
  if (whole_colon) return dot(31).add(dot(69));
  if (is_point) return dot(cell_height - dot_radius);
  return dot(std::ranges::find_if(cell.parts, is_colon)->segment == part.segment ? 31 : 69);
}

ElementArt draw_matrix(const Field& field) {
  constexpr double pitch = 14;
  ElementArt drawing;
  double x = 0;
  for (std::size_t column = 0; column < field.cells.size(); ++column, x += pitch) {
    if (field.gap_after != 0 && column != 0 && column % field.gap_after == 0) x += pitch;
    for (const Cell::Part& part : field.cells[column].parts)
      drawing.shapes.emplace_back(
          part.segment,
          Shape()
              .box({x, pitch * static_cast<double>(part.stroke), pitch - 1.6, pitch - 1.6})
              .slanted(slope_of(field)));
  }
  drawing.enclose();
  return drawing;
}

}  // namespace

Shape stroke_shape(Kind kind, Stroke stroke, std::optional<double> own_thickness) {
  const Metrics metrics = metrics_of(kind);
  const double thickness = own_thickness.value_or(metrics.thickness);
  const double left = thickness / 2;
  const double centre = metrics.width / 2;
  const double right = metrics.width - left;
  const double top = left;
  const double middle = cell_height / 2;
  const double bottom = cell_height - top;
  // A 14-segment cell has shorter centre strokes, because its undivided top and bottom strokes
  // leave no notch for them to point into.
  const double shorter = kind == Kind::fourteen ? thickness / 2 : 0;
  const auto across = [&](double y, double from, double to) {
    return bevelled({from, y}, {to, y}, thickness);
  };
  const auto down = [&](double x, double from, double to) {
    return bevelled({x, from}, {x, to}, thickness);
  };
  switch (stroke) {
    case Stroke::a: return across(top, left, right);
    case Stroke::a1: return across(top, left, centre);
    case Stroke::a2: return across(top, centre, right);
    case Stroke::b: return down(right, top, middle);
    case Stroke::c: return down(right, middle, bottom);
    case Stroke::d: return across(bottom, left, right);
    case Stroke::d1: return across(bottom, left, centre);
    case Stroke::d2: return across(bottom, centre, right);
    case Stroke::e: return down(left, middle, bottom);
    case Stroke::f: return down(left, top, middle);
    case Stroke::g: return across(middle, left, right);
    case Stroke::g1: return across(middle, left, centre);
    case Stroke::g2: return across(middle, centre, right);
    case Stroke::h: return diagonal({centre, middle}, {left, top}, thickness);
    case Stroke::i: return down(centre, top + shorter, middle);
    case Stroke::j: return diagonal({centre, middle}, {right, top}, thickness);
    case Stroke::k: return diagonal({centre, middle}, {left, bottom}, thickness);
    case Stroke::l: return down(centre, middle, bottom - shorter);
    case Stroke::m: return diagonal({centre, middle}, {right, bottom}, thickness);
    case Stroke::dp:
    case Stroke::colon: break;
  }
  return {};
}

ElementArt draw_field(const Field& field, const std::vector<Segment>& segments) {
  if (field.kind == Kind::matrix) return draw_matrix(field);
  const double slope = slope_of(field);
  const Metrics metrics = metrics_of(field.kind);
  const auto has_only = [](const Cell& cell, StrokeSet strokes) {
    return std::ranges::all_of(
        cell.parts, [&](const Cell::Part& part) { return contains(strokes, part.stroke); });
  };
  constexpr StrokeSet half_digit =
      set_of(Stroke::b) | set_of(Stroke::c) | set_of(Stroke::dp) | set_of(Stroke::colon);

  ElementArt drawing{0, cell_height};
  double x = 0;
  for (const Cell& cell : field.cells) {
    const auto index = static_cast<std::size_t>(&cell - field.cells.data());
    const double size = field.small_from && index >= *field.small_from ? field.small_size : 1;
    if (has_only(cell, half_digit)) x -= size * (metrics.width - metrics.thickness);
    for (const Cell::Part& part : cell.parts) {
      const std::optional<Shape>& own = segments[part.segment].shape;
      const Shape shape =
          is_mark(part.stroke) && !own
              ? mark_shape(field.kind, slope, cell, part, segments)
              : own.value_or(stroke_shape(field.kind, part.stroke, field.thickness)).slanted(slope);
      drawing.shapes.emplace_back(part.segment, shape.placed({x, cell_height * (1 - size)}, size));
    }
    x += size * field.pitch.value_or(metrics.width + mark_room);
  }
  drawing.enclose();
  return drawing;
}

}  // namespace segbridge
