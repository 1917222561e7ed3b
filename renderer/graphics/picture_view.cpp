#include "renderer/graphics/picture_view.hpp"

namespace segbridge {
namespace {

unsigned level(std::uint32_t word, PixelFormat::Channel channel) {
  const std::uint32_t most = (1U << channel.bits) - 1;
  const std::uint32_t value = (word >> channel.shift) & most;
  return channel.bits == 8 ? value : value * 255 / most;
}

}  // namespace

int brightness(const PictureView& picture, std::span<const Pixel> pixels, bool inverted) {
  const PixelFormat& format = picture.format;
  const auto address = [&](Pixel pixel) {
    return picture.pixels + pixel.y * picture.stride + std::ptrdiff_t{pixel.x} * format.bytes;
  };
  // On a large screen, each pixel misses the cache. Prefetching all of them lets those waits
  // overlap.
  for (const Pixel pixel : pixels) __builtin_prefetch(address(pixel));
  std::size_t sum = 0;
  for (const Pixel pixel : pixels) {
    const std::uint8_t* const bytes = address(pixel);
    std::uint32_t word = 0;
    for (int i = format.bytes; i-- > 0;) word = word << 8U | bytes[i];
    unsigned value =
        picture.palette.empty()
            ? luma(level(word, format.red), level(word, format.green), level(word, format.blue))
            : picture.palette[word];
    if (inverted) value = 255 - value;
    sum += format.alpha.bits == 0 ? value : value * level(word, format.alpha) / 255;
  }
  return pixels.empty() ? 0 : static_cast<int>(sum / pixels.size());
}

}  // namespace segbridge
