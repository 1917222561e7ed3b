// The half of ChipSpec that checks a layout's keys and a bus's settings against the chip.
#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "bridge/chip/chip_spec.hpp"
#include "renderer/layout/layout.hpp"
#include "renderer/text/names.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr NameTable<Bias> bias_names = {
    {Bias::none, "static"}, {Bias::half, "1/2"}, {Bias::third, "1/3"}, {Bias::quarter, "1/4"}};

/// Lists the items' names without repeats, as in "2, 3 or 4".
template <typename Items, typename Name>
std::string either(const Items& items, Name name) {
  std::set<std::pair<std::size_t, std::string>> unique;  // Shortest first, so that 80 precedes 160.
  for (const auto& item : items) unique.emplace(name(item).size(), name(item));
  std::vector<std::string> names = texts_of(unique, [](const auto& entry) { return entry.second; });
  if (names.size() == 1) return names.front();
  const std::string last = names.back();
  names.pop_back();
  return join(names, ", ") + " or " + last;
}

std::string without_spaces(std::string_view text) {
  std::string compact = lower_case(text);
  std::erase(compact, ' ');
  return compact;
}

using DriveModes = std::vector<DriveMode>;

DriveModes with_bias(DriveModes modes, std::string_view text) {
  const std::string choices = either(modes, [](DriveMode mode) { return name_of(mode.bias); });
  std::erase_if(modes, [&](DriveMode mode) { return name_of(mode.bias) != without_spaces(text); });
  if (modes.empty()) throw InputError(fmt::format("the bias is {}, not {}", choices, quote(text)));
  return modes;
}

DriveModes with_commons(DriveModes modes, std::string_view text) {
  const std::string choices =
      either(modes, [](DriveMode mode) { return std::to_string(mode.commons); });
  const auto commons = parse_integer(text);
  std::erase_if(modes, [&](DriveMode mode) { return mode.commons != commons; });
  if (!modes.empty()) return modes;
  throw InputError(fmt::format("the chip scans {} commons, not {}{}", choices, quote(text),
                               choices.starts_with('4') && commons && *commons < 4
                                   ? "; a glass with fewer runs with 'commons: 4'"
                                   : ""));
}

/// Finds the mode that has this number of commons. All of `modes` have the same bias, and the chip
/// can scan that many commons, so only the pairing of the two can be wrong.
DriveMode paired(const DriveModes& modes, int commons) {
  const auto found = std::ranges::find(modes, commons, &DriveMode::commons);
  if (found == modes.end())
    throw InputError("'bias: static' and 'commons: 1' go only with each other");
  return *found;
}

/// Runs a step that reads one key, and blames that key's place if it fails.
template <typename Step>
void reading(const ChipKey& key, Step step) {
  blaming(to_string(key.place), [&] { step(key.value); });
}

void check_fixed_drive(const Layout& layout, const Profile& profile) {
  reading(layout.bias, [&](const std::string& value) {
    // The sht32e22's datasheet does not name its bias. Eight commons take 1/4, so that is assumed.
    if (value.empty() ||
        without_spaces(value) == (profile.fixed_bias.empty() ? "1/4" : profile.fixed_bias))
      return;
    throw InputError(fmt::format("the bias of {} is fixed{}{}; remove 'bias: {}'", profile.name,
                                 profile.fixed_bias.empty() ? "" : " at ", profile.fixed_bias,
                                 value));
  });
  reading(layout.commons, [&](const std::string& value) {
    if (value.empty() || parse_integer(value) == profile.coms) return;
    throw InputError(fmt::format("{} always scans {} commons; remove 'commons: {}'", profile.name,
                                 profile.coms, value));
  });
}

/// Reads `bias` and `commons`. Either may be left out if the chip and the other key leave only one
/// choice.
DriveMode read_drive(const Layout& layout, const Profile& profile) {
  DriveModes modes = profile.drives;
  if (modes.size() == 1) {
    check_fixed_drive(layout, profile);
    return modes.front();
  }
  const auto missing = [&](std::string_view key, std::string_view usual) {
    return InputError(
        fmt::format("'{0}' is missing, and {1} does not fix it; most glasses take '{0}: {2}'", key,
                    profile.name, usual));
  };
  reading(layout.bias, [&](const std::string& value) {
    if (!value.empty()) modes = with_bias(modes, value);
    if (value.empty() && (layout.commons.value != "1" || modes.back().commons != 1))
      throw missing("bias", "1/3");
  });
  reading(layout.commons, [&](const std::string& value) {
    if (!value.empty())
      modes = {paired(modes, with_commons(profile.drives, value).front().commons)};
    if (modes.size() > 1) throw missing("commons", "4");
  });
  return modes.front();
}

