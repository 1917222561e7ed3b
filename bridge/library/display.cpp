#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <limits>

#include "bridge/ht1621/three_wire.hpp"
#include "bridge/panel/panel.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/preview/picture.hpp"
#include "renderer/preview/template.hpp"
#include "renderer/raster/picture_sampler.hpp"
#include "segbridge/segbridge.hpp"

namespace segbridge {
namespace {

/// Returns the chip, after bringing the emulator's time up to now.
ChipControl& chip_of(Panel& panel, int index) {
  panel.controller().catch_up();
  return panel.controller().chip(index);
}

Chip& three_wire_chip(Panel& panel, int index) {
  panel.controller().catch_up();
  return three_wire(panel.controller()).chips()[static_cast<std::size_t>(index)];
}

std::vector<std::string> show_settings(Panel& panel, const std::vector<Setting>& settings) {
  std::vector<std::string> warnings = panel.renderer().apply(settings);
  panel.controller().catch_up();
  panel.show(panel.renderer().frame());
  if (const auto caution = panel.take_caution()) warnings.push_back(*caution);
  return warnings;
}

}  // namespace

/// A Panel under a private name, which keeps that class out of the installed header.
struct __attribute__((visibility("hidden"))) Display::State : Panel {
  using Panel::Panel;
};

Display::Display(const std::string& layout, const std::string& bus, int volts)
    : state_(new State(load_layout(layout), {parse_bus(bus), parse_volts(std::to_string(volts))})) {
  state_->controller();
}

Display::Display(const std::string& layout, const std::string& bus, int volts,
                 const std::string& backlight)
    : state_(new State(load_layout(layout), {.bus = parse_bus(bus),
                                             .volts = parse_volts(std::to_string(volts)),
                                             .backlight = backlight})) {
  state_->controller();
}

Display::Display(Display&& other) noexcept = default;
Display& Display::operator=(Display&& other) noexcept = default;
Display::~Display() = default;

std::vector<std::string> Display::show(const std::string& value) {
  return show_settings(*state_, {{std::nullopt, value}});
}

std::vector<std::string> Display::set(const std::map<std::string, std::string>& values) {
  std::vector<Setting> settings;
  settings.reserve(values.size());
  for (const auto& [name, value] : values) settings.push_back({name, value});
  return show_settings(*state_, state_->renderer().with_drawings(std::move(settings)));
}

void Display::draw(const std::string& name,
                   const std::function<void(cairo_t*, int, int)>& painter) {
  Renderer& renderer = state_->renderer();
  const Target target = *renderer.names().target_of({name});
  renderer.require_dots(target);
  const Typeface face = renderer.face(target);
  Bitmap bitmap(static_cast<int>(face.columns()), static_cast<int>(face.rows()));
  painter(bitmap.context(), bitmap.view().width, bitmap.view().height);
  check_cairo(cairo_status(bitmap.context()));
  renderer.set_drawn(target, {sample_dots(bitmap.view(), face.columns(), face.rows())});
  show_settings(*state_, {});
}

void Display::draw(const std::function<void(cairo_t*, int, int)>& painter) {
  Renderer& renderer = state_->renderer();
  Bitmap bitmap = segment_bitmap(renderer.layout(), renderer.artwork(), renderer.frame());
  painter(bitmap.context(), bitmap.view().width, bitmap.view().height);
  check_cairo(cairo_status(bitmap.context()));
  state_->controller().catch_up();
  state_->show(PictureSampler(renderer.layout(), renderer.artwork(), {}).sample(bitmap.view()));
}

void Display::refresh() {
  state_->controller().catch_up();
  with_retries([this] { state_->refresh(); });
}

std::vector<std::uint8_t> Display::ram() const { return state_->controller().ram(); }

void Display::save_png(const std::string& path) const {
  write_file(path,
             draw_png(state_->renderer().layout(), state_->renderer().artwork(), state_->glass()));
}

ChipFunctions Display::chip(int index) {
  const int count = state_->chip().count;
  if (index < 0 || index >= count)
    throw InputError(fmt::format("the layout has chips 0 to {}, not {}", count - 1, index));
  return {*state_, index};
}

Nibbles ChipFunctions::read(int address, int count) {
  return chip_of(*state_, index_).read(address, count);
}
void ChipFunctions::write(int address, const Nibbles& nibbles) {
  chip_of(*state_, index_).write(address, nibbles);
}
Nibbles ChipFunctions::modify(int address, int count, const Bus::Change& change) {
  return chip_of(*state_, index_).modify(address, count, change);
}

void ChipFunctions::set_display(bool on) { chip_of(*state_, index_).set_display(on); }
void ChipFunctions::power_down() { chip_of(*state_, index_).power_down(); }
void ChipFunctions::wake() { chip_of(*state_, index_).wake(); }
void ChipFunctions::normal() { three_wire_chip(*state_, index_).normal(); }
void ChipFunctions::set_clock(ClockSource source) { chip_of(*state_, index_).set_clock(source); }
void ChipFunctions::set_bias(Bias bias, int commons) {
  chip_of(*state_, index_).set_bias(bias, commons);
}
void ChipFunctions::set_contrast(int level) { chip_of(*state_, index_).tune({.contrast = level}); }
void ChipFunctions::set_frame_rate(int hertz) {
  chip_of(*state_, index_).tune({.frame_rate = hertz});
}

void ChipFunctions::start_tone(Pitch pitch) { three_wire_chip(*state_, index_).start_tone(pitch); }
void ChipFunctions::stop_tone() { three_wire_chip(*state_, index_).stop_tone(); }

void ChipFunctions::start_time_base(Rate rate) {
  three_wire_chip(*state_, index_).start_time_base(rate);
}
void ChipFunctions::clear_time_base() { three_wire_chip(*state_, index_).clear_time_base(); }
void ChipFunctions::stop_time_base() { three_wire_chip(*state_, index_).stop_time_base(); }
void ChipFunctions::start_watchdog(Rate rate) {
  three_wire_chip(*state_, index_).start_watchdog(rate);
}
void ChipFunctions::feed_watchdog() { three_wire_chip(*state_, index_).feed_watchdog(); }
void ChipFunctions::stop_watchdog() { three_wire_chip(*state_, index_).stop_watchdog(); }
void ChipFunctions::set_irq(bool on) { three_wire_chip(*state_, index_).set_irq(on); }

bool ChipFunctions::wait_for_irq(std::chrono::milliseconds timeout) {
  using namespace std::chrono;
  IrqLine& irq = three_wire(state_->controller()).irq();
  const auto start = steady_clock::now();
  for (milliseconds left = timeout; left.count() >= 0;
       left = timeout - ceil<milliseconds>(steady_clock::now() - start)) {
    pollfd edge{irq.descriptor(), POLLIN, 0};
    const auto wait = static_cast<int>(
        std::min<milliseconds::rep>(left.count(), std::numeric_limits<int>::max()));
    if (poll(&edge, 1, wait) > 0 && !irq.take_edges().empty()) return true;
  }
  return false;
}

}  // namespace segbridge
