#include "bridge/screen/drm/scan_out.hpp"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <linux/dma-buf.h>

#include <set>
#include <system_error>

#include "bridge/os/mapping.hpp"
#include "bridge/screen/drm/drm.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// The pixel formats that can be read. Alpha is ignored, as only black lies under the primary
/// plane.
const std::map<std::uint32_t, PixelFormat> formats = {
    {DRM_FORMAT_XRGB8888, {4, {16, 8}, {8, 8}, {0, 8}}},
    {DRM_FORMAT_ARGB8888, {4, {16, 8}, {8, 8}, {0, 8}}},
    {DRM_FORMAT_XBGR8888, {4, {0, 8}, {8, 8}, {16, 8}}},
    {DRM_FORMAT_ABGR8888, {4, {0, 8}, {8, 8}, {16, 8}}},
    {DRM_FORMAT_XRGB2101010, {4, {20, 10}, {10, 10}, {0, 10}}},
    {DRM_FORMAT_XBGR2101010, {4, {0, 10}, {10, 10}, {20, 10}}},
    {DRM_FORMAT_RGB565, {2, {11, 5}, {5, 6}, {0, 5}}},
};

/// Exports the buffer's memory and closes its handles. Each look-up of a framebuffer makes new
/// handles, which would otherwise keep its memory allocated for ever.
Descriptor export_and_close(const Card& card, const drmModeFB2& buffer) {
  int exported = -1;
  const int result =
      drmPrimeHandleToFD(card.descriptor(), buffer.handles[0], DRM_CLOEXEC, &exported);
  for (const std::uint32_t handle :
       std::set(std::begin(buffer.handles), std::end(buffer.handles))) {
    drm_gem_close closing{handle, 0};
    if (handle != 0) drmIoctl(card.descriptor(), DRM_IOCTL_GEM_CLOSE, &closing);
  }
  return Descriptor(result == 0 ? exported : -1);
}

/// Maps the buffer. This can fail on i915, which may keep the console in stolen memory that only
/// its framebuffer device can read.
Mapping map_buffer(const Card& card, const Descriptor& memory, std::size_t size) {
  try {
    return {memory.get(), size};
  } catch (const std::system_error& error) {
    throw std::runtime_error(
        fmt::format("{}; the driver {} may keep it out of reach, so use --fbdev /dev/fb0",
                    error.what(), card.driver()));
  }
}

void synchronise(const Descriptor& memory, std::uint64_t phase) {
  dma_buf_sync sync{phase | DMA_BUF_SYNC_READ};
  drmIoctl(memory.get(), DMA_BUF_IOCTL_SYNC, &sync);
}

}  // namespace

PixelFormat readable_format(std::uint32_t fourcc, std::uint64_t modifier) {
  const std::string advice =
      "; have the program draw a linear XRGB8888 buffer, as a software renderer does, or give it a "
      "vkms display";
  if (modifier != DRM_FORMAT_MOD_LINEAR)
    throw std::runtime_error(
        fmt::format("the screen's buffer is tiled (modifier {:#x}){}", modifier, advice));
  if (formats.contains(fourcc)) return formats.at(fourcc);
  std::string name;
  for (; fourcc != 0; fourcc >>= 8U) name += static_cast<char>(fourcc & 0xFFU);
  throw std::runtime_error("the screen's pixel format is " + printable(name) + advice);
}

void view_framebuffer(const Card& card, std::uint32_t id, Region source,
                      const Screen::Viewer& viewer) {
  const DrmHandle<drmModeFB2> buffer(drmModeGetFB2(card.descriptor(), id), drmModeFreeFB2);
  if (!buffer && errno == ENOENT) return;
  if (!buffer) throw_errno("cannot read the screen of " + card.path() + " (this needs Linux 5.7)");
  if (buffer->handles[0] == 0) {
    throw std::runtime_error(
        "reading another program's screen needs CAP_SYS_ADMIN; use sudo, give the unit "
        "AmbientCapabilities=CAP_SYS_ADMIN, or use --fbdev");
  }
  const Descriptor memory = export_and_close(card, *buffer);
  const PixelFormat format = readable_format(
      buffer->pixel_format,
      (buffer->flags & DRM_MODE_FB_MODIFIERS) != 0 ? buffer->modifier : DRM_FORMAT_MOD_LINEAR);
  if (!memory)
    throw std::runtime_error("the driver " + card.driver() +
                             " cannot share its buffers; use --fbdev");

  const int width = std::min(source.width, static_cast<int>(buffer->width) - source.x);
  const int height = std::min(source.height, static_cast<int>(buffer->height) - source.y);
  if (width <= 0 || height <= 0) return;
  const auto stride = static_cast<std::ptrdiff_t>(buffer->pitches[0]);
  const std::ptrdiff_t first = static_cast<std::ptrdiff_t>(buffer->offsets[0]) + source.y * stride +
                               std::ptrdiff_t{source.x} * format.bytes;
  const Mapping mapping =
      map_buffer(card, memory,
                 static_cast<std::size_t>(first + (height - 1) * stride +
                                          std::ptrdiff_t{width} * format.bytes));
  synchronise(memory, DMA_BUF_SYNC_START);
  const std::unique_ptr<const Descriptor, void (*)(const Descriptor*)> reading(
      &memory, [](const Descriptor* done) { synchronise(*done, DMA_BUF_SYNC_END); });
  viewer({mapping.bytes() + first, width, height, stride, format});
}

}  // namespace segbridge
