// Shows a picture on a monitor, through a dumb buffer on the first connected output.
#include <bit>
#include <optional>

#include "bridge/os/mapping.hpp"
#include "bridge/screen/drm/card.hpp"
#include "bridge/screen/drm/drm.hpp"
#include "renderer/graphics/cairo.hpp"

namespace segbridge {
namespace {

std::uint32_t crtc_for(const Card& card, const drmModeConnector& connector) {
  const DrmHandle<drmModeEncoder> encoder(
      drmModeGetEncoder(card.descriptor(),
                        connector.encoder_id != 0 ? connector.encoder_id : connector.encoders[0]),
      drmModeFreeEncoder);
  if (!encoder) throw_errno("cannot read an encoder of " + card.path());
  return encoder->crtc_id != 0
             ? encoder->crtc_id
             : card.crtcs().at(static_cast<std::size_t>(std::countr_zero(encoder->possible_crtcs)));
}

}  // namespace

/// Closing the card frees the buffer.
struct Monitor::State {
  explicit State(const std::string& name) : card(Card::find(name)) {
    const int device = card.descriptor();
    if (drmSetMaster(device) != 0)
      throw std::runtime_error("another program has the display of " + card.path() +
                               "; stop the desktop, or use --http to see the glass");
    const auto connector = card.connected_output();
    if (!connector || connector->count_modes == 0)
      throw std::runtime_error("no monitor is connected to " + card.path());
    output = connector->connector_id;
    before = card.crtc(crtc_for(card, *connector));
    drmModeModeInfo mode = connector->modes[0];  // The kernel lists the preferred one first.
    buffer = {.height = mode.vdisplay, .width = mode.hdisplay, .bpp = 32};
    if (drmIoctl(device, DRM_IOCTL_MODE_CREATE_DUMB, &buffer) != 0)
      throw_errno("cannot make a buffer on " + card.path());
    drm_mode_map_dumb place{.handle = buffer.handle};
    if (drmIoctl(device, DRM_IOCTL_MODE_MAP_DUMB, &place) != 0 ||
        drmModeAddFB(device, buffer.width, buffer.height, 24, 32, buffer.pitch, buffer.handle,
                     &framebuffer) != 0 ||
        drmModeSetCrtc(device, before->crtc_id, framebuffer, 0, 0, &output, 1, &mode) != 0) {
      throw_errno("cannot show a picture on " + card.path());
    }
    memory.emplace(device, static_cast<std::size_t>(buffer.size), PROT_READ | PROT_WRITE,
                   static_cast<off_t>(place.offset));
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    if (before->mode_valid != 0)
      drmModeSetCrtc(card.descriptor(), before->crtc_id, before->buffer_id, before->x, before->y,
                     &output, 1, &before->mode);
  }

  Card card;
  std::uint32_t output = 0;
  DrmHandle<drmModeCrtc> before{nullptr, drmModeFreeCrtc};
  drm_mode_create_dumb buffer{};
  std::uint32_t framebuffer = 0;
  std::optional<Mapping> memory;
};

Monitor::Monitor(const std::string& card) : state_(std::make_shared<State>(card)) {}

void Monitor::draw(const Painter& painter) {
  const auto width = static_cast<int>(state_->buffer.width);
  const auto height = static_cast<int>(state_->buffer.height);
  const CairoSurface surface(
      cairo_image_surface_create_for_data(state_->memory->bytes(), CAIRO_FORMAT_RGB24, width,
                                          height, static_cast<int>(state_->buffer.pitch)));
  const CairoContext context(cairo_create(surface.get()));
  // The picture is drawn off screen and copied once, as the buffer is visible and slow to read.
  cairo_push_group_with_content(context.get(), CAIRO_CONTENT_COLOR);
  painter(context.get(), width, height);
  cairo_pop_group_to_source(context.get());
  cairo_paint(context.get());
  cairo_surface_flush(surface.get());
  drmModeDirtyFB(state_->card.descriptor(), state_->framebuffer, nullptr, 0);
}

}  // namespace segbridge
