#include "bridge/port/find_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>

#include "bridge/os/devices.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "segbridge/error.hpp"

namespace segbridge {
namespace {

/// The advice that error messages give about a line. It depends on what the line is used for.
struct LineAdvice {
  std::string_view signal;
  std::string_view without_hardware;
  std::string_view after_chip;  ///< What follows `gpio:CHIP,` in an example.
  std::string_view if_spi_holds_it;
  std::string_view if_segbridge_holds_it;
};

constexpr LineAdvice bus_advice = {
    .signal = "",
    .without_hardware = "use --bus sim",
    .after_chip = "cs=...",
    .if_spi_holds_it = "use --bus spi:DEVICE, turn SPI off, or choose another line",
    .if_segbridge_holds_it = held_by_segbridge};

constexpr std::string_view leave_spi = "turn SPI off, or choose another line";
constexpr std::string_view held_by_this_or_another =
    "held by segbridge; give the bus, the backlight, the buzzer and each button a line of its own, "
    "or stop the other segbridge if one runs";

constexpr std::array<LineAdvice, 3> single_line_advice = {{
    {.signal = "button",
     .without_hardware = "leave out 'gpio', and press it with 'segbridge press' or on the web page",
     .after_chip = "LINE",
     .if_spi_holds_it = leave_spi,
     .if_segbridge_holds_it = held_by_this_or_another},
    {.signal = "buzzer",
     .without_hardware = "write 'buzzer: sim'",
     .after_chip = "LINE",
     .if_spi_holds_it = leave_spi,
     .if_segbridge_holds_it = held_by_this_or_another},
    {.signal = "backlight",
     .without_hardware = "use --backlight sim, or write 'backlight: sim'",
     .after_chip = "LINE",
     .if_spi_holds_it = leave_spi,
     .if_segbridge_holds_it = held_by_segbridge},
}};

const LineAdvice& advice_for(std::string_view signal) {
  const auto* const row = std::ranges::find(single_line_advice, signal, &LineAdvice::signal);
  return row == single_line_advice.end() ? bus_advice : *row;
}

/// Surveys only the named device if it exists, and otherwise every chip. `exact` is set to say
/// which.
GpioSurvey survey_chips(const std::string& name, bool& exact) {
  std::string path = name;
  if (name.find('/') == std::string::npos)
    path = (parse_integer(name) ? "/dev/gpiochip" : "/dev/") + name;
  std::error_code error;
  exact =
      (path.starts_with("/dev/gpiochip") || path == name) && std::filesystem::exists(path, error);
  return survey_gpio(exact ? std::vector{path} : devices_named("gpiochip"));
}

/// Finds a line by its name. On a Raspberry Pi, GPIOn means line n even if the kernel names that
/// line after its other function.
std::optional<std::size_t> offset_named(const GpioChipInfo& chip, const std::string& name) {
  if (const auto offset = find_choice(name, names_in(chip.lines))) return offset;
  if (!is_pi_header(chip)) return std::nullopt;
  std::vector<std::string> numbered(chip.lines.size());
  for (std::size_t offset = 0; offset < numbered.size(); ++offset)
    numbered[offset] = fmt::format("GPIO{}", offset);
  return find_choice(name, numbered);
}

std::string list_chips(const std::vector<GpioChipInfo>& chips, const LineAdvice& advice) {
  if (chips.empty()) {
    return fmt::format(
        "this machine has no /dev/gpiochip device. In a container, pass the device in; without "
        "hardware, {}",
        advice.without_hardware);
  }
  const auto entries = texts_of(chips, [](const GpioChipInfo& chip) {
    return fmt::format("{} with {}", describe(chip), count_of(chip.lines.size(), "line"));
  });
  return "this machine has " + join(entries, ", ") + "; 'gpioinfo' lists their lines";
}

/// Finds the chip called `name`. If `name` is empty, it finds the chip that has a line named
/// `line`.
GpioChipInfo find_chip(const std::string& name, const std::string& line,
                       const LineAdvice& advice = bus_advice) {
  bool exact = false;
  const GpioSurvey survey = survey_chips(name, exact);
  std::vector<GpioChipInfo> matches = survey.chips;
  std::erase_if(matches, [&](const GpioChipInfo& chip) {
    if (name.empty()) return !offset_named(chip, line);
    return !exact && lower_case(chip.label) != lower_case(name);
  });
  if (matches.size() == 1) return matches.front();
  const std::string wanted =
      name.empty() ? "has a line named " + quote(line) : "is called " + quote(name);
  if (matches.size() > 1) {
    throw BusError(fmt::format("more than one GPIO chip {}, so give its name, as in gpio:{},{}; {}",
                               wanted, matches.front().name, advice.after_chip,
                               list_chips(matches, advice)));
  }
  if (!survey.refusal.empty()) throw BusError(survey.refusal);
  throw BusError(fmt::format("no GPIO chip {}; {}", wanted, list_chips(survey.chips, advice)));
}

unsigned find_line(const GpioChipInfo& chip, const std::string& line, std::string_view signal) {
  const std::size_t count = chip.lines.size();
  if (const auto offset = parse_integer(line)) {
    if (static_cast<std::uint64_t>(*offset) < count) return static_cast<unsigned>(*offset);
    throw BusError(
        fmt::format("{}={}: {} has lines 0 to {}; use the GPIO number, not the header's pin number",
                    signal, line, describe(chip), count - 1));
  }
  if (const auto offset = offset_named(chip, line)) return static_cast<unsigned>(*offset);
  std::vector<std::string> names = names_in(chip.lines);
  std::erase(names, "");
  throw BusError(fmt::format(
      "{}={}: {} has no line of that name; {}", signal, line, describe(chip),
      names.empty() ? "its lines have no names, so use offsets" : suggest(line, names)));
}

/// Finds a line, which may be given as `CHIP:LINE`. A line without a chip is on the usual chip. If
/// the user gave no chip at all and the usual one lacks the name, the others are searched.
GpioLine locate(const GpioChipInfo& usual, bool is_given, const std::string& line,
                std::string_view signal) {
  GpioChipInfo chip = usual;
  std::string name = line;
  if (const std::size_t colon = line.rfind(':');
      colon != std::string::npos && !offset_named(usual, line)) {
    name = line.substr(colon + 1);
    chip = find_chip(line.substr(0, colon), name);
  } else if (!is_given && !offset_named(usual, line)) {
    const auto has_it = [&](const GpioChipInfo& other) {
      return offset_named(other, line).has_value();
    };
    if (std::ranges::any_of(survey_gpio(devices_named("gpiochip")).chips, has_it))
      chip = find_chip("", line);
  }
  return {chip, find_line(chip, name, signal)};
}

}  // namespace

GpioSurvey survey_gpio(const std::vector<std::string>& paths) {
  GpioSurvey survey;
  for (const std::string& path : paths) {
    try {
      survey.chips.push_back(read_gpio_chip(path));
    } catch (const std::system_error& error) {
      const int code = error.code().value();
      if (!survey.refusal.empty()) continue;
      survey.refusal = code == ENOTTY || code == ENODEV || code == EISDIR
                           ? path + " is not a GPIO chip; those are named /dev/gpiochipN"
                           : explain_open_failure(path, code, "gpio");
    }
  }
  return survey;
}

bool is_pi_header(const GpioChipInfo& chip) {
  return find_choice(chip.label, {"pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1"}).has_value();
}

GpioLines find_lines(const GpioSpec& spec) {
  const std::size_t colon = spec.chip.empty() ? spec.wr.rfind(':') : std::string::npos;
  const GpioChipInfo usual =
      find_chip(colon == std::string::npos ? spec.chip : spec.wr.substr(0, colon), spec.wr);
  GpioLines lines;
  std::set<std::pair<std::string, unsigned>> taken;
  const auto find = [&](const std::string& name, std::string_view signal) {
    GpioLine line = locate(usual, !spec.chip.empty(), name, signal);
    if (!taken.emplace(line.chip.name, line.offset).second) {
      throw InputError(fmt::format("{}={}: {} is given twice; each signal needs its own", signal,
                                   name, describe(line.chip, line.offset)));
    }
    return line;
  };
  for (const std::string& cs : spec.cs) lines.cs.push_back(find(cs, "cs"));
  lines.wr = find(spec.wr, "wr");
  lines.data = find(spec.data, "data");
  if (!spec.rd.empty()) lines.rd = find(spec.rd, "rd");
  if (!spec.irq.empty()) lines.irq = find(spec.irq, "irq");
  return lines;
}

void require_free(const GpioLine& wanted, std::string_view signal) {
  const auto& [chip, offset] = wanted;
  const GpioLineInfo& line = chip.lines[offset];
  if (!line.used) return;
  const LineAdvice& advice = advice_for(signal);
  if (line.consumer == "segbridge") {
    throw BusError(fmt::format("{}: {} of {} is busy, {}", signal, describe(chip, offset),
                               describe(chip), advice.if_segbridge_holds_it));
  }
  const bool spi = lower_case(line.consumer).starts_with("spi");
  throw BusError(fmt::format(
      "{}: {} of {} is busy, held by {}; {}", signal, describe(chip, offset), describe(chip),
      line.consumer.empty() ? "the kernel" : quote(line.consumer),
      spi ? advice.if_spi_holds_it : "stop that program or driver, or choose another line"));
}

GpioLine find_free_line(const std::string& chip, const std::string& line, std::string_view signal) {
  GpioLine found{find_chip(chip, line, advice_for(signal))};
  found.offset = find_line(found.chip, line, signal);
  require_free(found, signal);
  return found;
}

std::string describe(const GpioChipInfo& chip) {
  return fmt::format("{} [{}]", chip.name, chip.label);
}

std::string describe(const GpioChipInfo& chip, unsigned offset) {
  const std::string& name = chip.lines[offset].name;
  return name.empty() ? fmt::format("line {}", offset) : fmt::format("line {} ({})", offset, name);
}

}  // namespace segbridge
