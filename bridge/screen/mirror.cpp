#include "bridge/screen/mirror.hpp"

#include <utility>

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// Returns the time between looks, which is 1/30 s unless `fps` is given. Raw frames without `fps`
/// are taken as fast as they come.
Loop::Clock::duration interval_of(const MirrorSpec& spec) {
  if (!spec.fps && spec.type == MirrorSpec::Type::raw) return {};
  return std::chrono::duration_cast<Loop::Clock::duration>(1s / spec.fps.value_or(30));
}

std::unique_ptr<Screen> open_screen(Loop& loop, const MirrorSpec& spec) {
  if (spec.type == MirrorSpec::Type::image) return open_image(loop, spec);
  if (spec.type == MirrorSpec::Type::drm) return open_drm(loop, spec);
  return spec.type == MirrorSpec::Type::fbdev ? open_fbdev(loop, spec) : open_raw(loop, spec);
}

}  // namespace

Mirror::Mirror(Loop& loop, const Renderer& renderer, MirrorSpec spec, Handlers handlers)
    : loop_(loop),
      spec_(std::move(spec)),
      handlers_(std::move(handlers)),
      interval_(interval_of(spec_)),
      pace_(loop) {
  if (spec_.type == MirrorSpec::Type::console) {
    view_.emplace(renderer.layout(), spec_.viewing.field, spec_.window);
    console_.emplace(
        loop, parse_console(spec_.what), interval_,
        ConsoleWatch::Handlers{[this](const ConsoleText& text) { hand_over(view_->draw(text)); },
                               [this](const std::exception& error) { fail(error); }});
    return;
  }
  sampler_.emplace(renderer.layout(), renderer.artwork(), spec_.viewing);
  pace_.after({}, [this] { look(); });
}

void Mirror::hand_over(const Frame& frame) {
  const bool is_new = last_ != frame;
  last_ = frame;
  if (is_new) handlers_.frame(frame);
}

void Mirror::fail(const std::exception& error) {
  last_.reset();
  why_dark_.clear();
  handlers_.failure(error);
}

void Mirror::look() {
  const auto began = Loop::Clock::now();
  std::optional<Frame> frame;
  bool goes_on = true;
  try {
    if (!screen_) screen_ = open_screen(loop_, spec_);
    goes_on = screen_->look([&](const PictureView& picture) { frame = sampler_->sample(picture); });
  } catch (const std::exception& error) {
    // The screen is opened afresh, as a device that was unplugged comes back as a new one.
    screen_.reset();
    pace_.after(1s, [this] { look(); });
    return fail(error);
  }
  // The next look is timed from when this one was due, so that waiting for vblank does not lower
  // the rate.
  if (frame || spec_.type == MirrorSpec::Type::drm || spec_.type == MirrorSpec::Type::fbdev)
    due_ = std::max(due_ + interval_, began + interval_ / 2);
  if (goes_on)
    pace_.at(due_, [this] { screen_->await([this] { pace_.after({}, [this] { look(); }); }); });
  if (frame) hand_over(*frame);
  if (const std::string why = screen_->why_dark(); why != why_dark_) {
    why_dark_ = why;
    handlers_.darkness(why);
  }
  if (!goes_on) handlers_.end();
}

}  // namespace segbridge
