#include "renderer/artwork/trace.hpp"

#include <array>
#include <cmath>
#include <map>
#include <utility>

namespace segbridge {
namespace {

constexpr double tolerance = 0.2;

/// Douglas and Peucker's method, with a list in place of recursion.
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

}  // namespace

/// Marching squares: in each square of four pixels, a line leads from where the shape is left to
/// where it is entered.
[[gnu::flatten]] Shape trace_outlines(const Coverage& coverage, int level) {
  const auto level_at = [&](int x, int y) -> int {
    const bool within = x >= 0 && y >= 0 && x < coverage.width && y < coverage.height;
    const std::ptrdiff_t index = std::ptrdiff_t{y} * coverage.width + x;
    return within ? coverage.levels[static_cast<std::size_t>(index)] : 0;
  };
  const auto height_at = [&](int x, int y) { return level_at(x, y) - level + 0.5; };
  using Side = std::pair<int, int>;  // The sum of its two pixels' coordinates.
  struct Crossing {
    Point point;
    Side next;
  };
  std::map<Side, Crossing> crossings;
  for (int y = -1; y < coverage.height; ++y) {
    for (int x = -1, left = 0; x < coverage.width; ++x) {
      // Most squares have all of their pixels inside, or none.
      const int right =
          (level_at(x + 1, y) >= level ? 1 : 0) + (level_at(x + 1, y + 1) >= level ? 1 : 0);
      if ((std::exchange(left, right) + right) % 4 == 0) continue;
      const std::array xs = {x, x + 1, x + 1, x, x};
      const std::array ys = {y, y, y + 1, y + 1, y};
      const std::array heights = {height_at(x, y), height_at(x + 1, y), height_at(x + 1, y + 1),
                                  height_at(x, y + 1), height_at(x, y)};
      for (std::size_t out = 0; out < 4; ++out) {
        if (heights[out] < 0 || heights[out + 1] > 0) continue;
        std::size_t in = (out + 1) % 4;
        while (heights[in + 1] < 0) in = (in + 1) % 4;
        const double share = heights[out] / (heights[out] - heights[out + 1]);
        crossings[{xs[out] + xs[out + 1], ys[out] + ys[out + 1]}] = {
            {xs[out] + (xs[out + 1] - xs[out]) * share + 0.5,
             ys[out] + (ys[out + 1] - ys[out]) * share + 0.5},
            {xs[in] + xs[in + 1], ys[in] + ys[in + 1]}};
      }
    }
  }

  Shape shape;
  while (!crossings.empty()) {
    Shape::Polygon points;
    for (auto crossing = crossings.begin(); crossing != crossings.end();) {
      points.push_back(crossing->second.point);
      crossing = crossings.find(crossings.extract(crossing).mapped().next);
    }
    if (points = simplified(points); points.size() > 2) shape.outline(std::move(points));
  }
  return shape;
}

}  // namespace segbridge
