// What sets the chips apart, as rows of data.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

#include "segbridge/modes.hpp"

namespace segbridge {

/// Since the bus was opened, on the real clock or the emulator's.
using Time = std::chrono::nanoseconds;

enum class Volts { three, five };

/// Each is a minimum, but for the longest WR pulse. The defaults are the strictest figures of the
/// three-wire family's datasheets at 3 V, as its parts are sold interchangeably.
struct Timing {
  Time wr_pulse{3340}, wr_pulse_longest{125'000}, rd_pulse{6670};
  Time data_setup{60}, data_hold{250};
  Time cs_setup{500}, cs_hold{250}, cs_high{250};
  Time after_reset{1'000'000};
};

/// The chips of a family share their protocol. All but the first are on I2C.
enum class Family { three_wire, pcf, ht16c21, ht16c22, rohm };

struct DriveMode {
  Bias bias = Bias::third;
  int commons = 4;

  bool operator==(const DriveMode&) const = default;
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
constexpr Features clock_command = 1U << 10U;
constexpr Features read_back = 1U << 11U;  ///< Over I2C.
constexpr Features contrast = 1U << 12U;
constexpr Features cascade = 1U << 13U;  ///< Up to eight chips share an I2C address.
constexpr Features runs_on = 1U << 14U;  ///< Data is known to run on into a cascade's next chip.
constexpr Features leds = 1U << 15U;  ///< It drives LEDs, at 16 levels, with commands of its own.
constexpr Features beep = tone | buzzer_pins;
}  // namespace feature

struct Package {
  std::string name;
  std::uint64_t segs;  ///< Bit n is set when SEG n has a pin.
  Features lacks = 0;
};

struct Profile {
  std::string name;
  Family family = Family::three_wire;
  int segs;
  int coms;
  int address_bits = 6;
  Features features;
  std::vector<DriveMode> drives;  ///< The commonest first.
  std::string fixed_bias;  ///< Empty when a command sets it, or the datasheet does not name it.
  Timing timing_3v;
  std::vector<Package> packages;
  /// Known from drivers and not from a command table, so it may have more than its `features`.
  bool writes_only = false;
  /// Whether its commands and the map of its RAM are only inferred from those of its family.
  bool is_inferred = false;
  std::vector<int> i2c_addresses;  ///< The lowest first.
  std::vector<int> frame_rates;    ///< In hertz, in the order of their codes.
  /// The same chip with more commons, where that changes its pins and its RAM. Null for most.
  const Profile* taller = nullptr;

  bool has(Features wanted) const { return (features & wanted) == wanted; }
  bool is_i2c() const { return family != Family::three_wire; }
  bool answers_at(int i2c_address) const;
  /// With all its commons scanned.
  int nibbles() const { return segs * coms / 4; }
  Timing timing(Volts volts) const;
};

const std::vector<Profile>& profiles();

}  // namespace segbridge
