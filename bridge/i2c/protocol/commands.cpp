#include "bridge/i2c/protocol/commands.hpp"

#include <algorithm>

namespace segbridge {
namespace {

using Codes = std::vector<unsigned>;

/// On NXP's and ROHM's chips, this bit of a command says that another command follows.
constexpr unsigned continued = 0x80;

unsigned flag(bool set, unsigned bit) { return set ? bit : 0; }

unsigned frame_rate_code(const I2cModes& modes, const Profile& profile) {
  const std::vector<int>& rates = profile.frame_rates;
  return static_cast<unsigned>(
      std::ranges::find(rates, modes.tuning.frame_rate.value_or(rates.front())) - rates.begin());
}

/// Returns the six bits of Holtek's voltage command: two for the use of the VLCD pin, then four for
/// the steps down from VDD.
unsigned voltage_code(const Tuning& tuning) {
  const auto steps =
      static_cast<unsigned>(darkest_contrast - tuning.contrast.value_or(darkest_contrast));
  switch (tuning.vlcd.value_or(VlcdPin::seg)) {
    case VlcdPin::seg: return 0x30 | steps;
    case VlcdPin::output: return 0x10 | steps;
    // Any number of steps other than 0 turns the voltage follower on.
    case VlcdPin::resistor: return 0x0F;
    case VlcdPin::vdd: break;
  }
  return 0x00;
}

/// Returns NXP's and ROHM's mode command, without the bits for the commons.
unsigned mode_code(const I2cModes& modes) {
  return 0x40 | flag(modes.powered && modes.display, 0x08) |
         flag(modes.drive.bias == Bias::half, 0x04);
}

Codes pcf_codes(I2cCommand command, const I2cModes& modes) {
  constexpr unsigned first_banks = 0x78, no_blink = 0x70;
  switch (command) {
    case I2cCommand::drive:
    case I2cCommand::display:
      return {mode_code(modes) | static_cast<unsigned>(modes.drive.commons % 4)};
    case I2cCommand::steady: return {first_banks, no_blink};
    default: return {};
  }
}

Codes rohm_codes(I2cCommand command, const I2cModes& modes, const Profile& profile) {
  constexpr unsigned ic_set = 0x68, reset = 0x02, display_control = 0x20, normal_current = 0x02;
  constexpr unsigned no_blink = 0x70, no_override = 0x7C;
  switch (command) {
    case I2cCommand::reset: return {ic_set | reset};
    case I2cCommand::clock: return {ic_set | flag(modes.clock == ClockSource::external, 0x01)};
    case I2cCommand::drive:
    case I2cCommand::display: return {mode_code(modes)};
    case I2cCommand::frame_rate:
      return {display_control | frame_rate_code(modes, profile) << 3U | normal_current};
    case I2cCommand::steady: return {no_blink, no_override};
    default: return {};
  }
}

/// Holtek's two bits for the oscillator and the display.
unsigned system_code(const I2cModes& modes) {
  return flag(modes.powered, 2 | flag(modes.display, 1));
}

Codes ht16c21_codes(I2cCommand command, const I2cModes& modes, const Profile& profile) {
  constexpr unsigned drive = 0x82, system = 0x84, frame_rate = 0x86, blink = 0x88, voltage = 0x8A;
  switch (command) {
    case I2cCommand::drive:
      return {drive,
              flag(modes.drive.commons == 8, 2) | flag(modes.drive.bias == Bias::quarter, 1)};
    case I2cCommand::display: return {system, system_code(modes)};
    case I2cCommand::frame_rate: return {frame_rate, frame_rate_code(modes, profile)};
    case I2cCommand::steady: return {blink, 0};
    case I2cCommand::contrast: return {voltage, voltage_code(modes.tuning)};
    default: return {};
  }
}

Codes ht16c22_codes(I2cCommand command, const I2cModes& modes, const Profile& profile) {
  constexpr unsigned voltage = 0x40, mode = 0x80, no_blink = 0xC0;
  switch (command) {
    case I2cCommand::drive:
    case I2cCommand::display:
    case I2cCommand::frame_rate:
      return {mode | frame_rate_code(modes, profile) << 4U | system_code(modes) << 2U |
              flag(modes.drive.bias == Bias::half, 1)};
    case I2cCommand::steady: return {no_blink};
    case I2cCommand::contrast: return {voltage | voltage_code(modes.tuning)};
    default: return {};
  }
}

Codes codes_for(I2cCommand command, const I2cModes& modes, const Profile& profile) {
  switch (profile.family) {
    case Family::pcf: return pcf_codes(command, modes);
    case Family::rohm: return rohm_codes(command, modes, profile);
    case Family::ht16c21: return ht16c21_codes(command, modes, profile);
    default: return ht16c22_codes(command, modes, profile);
  }
}

}  // namespace

std::vector<I2cMessage> command_messages(std::initializer_list<I2cCommand> commands,
                                         const I2cModes& modes, const Profile& profile,
                                         std::size_t longest) {
  const bool chained = profile.family == Family::pcf || profile.family == Family::rohm;
  std::vector<I2cMessage> messages;
  for (const I2cCommand command : commands) {
    bool first = true;
    for (const unsigned code : codes_for(command, modes, profile)) {
      if (chained ? messages.empty() || messages.back().size() == longest : first)
        messages.emplace_back();
      if (chained && !messages.back().empty()) messages.back().back() |= continued;
      messages.back().push_back(static_cast<std::uint8_t>(code));
      first = false;
    }
  }
  return messages;
}

// The RAM is random at power-on, so the display is turned on after it is written. A PCF chip is the
// exception: it must know its commons before it gets data, and the same command turns the display
// on or off. Turning it off there would make the glass blink at each refresh.
std::vector<I2cMessage> before_ram(const I2cModes& modes, const Profile& profile,
                                   std::size_t longest) {
  using enum I2cCommand;
  switch (profile.family) {
    case Family::ht16c22: return command_messages({steady, contrast}, modes, profile, longest);
    case Family::rohm:
      return command_messages({clock, frame_rate, steady}, modes, profile, longest);
    default:
      return command_messages({drive, frame_rate, steady, contrast}, modes, profile, longest);
  }
}

std::vector<I2cMessage> after_ram(const I2cModes& modes, const Profile& profile) {
  if (profile.family == Family::pcf) return {};
  return command_messages({I2cCommand::display}, modes, profile, 2);
}

}  // namespace segbridge
