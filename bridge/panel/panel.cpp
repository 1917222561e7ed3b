#include "bridge/panel/panel.hpp"

#include <utility>

#include "bridge/ht1621/three_wire.hpp"
#include "bridge/i2c/i2c_controller.hpp"

namespace segbridge {

Panel::Panel(Layout layout, BusOptions options)
    : chip_(chip_for(layout)), options_(std::move(options)) {
  layout.has_backlight = options_.backlight.has_value();
  layout.is_led = chip_.has(feature::leds);
  renderer_ = std::make_unique<Renderer>(std::move(layout));
}

Panel::Panel(const ChipSpec& chip, BusOptions options)
    : chip_(chip), options_(std::move(options)) {}

Controller& Panel::controller() {
  if (options_.backlight && !backlight_) backlight_.emplace(*options_.backlight);
  if (!controller_ && chip_.profile->is_i2c())
    controller_ = std::make_unique<I2cController>(chip_, options_);
  if (!controller_) controller_ = std::make_unique<ThreeWire>(chip_, options_);
  return *controller_;
}

void Panel::send(const Frame& frame) {
  const Traffic before = controller().traffic();
  level_ = frame.backlight.value_or(level_);
  // The level is rounded up, so that any percentage above 0 lights the LEDs.
  if (chip_.has(feature::leds)) controller_->set_brightness((level_ * brightest_level + 99) / 100);
  controller_->show(ram_image(frame, chip_));
  if (counts_.frames++ > 0) counts_.changes.add(controller_->traffic(), before);
  light();
}

void Panel::refresh() {
  const Traffic before = controller().traffic();
  counts_.repairs += static_cast<std::uint64_t>(controller_->refresh());
  counts_.healing.add(controller_->traffic(), before);
  ++counts_.refreshes;
  if (lit_) light(true);
}

void Panel::show(const Frame& frame) {
  with_retries([&] { send(frame); });
}

void Panel::set_display(bool on) {
  dark_ = !on;
  light();
  controller().set_display(on);
}

void Panel::light(bool again) {
  const std::uint8_t level = dark_ ? 0 : level_;
  if (!backlight_ || (lit_ == level && !again)) return;
  lit_ = level;
  try {
    backlight_->set(level);
    backlight_failure_.clear();
  } catch (const BusError& error) {
    backlight_failure_ = error.what();
  }
}

Frame Panel::glass() {
  Frame frame = controller().glass();
  frame.backlight = lit_;
  if (chip_.has(feature::leds)) frame.backlight = dark_ ? 0 : level_;
  return frame;
}

std::optional<std::string> Panel::take_caution() {
  const std::string caution =
      backlight_failure_.empty() ? controller().caution() : backlight_failure_;
  const bool is_new = caution != cautioned_;
  cautioned_ = caution;
  if (!is_new || caution.empty()) return std::nullopt;
  return caution;
}

void Panel::swap_glass(std::unique_ptr<Renderer>& renderer) {
  const ChipSpec before = std::exchange(chip_, chip_for(renderer->layout()));
  try {
    // The old controller is destroyed first, as it holds the lines that the new one needs.
    if (chip_ != before) controller_.reset();
    controller();
  } catch (...) {
    chip_ = before;
    throw;
  }
  renderer_.swap(renderer);
}

}  // namespace segbridge
