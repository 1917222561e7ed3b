#include "renderer/graphics/sampler.hpp"

#include <algorithm>
#include <cmath>

namespace segbridge {
namespace {

constexpr std::size_t most_probes = 32;

}  // namespace

std::vector<Pixel> choose_probes(const Shape& shape) {
  const Box box = shape.bounds();
  const Pixel corner{static_cast<int>(std::floor(box.x)) - 1,
                     static_cast<int>(std::floor(box.y)) - 1};
  const int width = static_cast<int>(std::ceil(box.right())) + 1 - corner.x;
  const int height = static_cast<int>(std::ceil(box.bottom())) + 1 - corner.y;
  Bitmap alone(width, height);
  alone.fill(shape.placed({-static_cast<double>(corner.x), -static_cast<double>(corner.y)}));

  // Covered with its four neighbours is best, then covered, then whatever a hairline offers.
  std::vector<Pixel> best;
  int best_depth = 1;
  for (int y = 1; y < height - 1; ++y) {
    for (int x = 1; x < width - 1; ++x) {
      int depth = alone.at({x, y}) / 32;
      if (depth == 7 && (alone.at({x - 1, y}) & alone.at({x + 1, y}) & alone.at({x, y - 1}) &
                         alone.at({x, y + 1})) == 255)
        ++depth;
      if (depth > best_depth) best.clear();
      best_depth = std::max(depth, best_depth);
      if (depth == best_depth) best.push_back({corner.x + x, corner.y + y});
    }
  }
  std::vector<Pixel> probes(std::min(best.size(), most_probes));
  for (std::size_t i = 0; i < probes.size(); ++i)
    probes[i] = best[(2 * i + 1) * best.size() / (2 * probes.size())];
  return probes;
}

bool sample(const Bitmap& bitmap, const std::vector<Pixel>& probes) {
  return brightness(bitmap.view(), probes) >= 128;
}

}  // namespace segbridge
