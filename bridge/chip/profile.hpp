// What sets the chips of the family apart, as rows of data.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace segbridge {

/// Since the bus was opened, on the real clock or the emulator's.
using Time = std::chrono::nanoseconds;

enum class Volts { three, five };

/// Each is a minimum, but for the longest WR pulse.
struct Timing {
  Time wr_pulse, wr_pulse_longest, rd_pulse;
  Time data_setup, data_hold;
  Time cs_setup, cs_hold, cs_high;
  Time after_reset;
};

using Features = unsigned;
namespace feature {
constexpr Features bias_command = 1U << 0U;
constexpr Features crystal = 1U << 1U;
constexpr Features tone = 1U << 2U;
constexpr Features tone_on_command = 1U << 3U;  ///< Without it, choosing a pitch starts the tone.
constexpr Features timer = 1U << 4U;            ///< The time base, the watchdog and IRQ.
constexpr Features normal_command = 1U << 5U;
constexpr Features rd_pin = 1U << 6U;
constexpr Features irq_pin = 1U << 7U;
constexpr Features buzzer_pins = 1U << 8U;
constexpr Features oscillator_pins = 1U << 9U;
constexpr Features beep = tone | buzzer_pins;
}  // namespace feature

struct Package {
  std::string name;
  std::uint64_t segs;  ///< Bit n is set when SEG n has a pin.
  Features lacks;
};

struct Profile {
  std::string name;
  int segs;
  int coms;
  int address_bits;
  Features features;
  std::string fixed_bias;  ///< Empty when a command sets it, or the datasheet does not name it.
  Timing timing_3v;
  std::vector<Package> packages;

  bool has(Features wanted) const { return (features & wanted) == wanted; }
  int nibbles() const { return segs * coms / 4; }
  Timing timing(Volts volts) const;
};

const std::vector<Profile>& profiles();

}  // namespace segbridge
