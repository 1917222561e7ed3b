#include "renderer/artwork/trace.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace segbridge {
namespace {

constexpr double tolerance = 0.2;

/// Drops the points that hardly change the outline, by Douglas and Peucker's method. A list takes
/// the place of recursion.
Shape::Polygon simplified(const Shape::Polygon& points) {
  Shape::Polygon kept;
  std::vector<std::size_t> ends = {points.size(), points.size() / 2};
  for (std::size_t first = 0; !ends.empty();) {
    const Point from = points[first];
    const Point to = points[ends.back() % points.size()];
    double worst = tolerance * std::hypot(to.x - from.x, to.y - from.y);
    std::size_t farthest = first;
    for (std::size_t i = first + 1; i < ends.back(); ++i) {
      const double aside = std::abs((to.x - from.x) * (points[i].y - from.y) -
                                    (to.y - from.y) * (points[i].x - from.x));
      if (aside > worst) farthest = i;
      worst = std::max(worst, aside);
    }
    if (farthest != first) {
      ends.push_back(farthest);
      continue;
    }
    kept.push_back(from);
    first = ends.back();
    ends.pop_back();
  }
  return kept;
}

/// Marching squares: walks once round an outline, from the right side of a pixel that is inside
/// it. Marks each pixel whose right side it passes.
Shape::Polygon outline_from(Pixel start, const PictureView& coverage, int level,
                            std::vector<bool>& passed) {
  const auto index = [&](int x, int y) {
    return static_cast<std::size_t>(y * coverage.stride + x);
  };
  const auto height_at = [&](int x, int y) {
    const bool within = x >= 0 && y >= 0 && x < coverage.width && y < coverage.height;
    return (within ? coverage.pixels[index(x, y)] : 0) - level + 0.5;
  };
  Shape::Polygon points;
  auto [x, y] = start;
  std::tuple leftmost{2 * x + 1, 2 * y, std::ptrdiff_t{0}};
  // The pixel at (x, y) is inside, and that at (x + dx, y + dy) outside.
  for (int dx = 1, dy = 0; dx != 1 || !passed[index(x, y)];) {
    if (dx == 1) passed[index(x, y)] = true;
    leftmost = std::min(leftmost, {2 * x + dx, 2 * y + dy, std::ssize(points)});
    const double share = height_at(x, y) / (height_at(x, y) - height_at(x + dx, y + dy));
    points.push_back({x + dx * share + 0.5, y + dy * share + 0.5});
    if (height_at(x + dx - dy, y + dy + dx) > 0) {
      std::tie(x, y, dx, dy) = std::tuple(x + dx - dy, y + dy + dx, dy, -dx);
    } else if (height_at(x - dy, y + dx) > 0) {
      std::tie(x, y) = std::pair(x - dy, y + dx);
    } else {
      std::tie(dx, dy) = std::pair(-dy, dx);
    }
  }
  // simplified() keeps the first point, which should be an extreme one.
  std::rotate(points.begin(), points.begin() + std::get<2>(leftmost), points.end());
  return points;
}

}  // namespace

Shape trace_outlines(const PictureView& coverage, int level) {
  const auto inside = [level](std::uint8_t value) { return value >= level; };
  std::vector<bool> passed(static_cast<std::size_t>(coverage.height * coverage.stride));
  Shape shape;
  for (int y = 0; y < coverage.height; ++y) {
    const std::uint8_t* const row = coverage.pixels + y * coverage.stride;
    const std::uint8_t* const end = row + coverage.width;
    for (const std::uint8_t* at = row; (at = std::find_if(at, end, inside)) != end;) {
      at = std::find_if_not(at, end, inside);
      auto points = outline_from({static_cast<int>(at - row) - 1, y}, coverage, level, passed);
      if (!points.empty()) points = simplified(points);
      if (points.size() > 2) shape.outline(std::move(points));
    }
  }
  return shape;
}

}  // namespace segbridge
