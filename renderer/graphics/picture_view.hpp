// Pixels that someone else owns, in any packed format, read as brightness.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace segbridge {

struct PixelFormat {
  struct Channel {
    unsigned shift = 0;
    unsigned bits = 0;
  };

  int bytes = 1;  ///< Of a pixel, least significant first.
  Channel red{0, 8}, green{0, 8}, blue{0, 8};
  Channel alpha;  ///< Where it has no bits, every pixel is opaque.
};

struct PictureView {
  const std::uint8_t* pixels = nullptr;  ///< Null for a screen that is off.
  int width = 0;
  int height = 0;
  std::ptrdiff_t stride = 0;
  PixelFormat format;
  std::span<const std::uint8_t> palette;  ///< If given, the brightness for each one-byte pixel.
};

struct Pixel {
  int x = 0;
  int y = 0;
};

/// The pixels' mean, from 0 to 255. What is transparent counts as dark, inverted or not.
int brightness(const PictureView& picture, std::span<const Pixel> pixels, bool inverted = false);

/// With the weights of ITU-R BT.601.
constexpr unsigned luma(unsigned red, unsigned green, unsigned blue) {
  return (77 * red + 150 * green + 29 * blue) / 256;
}

}  // namespace segbridge
