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

  const PictureView view = alone.view();
  const auto stride = static_cast<int>(view.stride);
  std::vector<int> best(static_cast<std::size_t>(width) * static_cast<std::size_t>(height));
  std::size_t count = 0;
  const auto gather = [&](auto suits) {
    for (int i = stride, end = (height - 1) * stride; i < end; ++i) {
      if (suits(view.pixels + i)) best[count++] = i;
    }
  };
  // The best probes are covered pixels whose four neighbours are fully covered. If there are none,
  // take less and less covered pixels, down to half covered.
  gather(
      [&](auto* at) { return *at >= 224 && (at[-1] & at[1] & at[-stride] & at[stride]) == 255; });
  for (int least = 224; count == 0 && least >= 128; least -= 32)
    gather([&](auto* at) { return *at >= least; });
  std::vector<Pixel> probes(std::min(count, most_probes));
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const int index = best[(2 * i + 1) * count / (2 * probes.size())];
    probes[i] = {corner.x + index % stride, corner.y + index / stride};
  }
  return probes;
}

bool sample(const Bitmap& bitmap, const std::vector<Pixel>& probes) {
  return brightness(bitmap.view(), probes) >= 128;
}

}  // namespace segbridge
