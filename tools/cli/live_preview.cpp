#include "tools/cli/live_preview.hpp"

#include "renderer/preview/picture.hpp"
#include "renderer/text/quantity.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/panel_options.hpp"

namespace segbridge {
namespace {

/// The shortest time between redraws, so that a slow terminal or monitor does not delay the glass.
constexpr std::chrono::milliseconds redraw_interval{33};

}  // namespace

Options live_options() {
  return panel_options() +
         Options{{"--refresh", "SECONDS|off",
                  "How often to heal the chip's modes and RAM (default 10)"},
                 {"--monitor", "CARD", "Also draw the glass full screen on a DRM display",
                  Option::Count::optional, true}};
}

RefreshInterval refresh_of(const Arguments& arguments) {
  return arguments.parsed("--refresh", parse_interval).value_or(usual_refresh);
}

LivePreview::LivePreview(const Arguments& arguments, LivePanel& live, Piped piped)
    : live_(live),
      preview_(arguments, live.panel()),
      terminal_(console().can_redraw),
      draws_(preview_.is_drawn() && (terminal_ || piped == Piped::every_frame)),
      redraw_timer_(live.loop()),
      after_sends_(live.sends().subscribe([this] { redraw(); })) {
  live.panel().controller();
  if (const auto card = arguments.find("--monitor")) monitor_.emplace(*card);
  live.speak_through([this](const std::string& message) { preview_.say(message); });
}

void LivePreview::redraw() {
  if ((!draws_ && !monitor_) || redraw_timer_.pending()) return;
  const auto now = Loop::Clock::now();
  if (terminal_ && BackgroundOutput::is_behind()) next_redraw_ = now + redraw_interval;
  if ((terminal_ || monitor_) && now < next_redraw_)
    return redraw_timer_.at(next_redraw_, [this] { redraw(); });
  const Frame frame = live_.panel().glass();
  if (draws_) preview_.draw(frame);
  if (monitor_ && on_monitor_ != frame) {
    on_monitor_ = frame;
    monitor_->draw([&](cairo_t* context, int width, int height) {
      paint_centred(context, {static_cast<double>(width), static_cast<double>(height)},
                    live_.panel().renderer().layout(), live_.panel().renderer().artwork(), frame);
    });
  }
  next_redraw_ =
      now + std::max<Loop::Clock::duration>(redraw_interval, 2 * (Loop::Clock::now() - now));
}

void LivePreview::finish(Report report) {
  const PanelCounts& counts = live_.panel().counts();
  report.count("frames", counts.frames)
      .count("clocks", counts.changes.clocks)
      .count("transactions", counts.changes.transactions);
  report.count("refreshes", counts.refreshes)
      .count("refresh_clocks", counts.healing.clocks)
      .count("repairs", counts.repairs);
  report.count("resends", live_.panel().controller().traffic().resends)
      .count("errors", live_.errors());
  preview_.finish(report);
}

}  // namespace segbridge
