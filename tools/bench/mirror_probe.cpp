// The time to sample a small and a large frame, in turn with a copy of the large one.
#include <array>
#include <chrono>
#include <cstring>

#include "renderer/layout/read_layout.hpp"
#include "renderer/raster/picture_sampler.hpp"
#include "renderer/values/renderer.hpp"
#include "tools/bench/probes.hpp"

namespace segbridge {
namespace {

template <typename Work>
double microseconds(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start)
      .count();
}

}  // namespace

Report measure_mirror() {
  const Renderer renderer(load_layout("six-digit"));
  const std::vector<std::uint8_t> screen(std::size_t{3840} * 2160 * 4, 200);
  std::vector<std::uint8_t> copy(screen.size());
  const auto view = [&](int width, int height) {
    return PictureView{
        screen.data(), width, height, std::ptrdiff_t{4} * width, {4, {16, 8}, {8, 8}, {0, 8}}};
  };
  PictureSampler small(renderer.layout(), renderer.artwork(), {});
  PictureSampler large(renderer.layout(), renderer.artwork(), {});

  // The copy before each look also empties the caches, as a new frame would.
  std::vector<double> smalls, larges, copies;
  for (int round = 0; round < 200; ++round) {
    copies.push_back(microseconds([&] { std::memcpy(copy.data(), screen.data(), screen.size()); }));
    if (round % 2 == 0) smalls.push_back(microseconds([&] { small.sample(view(640, 480)); }));
    if (round % 2 == 1) larges.push_back(microseconds([&] { large.sample(view(3840, 2160)); }));
  }
  return Report()
      .reals("small_us", smalls)
      .reals("large_us", larges)
      .reals("copy_us", copies)
      .numbers("copied", std::array{copy.back()});
}

}  // namespace segbridge
