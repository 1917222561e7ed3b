#include "bridge/chip/profile.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

constexpr std::uint64_t segs(unsigned first, unsigned last, unsigned step = 1) {
  std::uint64_t mask = 0;
  for (unsigned seg = first; seg <= last; seg += step) mask |= std::uint64_t{1} << seg;
  return mask;
}

/// The strictest figure of the family's datasheets for each time, as parts are sold
/// interchangeably.
constexpr Timing family_timing(Time data_hold = 250ns, Time cs_hold = 250ns, Time cs_high = 250ns) {
  return {.wr_pulse = 3340ns,
          .wr_pulse_longest = 125us,
          .rd_pulse = 6670ns,
          .data_setup = 60ns,
          .data_hold = data_hold,
          .cs_setup = 500ns,
          .cs_hold = cs_hold,
          .cs_high = cs_high,
          .after_reset = 1ms};
}

std::vector<Profile> make_profiles() {
  using namespace feature;
  constexpr Features pins = rd_pin | irq_pin | buzzer_pins | oscillator_pins;
  constexpr Features all =
      bias_command | crystal | tone | tone_on_command | timer | normal_command | pins;
  const std::vector<Package> gn1621_packages = {
      {"sop16", segs(9, 19, 2), pins},
      {"sop24", segs(9, 22), pins},
      {"ssop24", segs(9, 22), pins},
      {"sop28", segs(0, 5) | segs(13, 19) | segs(26, 30), pins},
      {"qfp44", segs(0, 31), buzzer_pins | oscillator_pins},
      {"ssop48", segs(0, 31), 0},
      {"lqfp48", segs(0, 31), 0},
  };
  return {
      {"ht1621", 32, 4, 6, all, "", family_timing(), {}},
      {"sht32f21", 32, 4, 6, all, "", family_timing(), {}},
      {"gn1621", 32, 4, 6, all, "", family_timing(), gn1621_packages},
      {"sht32e22", 32, 8, 6, rd_pin | oscillator_pins, "", family_timing(), {}},
      {"tm1621", 32, 4, 6, all, "", family_timing(250ns, 250ns, 4us), {{"d", segs(9, 22), 0}}},
      {"ht1622",
       32,
       8,
       6,
       tone | timer | normal_command | pins,
       "1/4",
       family_timing(500ns, 700ns, 500ns),
       {}},
  };
}

}  // namespace

Timing Profile::timing(Volts volts) const {
  Timing timing = timing_3v;
  if (volts == Volts::five) {
    timing.wr_pulse = 1670ns;
    timing.rd_pulse = 3340ns;
  }
  return timing;
}

const std::vector<Profile>& profiles() {
  static const std::vector<Profile> rows = make_profiles();
  return rows;
}

}  // namespace segbridge
