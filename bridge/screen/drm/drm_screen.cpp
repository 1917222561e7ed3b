// Follows what a CRTC scans out. Nothing is remembered between looks, so any change is followed.
#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "bridge/screen/drm/scan_out.hpp"

namespace segbridge {
namespace {

class DrmScreen : public Screen {
 public:
  DrmScreen(Loop& loop, const MirrorSpec& spec)
      : card_(Card::find(spec.what)),
        wanted_(static_cast<std::uint32_t>(spec.crtc)),
        watcher_(loop, card_.descriptor()),
        fallback_(loop) {
    // The kernel shows a plane's source rectangle and a CRTC's power only to a client with this
    // capability. Old drivers lack it, so a failure is ignored.
    drmSetClientCap(card_.descriptor(), DRM_CLIENT_CAP_ATOMIC, 1);
    if (wanted_ != 0 && std::ranges::count(card_.crtcs(), wanted_) == 0)
      throw std::runtime_error(
          fmt::format("{} has no CRTC {}; see 'segbridge mirror --list'", card_.path(), wanted_));
    take_events();
  }

  bool look(const Viewer& viewer) override {
    pipe_.reset();
    for (unsigned pipe = 0; pipe < card_.crtcs().size(); ++pipe) {
      const std::uint32_t id = card_.crtcs()[pipe];
      if (wanted_ != 0 && id != wanted_) continue;
      const auto crtc = card_.crtc(id);
      const auto properties = card_.properties(id);
      if (crtc->buffer_id == 0 || crtc->mode_valid == 0 ||
          (properties.contains("ACTIVE") && properties.at("ACTIVE") == 0))
        continue;
      pipe_ = pipe;
      view(*crtc, viewer);
      return true;
    }
    viewer({});
    return true;
  }

  std::string why_dark() const override {
    if (pipe_) return {};
    return fmt::format(
        "{} shows nothing, as {} is lit, so the glass is blank; start a program that draws on it, "
        "unblank its framebuffer, or force an output on (see docs/reference/mirror.md)",
        card_.path(), wanted_ == 0 ? "no CRTC" : "no such CRTC");
  }

  void await(Callback callback) override {
    drmVBlank vblank{};
    vblank.request.type = static_cast<drmVBlankSeqType>(
        DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT | pipe_.value_or(0) << DRM_VBLANK_HIGH_CRTC_SHIFT);
    vblank.request.sequence = 1;
    // A timer is the fallback, as some drivers have no vblank, and a requested one may never come.
    asked_ = asked_ || (pipe_ && drmWaitVBlank(card_.descriptor(), &vblank) == 0);
    waiting_ = std::move(callback);
    fallback_.after(std::chrono::milliseconds(asked_ ? 100 : 0), [this] { wake(); });
  }

 private:
  void view(const drmModeCrtc& crtc, const Viewer& viewer) {
    const DrmHandle<drmModePlaneRes> planes(drmModeGetPlaneResources(card_.descriptor()),
                                            drmModeFreePlaneResources);
    for (std::uint32_t i = 0; planes && i < planes->count_planes; ++i) {
      auto plane = card_.properties(planes->planes[i]);
      if (plane["type"] != DRM_PLANE_TYPE_PRIMARY || plane["CRTC_ID"] != crtc.crtc_id) continue;
      const auto whole = [&](const char* name) { return static_cast<int>(plane[name] >> 16U); };
      return view_framebuffer(card_, static_cast<std::uint32_t>(plane["FB_ID"]),
                              {whole("SRC_X"), whole("SRC_Y"), whole("SRC_W"), whole("SRC_H")},
                              viewer);
    }
    view_framebuffer(card_, crtc.buffer_id,
                     {static_cast<int>(crtc.x), static_cast<int>(crtc.y), crtc.mode.hdisplay,
                      crtc.mode.vdisplay},
                     viewer);
  }

  void take_events() {
    watcher_.when_readable([this] {
      drmEventContext ignoring{.version = 2};
      asked_ = false;
      if (drmHandleEvent(card_.descriptor(), &ignoring) == 0) take_events();
      wake();
    });
  }

  void wake() {
    fallback_.cancel();
    if (waiting_) std::exchange(waiting_, nullptr)();
  }

  Card card_;
  std::uint32_t wanted_;
  std::optional<unsigned> pipe_;
  Watcher watcher_;
  Timer fallback_;
  Callback waiting_;
  bool asked_ = false;
};

}  // namespace

std::unique_ptr<Screen> open_drm(Loop& loop, const MirrorSpec& spec) {
  return std::make_unique<DrmScreen>(loop, spec);
}

}  // namespace segbridge
