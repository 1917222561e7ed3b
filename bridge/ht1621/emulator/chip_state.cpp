#include "bridge/ht1621/emulator/chip_state.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>
#include <string_view>
#include <utility>

namespace segbridge {
namespace {

using Clock = EmulatedModes::Clock;
using Output = EmulatedModes::Output;

/// A row of the datasheet's command summary. `X` is a bit that does not matter, `n` an operand.
struct Row {
  std::string_view pattern;
  std::string_view name;
  Features needs;
  void (*effect)(EmulatedModes& modes, unsigned code);
};

void set_bias(EmulatedModes& modes, unsigned code) {
  modes.bias_divisor = 2 + static_cast<int>(code & 1U);
  modes.commons = 2 + static_cast<int>((code >> 2U) & 3U);
}

using M = EmulatedModes;
constexpr std::array<Row, 24> rows = {{
    {"00000000", "SYS DIS", 0,
     [](M& m, unsigned) { m.system = m.system && m.clock == Clock::external; }},
    {"00000001", "SYS EN", 0, [](M& m, unsigned) { m.system = true; }},
    {"00000010", "LCD OFF", 0, [](M& m, unsigned) { m.lcd = false; }},
    {"00000011", "LCD ON", 0, [](M& m, unsigned) { m.lcd = true; }},
    {"00000100", "TIMER DIS", feature::timer,
     [](M& m, unsigned) { m.output = m.output == Output::time_base ? Output::none : m.output; }},
    {"00000101", "WDT DIS", feature::timer, [](M& m, unsigned) { m.output = Output::none; }},
    {"00000110", "TIMER EN", feature::timer, [](M& m, unsigned) { m.output = Output::time_base; }},
    {"00000111", "WDT EN", feature::timer, [](M& m, unsigned) { m.output = Output::watchdog; }},
    {"00001000", "TONE OFF", feature::tone, [](M& m, unsigned) { m.tone = false; }},
    {"00001001", "TONE ON", feature::tone_on_command, [](M& m, unsigned) { m.tone = true; }},
    {"0000110X", "CLR TIMER", feature::timer, [](M&, unsigned) {}},
    {"0000111X", "CLR WDT", feature::timer, [](M&, unsigned) {}},
    {"000101XX", "XTAL 32K", feature::clock_command | feature::crystal,
     [](M& m, unsigned) { m.clock = Clock::crystal; }},
    {"000110XX", "RC", feature::clock_command, [](M& m, unsigned) { m.clock = Clock::rc; }},
    {"000111XX", "EXT", feature::clock_command, [](M& m, unsigned) { m.clock = Clock::external; }},
    {"00100nXn", "BIAS", feature::bias_command, set_bias},
    {"001010Xn", "BIAS", feature::bias_command, set_bias},
    {"010XXXXX", "TONE 4K", feature::tone, [](M& m, unsigned) { m.tone_hz = 4000; }},
    {"011XXXXX", "TONE 2K", feature::tone, [](M& m, unsigned) { m.tone_hz = 2000; }},
    {"100X0XXX", "IRQ DIS", feature::timer, [](M& m, unsigned) { m.irq = false; }},
    {"100X1XXX", "IRQ EN", feature::timer, [](M& m, unsigned) { m.irq = true; }},
    {"101XXnnn", "F", feature::timer,
     [](M& m, unsigned code) { m.time_base_hz = 1 << (code & 7U); }},
    {"11100000", "TEST", feature::normal_command, [](M& m, unsigned) { m.test = true; }},
    {"11100011", "NORMAL", feature::normal_command, [](M& m, unsigned) { m.test = false; }},
}};

void set_led_commons(EmulatedModes& modes, unsigned code) {
  modes.commons = (code & 4U) != 0 ? 16 : 8;
  modes.p_mos = (code & 8U) != 0;
}

constexpr std::array<Row, 11> led_rows = {{
    {"00000000", "SYS DIS", 0, [](M& m, unsigned) { m.system = false; }},
    {"00000001", "SYS EN", 0, [](M& m, unsigned) { m.system = true; }},
    {"00000010", "LED OFF", 0, [](M& m, unsigned) { m.lcd = false; }},
    {"00000011", "LED ON", 0, [](M& m, unsigned) { m.lcd = true; }},
    {"00001000", "BLINK OFF", 0, [](M& m, unsigned) { m.blink = false; }},
    {"00001001", "BLINK ON", 0, [](M& m, unsigned) { m.blink = true; }},
    {"00010XXX", "SLAVE", 0, [](M& m, unsigned) { m.clock = Clock::slave; }},
    {"000110XX", "RC MASTER", 0, [](M& m, unsigned) { m.clock = Clock::rc; }},
    {"000111XX", "EXT MASTER", 0, [](M& m, unsigned) { m.clock = Clock::external; }},
    {"0010nnXX", "COM", 0, set_led_commons},
    {"101Xnnnn", "PWM", 0, [](M& m, unsigned code) { m.duty = 1 + static_cast<int>(code & 15U); }},
}};

const Row* row_for(unsigned code, const Profile& profile) {
  const auto matches = [&](const Row& candidate) {
    for (std::size_t i = 0; i < 8; ++i) {
      const char wrong = ((code << i) & 0x80U) != 0 ? '0' : '1';
      if (candidate.pattern[i] == wrong) return false;
    }
    return true;
  };
  using Rows = std::span<const Row>;
  for (const Row& row : profile.has(feature::leds) ? Rows(led_rows) : Rows(rows)) {
    if (matches(row)) return &row;
  }
  return nullptr;
}

}  // namespace

std::string command_name(std::uint8_t code, const Profile& profile) {
  const Row* const row = row_for(code, profile);
  if (row == nullptr) return fmt::format("0x{:02X}", code);
  EmulatedModes modes;
  row->effect(modes, code);
  if (row->name == "BIAS")
    return fmt::format("BIAS 1/{} with {} commons", modes.bias_divisor, modes.commons);
  if (row->name == "COM")
    return fmt::format("COM {} {}-MOS", modes.commons, modes.p_mos ? 'P' : 'N');
  if (row->name == "PWM") return fmt::format("PWM {}/16", modes.duty);
  if (row->name == "F") return fmt::format("F{}", modes.time_base_hz);
  return std::string(row->name);
}

std::string ChipState::execute(std::uint8_t code) {
  const Row* const row = row_for(code, *profile_);
  if (row == nullptr) return fmt::format("command 0x{:02X} is in no datasheet", code);
  if (!profile_->has(row->needs))
    return fmt::format("{} has no {}command 0x{:02X} ({})", profile_->name,
                       profile_->writes_only ? "known " : "", code, row->name);
  row->effect(modes_, code);
  if (row->name == "CLR TIMER")
    counted_ -= counted_ % period();  // The watchdog's two stages keep their count.
  if (row->name == "CLR WDT" || (row->name == "IRQ DIS" && watchdog_flag_)) {
    counted_ = {};
    watchdog_flag_ = false;
  }
  const bool pitch = row->name == "TONE 4K" || row->name == "TONE 2K";
  if (pitch && !profile_->has(feature::tone_on_command)) modes_.tone = true;
  if (row->name == "COM" && modes_.commons != profile_->coms)
    return fmt::format("the chip is set to {0} commons; that needs a layout with 'commons: {0}'",
                       modes_.commons);
  return row->name == "TEST" ? "the TEST command was sent" : "";
}

Time ChipState::period() const { return Time{std::chrono::seconds(1)} / modes_.time_base_hz; }

void ChipState::advance(Time now, std::vector<Time>* irq_edges) {
  const Time passed = now - std::exchange(now_, now);
  if (!modes_.system || modes_.output == Output::none) return;
  const Time before = std::exchange(counted_, counted_ + passed);
  const auto fall = [&](Time count) {
    if (irq_edges != nullptr && modes_.irq) irq_edges->push_back(now - (counted_ - count));
  };
  if (modes_.output == Output::watchdog) {
    if (watchdog_flag_ || counted_ < 4 * period()) return;
    watchdog_flag_ = true;
    fall(std::max(before, 4 * period()));
  } else if (irq_edges != nullptr) {
    // The time base is a square wave that is low for the second half of each period.
    Time edge = before - before % period() + period() / 2;
    for (edge += edge <= before ? period() : Time{}; edge <= counted_; edge += period()) fall(edge);
  }
}

bool ChipState::irq_level() const {
  if (!modes_.irq || modes_.output == Output::none) return true;
  return modes_.output == Output::watchdog ? !watchdog_flag_ : counted_ % period() < period() / 2;
}

}  // namespace segbridge
