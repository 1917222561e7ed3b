#include "bridge/chip/profile.hpp"

#include <algorithm>

namespace segbridge {
namespace {

using namespace std::chrono_literals;

constexpr std::uint64_t segs(unsigned first, unsigned last, unsigned step = 1) {
  std::uint64_t mask = 0;
  for (unsigned seg = first; seg <= last; seg += step) mask |= std::uint64_t{1} << seg;
  return mask;
}

std::vector<Profile> three_wire_profiles() {
  using namespace feature;
  using enum Bias;
  constexpr Features pins = rd_pin | irq_pin | buzzer_pins | oscillator_pins;
  constexpr Features all = bias_command | clock_command | crystal | tone | tone_on_command | timer |
                           normal_command | pins;
  const std::vector<DriveMode> up_to_four = {{third, 4}, {half, 4}, {third, 3},
                                             {half, 3},  {half, 2}, {third, 2}};
  const std::vector<DriveMode> eight = {{quarter, 8}};
  // A chip with no known timing table gets the slowest figures of the family.
  const Timing slowest = {
      .data_setup = 120ns, .data_hold = 500ns, .cs_hold = 700ns, .cs_high = 700ns};
  const std::vector<Package> gn1621_packages = {
      {.name = "sop16", .segs = segs(9, 19, 2), .lacks = pins},
      {.name = "sop24", .segs = segs(9, 22), .lacks = pins},
      {.name = "ssop24", .segs = segs(9, 22), .lacks = pins},
      {.name = "sop28", .segs = segs(0, 5) | segs(13, 19) | segs(26, 30), .lacks = pins},
      {.name = "qfp44", .segs = segs(0, 31), .lacks = buzzer_pins | oscillator_pins},
      {.name = "ssop48", .segs = segs(0, 31)},
      {.name = "lqfp48", .segs = segs(0, 31)},
  };
  // The ht1632c's datasheet gives no timing at 3 V. Its ROW pins are called SEG here, as on the
  // other chips.
  const auto ht1632c = [&](int rows, int commons, const Profile* taller) {
    return Profile{.name = "ht1632c",
                   .segs = rows,
                   .coms = commons,
                   .address_bits = 7,
                   .features = leds | clock_command | oscillator_pins | rd_pin,
                   .drives = {{none, commons}},
                   .timing_3v = slowest,
                   .taller = taller};
  };
  static const Profile ht1632c_by_16 = ht1632c(24, 16, nullptr);
  // No map of the RAM is published for the chips with 16 commons. It is assumed to continue the
  // pattern of the HT1622's.
  const auto of_sixteen_commons = [&](const char* name, int seg_count, Features features) {
    return Profile{.name = name,
                   .segs = seg_count,
                   .coms = 16,
                   .address_bits = 8,
                   .features = features,
                   .drives = {{none, 16}},
                   .fixed_bias = "1/5",
                   .timing_3v = slowest,
                   .writes_only = true,
                   .is_inferred = true};
  };
  return {
      {.name = "ht1621", .segs = 32, .coms = 4, .features = all, .drives = up_to_four},
      {.name = "vk1621", .segs = 32, .coms = 4, .features = all, .drives = up_to_four},
      {.name = "sht32f21", .segs = 32, .coms = 4, .features = all, .drives = up_to_four},
      {.name = "gn1621",
       .segs = 32,
       .coms = 4,
       .features = all,
       .drives = up_to_four,
       .packages = gn1621_packages},
      {.name = "sht32e22",
       .segs = 32,
       .coms = 8,
       .features = clock_command | rd_pin | oscillator_pins,
       .drives = eight},
      {.name = "tm1621",
       .segs = 32,
       .coms = 4,
       .features = all,
       .drives = up_to_four,
       .timing_3v = {.cs_high = 4us},
       .packages = {{.name = "c", .segs = segs(0, 5) | segs(13, 19) | segs(26, 30), .lacks = pins},
                    {.name = "d", .segs = segs(9, 22), .lacks = pins}}},
      {.name = "ht1622",
       .segs = 32,
       .coms = 8,
       .features = clock_command | tone | timer | normal_command | pins,
       .drives = eight,
       .fixed_bias = "1/4",
       .timing_3v = {.data_hold = 500ns, .cs_hold = 700ns, .cs_high = 500ns}},
      {.name = "ht1620",
       .segs = 32,
       .coms = 4,
       .features = bias_command | crystal | oscillator_pins,
       .drives = up_to_four,
       .timing_3v = slowest,
       .writes_only = true},
      {.name = "ht1623",
       .segs = 48,
       .coms = 8,
       .address_bits = 7,
       .features = clock_command | normal_command,
       .drives = eight,
       .fixed_bias = "1/4",
       .timing_3v = slowest,
       .writes_only = true},
      {.name = "ht1625",
       .segs = 64,
       .coms = 8,
       .address_bits = 7,
       .features = clock_command | normal_command,
       .drives = eight,
       .fixed_bias = "1/4",
       .timing_3v = slowest,
       .writes_only = true},
      {.name = "ht16220",
       .segs = 32,
       .coms = 8,
       .features = normal_command | crystal | oscillator_pins,
       .drives = eight,
       .fixed_bias = "1/4",
       .timing_3v = slowest,
       .writes_only = true,
       .is_inferred = true},
      of_sixteen_commons("ht1626", 48, 0),
      of_sixteen_commons("ht1627", 64, 0),
      of_sixteen_commons("ht16270", 64, crystal | oscillator_pins),
      ht1632c(32, 8, &ht1632c_by_16),
  };
}

/// The names of some equivalent chips, and the profile that they share.
using Equals = std::pair<std::vector<std::string>, Profile>;

std::vector<Equals> i2c_profiles() {
  using namespace feature;
  using enum Bias;
  const std::vector<DriveMode> down_to_static = {{third, 4}, {half, 4},  {third, 3}, {half, 3},
                                                 {half, 2},  {third, 2}, {none, 1}};
  const std::vector<DriveMode> four = {{third, 4}, {half, 4}};
  const std::vector<DriveMode> four_or_eight = {{third, 4}, {quarter, 8}, {third, 8}, {quarter, 4}};
  constexpr Features pcf = bias_command | oscillator_pins | cascade;
  return {
      {{"pcf8576", "pcf8576c", "pcf8576d", "pcf85176"},
       {.family = Family::pcf,
        .segs = 40,
        .coms = 4,
        .features = pcf | runs_on,
        .drives = down_to_static,
        .i2c_addresses = {0x38, 0x39}}},
      {{"pcf8566"},
       {.family = Family::pcf,
        .segs = 24,
        .coms = 4,
        .features = pcf | runs_on,
        .drives = down_to_static,
        .i2c_addresses = {0x3E, 0x3F}}},
      {{"pcf8562"},
       {.family = Family::pcf,
        .segs = 32,
        .coms = 4,
        .features = pcf,
        .drives = down_to_static,
        .i2c_addresses = {0x38, 0x39}}},
      {{"ht16c21", "vk2c21"},
       {.family = Family::ht16c21,
        .segs = 20,
        .coms = 8,
        .features = bias_command | contrast | read_back,
        .drives = four_or_eight,
        .i2c_addresses = {0x38},
        .frame_rates = {80, 160}}},
      {{"ht16c22", "vk2c22"},
       {.family = Family::ht16c22,
        .segs = 44,
        .coms = 4,
        .features = bias_command | contrast,
        .drives = four,
        .i2c_addresses = {0x3F},
        .frame_rates = {80, 160}}},
      {{"ht16c23", "vk2c23"},
       {.family = Family::ht16c21,
        .segs = 56,
        .coms = 8,
        .features = bias_command | contrast | read_back,
        .drives = four_or_eight,
        .i2c_addresses = {0x3E},
        .frame_rates = {80, 160}}},
      {{"bu9796"},
       {.family = Family::rohm,
        .segs = 20,
        .coms = 4,
        .features = bias_command | clock_command | oscillator_pins,
        .drives = four,
        .i2c_addresses = {0x3E},
        .frame_rates = {80, 71, 64, 50}}},
  };
}

std::vector<Profile> make_profiles() {
  std::vector<Profile> rows = three_wire_profiles();
  for (const auto& [names, row] : i2c_profiles()) {
    for (const std::string& name : names) rows.emplace_back(row).name = name;
  }
  return rows;
}

}  // namespace

bool Profile::answers_at(int i2c_address) const {
  return std::ranges::count(i2c_addresses, i2c_address) > 0;
}

Timing Profile::timing(Volts volts) const {
  Timing timing = timing_3v;
  if (volts == Volts::five && !writes_only) {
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
