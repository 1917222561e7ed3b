// Reads a PNG of any colour type and depth as brightness and opacity.
#pragma once

#include <cstdio>
#include <filesystem>
#include <vector>

#include "renderer/graphics/picture_view.hpp"

namespace segbridge {

struct GreyPicture {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> pixels;  ///< Two bytes per pixel: brightness, then opacity.

  PictureView view() const {
    return {pixels.data(), width, height, 2 * std::ptrdiff_t{width}, {.bytes = 2, .alpha = {8, 8}}};
  }
};

constexpr std::uint64_t most_png_pixels = 1U << 27U;

/// Throws InputError, also for a picture of more than `most_pixels`.
GreyPicture read_png(const std::filesystem::path& path,
                     std::uint64_t most_pixels = most_png_pixels);
/// Reads from a file that is open already, and closes it. `path` names it in errors.
GreyPicture read_png(std::FILE* opened, const std::filesystem::path& path,
                     std::uint64_t most_pixels = most_png_pixels);

}  // namespace segbridge
