#include "bridge/port/bus_spec.hpp"

#include <fmt/core.h>

#include <array>
#include <set>
#include <span>
#include <utility>

#include "renderer/text/error.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using Words = std::vector<std::string_view>;

std::pair<std::size_t, std::string> read_option(std::string_view word,
                                                const std::vector<std::string>& keys) {
  const std::size_t equals = word.find('=');
  const std::size_t key = choose("key", trim(word.substr(0, equals)), keys);
  const std::string_view value =
      equals == std::string_view::npos ? "" : trim(word.substr(equals + 1));
  if (value.empty()) throw InputError(fmt::format("{}= needs a value", keys[key]));
  return {key, std::string(value)};
}

ScheduledFault read_fault(std::string_view text) {
  const Words parts = split(text, "@");
  const auto seconds = parts.size() == 2 ? parse_real(parts[1]) : std::nullopt;
  if (!seconds || *seconds < 0 || *seconds > 1e9)
    throw InputError("a fault is KIND@SECONDS, as in fault=brownout@2.5");
  return {value_named("fault", parts[0], fault_names),
          std::chrono::duration_cast<Time>(std::chrono::duration<double>(*seconds))};
}

SimSpec read_sim(const Words& words) {
  SimSpec spec;
  std::vector<std::string> keys = {"rd", "fault"};
  keys.insert(keys.end(), i2c_keys.begin(), i2c_keys.end());
  for (const std::string_view word : words) {
    const auto [key, value] = read_option(word, keys);
    if (keys[key] == "rd") spec.rd = choose("rd setting", value, {"off", "on"}) == 1;
    if (keys[key] == "fault") spec.faults.push_back(read_fault(value));
    read_i2c_setting(keys[key], value, spec.settings);
  }
  return spec;
}

I2cSpec read_i2c(const Words& words) {
  if (words.empty() || words.front().find('=') != std::string_view::npos)
    throw InputError("the device is missing; write it as i2c:/dev/i2c-1");
  const std::string_view device = words.front();
  if (lower_case(device).starts_with("0x"))
    throw InputError(
        fmt::format("the device comes first, as in i2c:/dev/i2c-1,address={}", device));
  const std::string_view prefix =
      device.starts_with("i2c-") ? "/dev/" : (parse_integer(device) ? "/dev/i2c-" : "");
  I2cSpec spec{fmt::format("{}{}", prefix, device)};
  std::set<std::size_t> seen;
  for (const std::string_view word : std::span(words).subspan(1)) {
    const auto [key, value] = read_option(word, i2c_keys);
    if (!seen.insert(key).second)
      throw InputError(fmt::format("{}= is given twice", i2c_keys[key]));
    read_i2c_setting(i2c_keys[key], value, spec.settings);
  }
  return spec;
}

void check_lines(const GpioSpec& spec) {
  if (spec.cs.empty() || spec.wr.empty() || spec.data.empty()) {
    throw InputError(fmt::format("{}= is missing; write it as gpio:CHIP,cs=8,wr=11,data=10",
                                 spec.cs.empty() ? "cs" : (spec.wr.empty() ? "wr" : "data")));
  }
  std::vector<std::string> lines = spec.cs;
  lines.insert(lines.end(), {spec.wr, spec.data, spec.rd, spec.irq});
  std::erase(lines, "");
  std::set<std::string> seen;
  for (const std::string& line : lines) {
    if (!seen.insert(line).second)
      throw InputError(
          fmt::format("line {} is given twice; each signal needs its own", quote(line)));
    const auto offset = parse_integer(line);
    if (offset && *offset < 0)
      throw InputError(fmt::format("line {} does not exist; offsets count from 0", line));
    if (offset && spec.chip.empty()) {
      throw InputError(
          fmt::format("line {0} is an offset, so name its chip first, as in gpio:gpiochip0,cs=...; "
                      "or use line names, such as GPIO{0}",
                      line));
    }
  }
}

GpioSpec read_gpio(const Words& words) {
  GpioSpec spec;
  const std::vector<std::string> keys = {"wr", "data", "rd", "irq", "cs"};
  const std::array<std::string*, 4> lines = {&spec.wr, &spec.data, &spec.rd, &spec.irq};
  for (const std::string_view& word : words) {
    if (&word == words.data() && word.find('=') == std::string_view::npos) {
      spec.chip = word;
      continue;
    }
    const auto [key, value] = read_option(word, keys);
    if (key == lines.size()) {
      for (const std::string_view line : split(value, "+")) spec.cs.emplace_back(line);
    } else if (lines[key]->empty()) {
      *lines[key] = value;
    } else {
      throw InputError(fmt::format("{}= is given twice", keys[key]));
    }
  }
  check_lines(spec);
  return spec;
}

SpiSpec read_spi(const Words& words) {
  SpiSpec spec;
  for (const std::string_view word : words) {
    const std::string_view prefix =
        word.starts_with("spidev") ? "/dev/" : (parse_real(word) ? "/dev/spidev" : "");
    spec.devices.push_back(fmt::format("{}{}", prefix, word));
  }
  if (spec.devices.empty())
    throw InputError("the device is missing; write it as spi:/dev/spidev0.0");
  return spec;
}

}  // namespace

void read_i2c_setting(const std::string& key, const std::string& value, I2cSettings& settings) {
  if (key == "address") settings.address = parse_i2c_address(value);
  if (key == "contrast") settings.tuning.contrast = integer_between(value, 0, darkest_contrast);
  if (key == "framerate") settings.tuning.frame_rate = integer_between(value, 1, 1000);
  if (key == "vlcd") settings.tuning.vlcd = value_named("use of the VLCD pin", value, vlcd_names);
}

int parse_i2c_address(std::string_view text) {
  const auto address = parse_integer(text);
  if (!address || *address < 0 || *address > 0xFF)
    throw InputError("expected an address such as 0x38, not " + quote(text));
  return static_cast<int>(*address);
}

I2cSettings i2c_settings_of(const BusSpec& bus) {
  if (const auto* const i2c = std::get_if<I2cSpec>(&bus)) return i2c->settings;
  const auto* const sim = std::get_if<SimSpec>(&bus);
  return sim != nullptr ? sim->settings : I2cSettings{};
}

BusSpec parse_bus(std::string_view text) {
  return blaming("--bus " + quote(text), [&]() -> BusSpec {
    const std::size_t colon = text.find_first_of(":,");
    const Words words =
        colon == std::string_view::npos ? Words{} : split(text.substr(colon + 1), ",");
    switch (choose("bus", trim(text.substr(0, colon)), {"sim", "gpio", "spi", "i2c"})) {
      case 0: return read_sim(words);
      case 1: return read_gpio(words);
      case 2: return read_spi(words);
      default: return read_i2c(words);
    }
  });
}

}  // namespace segbridge
