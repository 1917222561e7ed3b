// A framebuffer device. Its mode and panning can change, so each look asks for them again.
#include <fcntl.h>
#include <fmt/core.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <array>

#include "bridge/os/devices.hpp"
#include "bridge/os/mapping.hpp"
#include "bridge/screen/screen.hpp"
#include "renderer/file/descriptor.hpp"

namespace segbridge {
namespace {

struct Mode {
  fb_var_screeninfo variable{};
  fb_fix_screeninfo fixed{};
};

Descriptor open_device(const std::string& path) {
  Descriptor device(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (!device && errno == ENOENT)
    throw std::runtime_error(
        path + " does not exist; 'segbridge mirror --list' shows what can be mirrored");
  if (!device) throw std::runtime_error(explain_open_failure(path, errno, "video"));
  return device;
}

Mode mode_of(const Descriptor& device, const std::string& path) {
  Mode mode;
  if (ioctl(device.get(), FBIOGET_VSCREENINFO, &mode.variable) != 0 ||
      ioctl(device.get(), FBIOGET_FSCREENINFO, &mode.fixed) != 0)
    throw std::runtime_error(path + " is not a framebuffer device; those are named /dev/fbN");
  return mode;
}

std::vector<std::uint8_t> palette_of(const Descriptor& device) {
  std::array<std::array<std::uint16_t, 256>, 3> colours{};
  fb_cmap map{0, 256, colours[0].data(), colours[1].data(), colours[2].data(), nullptr};
  if (ioctl(device.get(), FBIOGETCMAP, &map) != 0) throw_errno("cannot read the palette");
  std::vector<std::uint8_t> palette(256);
  for (std::size_t i = 0; i < palette.size(); ++i)
    palette[i] = static_cast<std::uint8_t>(luma(colours[0][i], colours[1][i], colours[2][i]) >> 8U);
  return palette;
}

class FbdevScreen : public Screen {
 public:
  FbdevScreen(Loop& loop, const std::string& path)
      : path_(path), device_(open_device(path)), timer_(loop) {}

  bool look(const Viewer& viewer) override {
    const auto [variable, fixed] = mode_of(device_, path_);
    const unsigned depth = variable.bits_per_pixel;
    const bool paletted =
        depth == 8 && variable.grayscale == 0 && fixed.visual != FB_VISUAL_TRUECOLOR;
    const bool grey = depth == 8 && variable.grayscale == 1;
    const bool coloured =
        std::min({variable.red.length, variable.green.length, variable.blue.length}) > 0;
    const std::size_t bytes = depth / 8;
    const std::size_t stride =
        fixed.line_length != 0 ? fixed.line_length : variable.xres_virtual * bytes;
    // The memory may start inside a page, and a mapping cannot.
    const std::size_t skew = fixed.smem_start % static_cast<std::size_t>(getpagesize());
    const std::size_t first = variable.yoffset * stride + variable.xoffset * bytes;
    const std::size_t end = first + (variable.yres - 1) * stride + variable.xres * bytes;
    if (fixed.type != FB_TYPE_PACKED_PIXELS || depth % 8 != 0 || depth > 32 ||
        !(paletted || grey || coloured) || end > fixed.smem_len)
      throw std::runtime_error(fmt::format(
          "{} is in a {}-bit mode that cannot be read; set another, as with 'fbset -depth 32'",
          path_, depth));

    const Mapping memory(device_.get(), skew + end);
    const std::vector<std::uint8_t> palette =
        paletted ? palette_of(device_) : std::vector<std::uint8_t>{};
    const auto channel = [](const fb_bitfield& field) {
      return PixelFormat::Channel{field.offset, field.length};
    };
    viewer({memory.bytes() + skew + first, static_cast<int>(variable.xres),
            static_cast<int>(variable.yres), static_cast<std::ptrdiff_t>(stride),
            grey ? PixelFormat{}
                 : PixelFormat{static_cast<int>(bytes), channel(variable.red),
                               channel(variable.green), channel(variable.blue)},
            palette});
    return true;
  }

  void await(Callback callback) override { timer_.after({}, std::move(callback)); }

 private:
  std::string path_;
  Descriptor device_;
  Timer timer_;
};

}  // namespace

std::unique_ptr<Screen> open_fbdev(Loop& loop, const MirrorSpec& spec) {
  return std::make_unique<FbdevScreen>(
      loop, spec.what.starts_with("fb") ? "/dev/" + spec.what : spec.what);
}

std::vector<std::string> list_fbdev() {
  std::vector<std::string> lines;
  for (const std::string& path : devices_named("fb")) {
    try {
      const auto [variable, fixed] = mode_of(open_device(path), path);
      lines.push_back(fmt::format("--fbdev {}  ({:.16}) {}x{}, {} bits", path, fixed.id,
                                  variable.xres, variable.yres, variable.bits_per_pixel));
    } catch (const std::exception& error) {
      lines.emplace_back(error.what());
    }
  }
  return lines;
}

}  // namespace segbridge