/// An LED chip has no bias, and its number of commons chooses between its two modes.
void read_led_keys(const Layout& layout, ChipSpec& chip) {
  reading(layout.bias, [&](const std::string& value) {
    if (!value.empty()) throw InputError(chip.name() + " drives LEDs, and has no 'bias'");
  });
  reading(layout.commons, [&](const std::string& value) {
    if (!value.empty())
      chip.commons = with_commons({{.commons = 8}, {.commons = 16}}, value).front().commons;
    if (chip.commons == 16) chip.profile = chip.profile->taller;
  });
  reading(layout.outputs, [&](const std::string& value) {
    chip.p_mos = !value.empty() && choose("outputs", value, {"n-mos", "p-mos"}) == 1;
  });
  reading(layout.sync, [&](const std::string& value) {
    chip.synced = !value.empty() &&
                  choose("value", value, {"false", "true", "off", "on", "no", "yes"}) % 2 == 1;
  });
}

void read_lcd_keys(const Layout& layout, ChipSpec& chip) {
  for (const ChipKey* const key : {&layout.outputs, &layout.sync}) {
    if (!key->value.empty())
      throw InputError(key->place, "this key is for ht1632c, and not for " + chip.name());
  }
  const DriveMode drive = read_drive(layout, *chip.profile);
  chip.bias = drive.bias;
  chip.commons = drive.commons;
}

}  // namespace

void ChipSpec::require(DriveMode mode) const {
  require(feature::bias_command, "set the bias");
  with_commons(profile->drives, std::to_string(mode.commons));
  paired(with_bias(profile->drives, name_of(mode.bias)), mode.commons);
}

void ChipSpec::require(const Tuning& tuning) const {
  if (tuning.contrast || tuning.vlcd) require(feature::contrast, "set the contrast");
  if (tuning.contrast && (*tuning.contrast < 0 || *tuning.contrast > darkest_contrast))
    throw InputError(
        fmt::format("the contrast is 0 to {}, not {}", darkest_contrast, *tuning.contrast));
  if (tuning.contrast && (tuning.vlcd == VlcdPin::resistor || tuning.vlcd == VlcdPin::vdd))
    throw InputError(fmt::format("cannot set the contrast: with vlcd={} the board does",
                                 name_in(vlcd_names, *tuning.vlcd)));
  const std::vector<int>& rates = profile->frame_rates;
  if (!tuning.frame_rate || std::ranges::count(rates, *tuning.frame_rate) > 0) return;
  if (rates.empty())
    throw InputError(fmt::format("cannot set the frame rate: {} has no command for it", name()));
  throw InputError(fmt::format("the frame rate of {} is {} Hz, not {}", name(),
                               either(rates, [](int rate) { return std::to_string(rate); }),
                               *tuning.frame_rate));
}

void ChipSpec::choose_drive(int glass_commons, std::optional<Bias> wanted) {
  const DriveMode usual = std::ranges::min(profile->drives, {}, [&](DriveMode mode) {
    return std::pair(mode.commons < glass_commons, std::abs(mode.commons - glass_commons));
  });
  commons = usual.commons;
  bias = has(feature::bias_command) ? wanted.value_or(usual.bias) : usual.bias;
  if (bias != usual.bias) require(drive());
}

int ChipSpec::i2c_address(std::optional<int> chosen) const {
  const int address = chosen.value_or(profile->i2c_addresses.front());
  if (profile->answers_at(address)) return address;
  const auto hex = [](int value) { return fmt::format("0x{:02X}", value); };
  const bool shifted = profile->answers_at(address / 2);
  throw InputError(fmt::format(
      "{} answers at {}, not at {}{}", name(), either(profile->i2c_addresses, hex), hex(address),
      shifted ? fmt::format(", which is {} with the read bit appended", hex(address / 2)) : ""));
}

ChipSpec chip_for(const Layout& layout) {
  ChipSpec chip;
  reading(layout.chip, [&](const std::string& name) { chip = chip_named(name); });
  reading(layout.package,
          [&](const std::string& package) { chip = chip_named(layout.chip.value, package); });
  chip.has(feature::leds) ? read_led_keys(layout, chip) : read_lcd_keys(layout, chip);
  reading(layout.clock, [&](const std::string& value) {
    if (!value.empty()) chip.clock = parse_clock(value);
    chip.require(chip.clock);
  });
  for (const Segment& segment : layout.segments) {
    for (const Bit bit : segment.bits) chip.count = std::max(chip.count, bit.chip + 1);
  }
  for (const Segment& segment : layout.segments) {
    for (const Bit bit : segment.bits) {
      const std::string fault = fault_in(bit, chip);
      if (!fault.empty()) throw InputError(segment.place, segment.name + ": " + fault);
    }
  }
  return chip;
}

Bias parse_bias(std::string_view text) {
  const auto row = std::ranges::find(bias_names, without_spaces(text), &Named<Bias>::name);
  if (row == bias_names.end())
    throw InputError("the bias is 1/2 or 1/3, or on some chips 1/4 or static, not " + quote(text));
  return row->value;
}

std::string name_of(Bias bias) { return name_in(bias_names, bias); }

}  // namespace segbridge
