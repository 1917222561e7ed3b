#include "bridge/port/backlight.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "bridge/os/devices.hpp"
#include "bridge/port/find_lines.hpp"
#include "renderer/file/descriptor.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

namespace fs = std::filesystem;

const std::string leds_folder = "/sys/class/leds/";

std::string list_leds() {
  std::vector<std::string> names = paths_in(leds_folder);
  for (std::string& name : names) name.erase(0, leds_folder.size());
  return names.empty() ? "this machine has none" : "this machine has " + join(names, ", ");
}

Descriptor open_brightness(const std::string& led, int flags = 0) {
  Descriptor file(open((led + "/brightness").c_str(), O_WRONLY | O_CLOEXEC | O_NONBLOCK | flags));
  if (file) return file;
  const int error = errno;
  if (error == ENOENT)
    throw BusError(fmt::format("backlight: there is no LED {}; {}", led, list_leds()));
  throw BusError(fmt::format(
      "backlight: cannot open {}/brightness: {}{}", led, std::generic_category().message(error),
      error == EACCES ? "; run with sudo, or give that file to a group of yours with a udev rule"
                      : ""));
}

}  // namespace

Backlight::Spec Backlight::parse(const std::string& text) {
  const auto as_led = [](const std::string& name) {
    return Spec{.led = name.find('/') == std::string::npos ? leds_folder + name : name};
  };
  const std::string lower = lower_case(text);
  std::error_code absent;
  if (lower == "sim") return {};
  if (lower.starts_with("led:") && text.size() > 4) return as_led(text.substr(4));
  if (!text.empty() && fs::is_directory(as_led(text).led, absent)) return as_led(text);

  Spec spec;
  std::vector<std::string_view> words =
      split(std::string_view(text).substr(lower.starts_with("gpio:") ? 5 : 0), ",");
  if (!words.empty() && words.back().starts_with("active=")) {
    spec.active_low = choose("level", words.back().substr(7), {"high", "low"}) == 1;
    words.pop_back();
  }
  if (words.size() == 1 && words[0].starts_with('/')) return as_led(text);
  if (words.empty() || words.size() > 2 || lower == "led:")
    throw InputError(
        "the backlight is a line, as GPIO18 or gpio:CHIP,18, or an LED, as led:NAME, not " +
        quote(text));
  if (words.size() == 2) spec.chip = words.front();
  spec.line = words.back().substr(words.back().starts_with("line=") ? 5 : 0);
  if (spec.chip.empty() && parse_integer(spec.line))
    throw InputError(fmt::format(
        "the backlight's line {0} is an offset; write GPIO{0}, or gpio:CHIP,{0}", spec.line));
  return spec;
}

std::string Backlight::check(const std::string& spec) {
  parse(spec);
  return spec;
}

Backlight::Backlight(const std::string& spec) : spec_(parse(spec)) {
  if (!spec_.led.empty()) open_brightness(spec_.led);
  // The line is requested with its first level, so that it does not flash.
  if (!spec_.line.empty()) find_free_line(spec_.chip, spec_.line, "backlight");
}

void Backlight::set(int level) {
  if (!spec_.led.empty()) set_led(level);
  if (!spec_.line.empty()) set_line(level > 0);
}

void Backlight::set_led(int level) const {
  const Descriptor file = open_brightness(spec_.led, O_TRUNC);
  try {
    const std::string limit = read_text(spec_.led + "/max_brightness", 64);
    const std::int64_t most = parse_integer(trim(limit)).value_or(1);
    const std::string text =
        fmt::format("{}\n", std::max<std::int64_t>(level > 0 ? 1 : 0, (level * most + 50) / 100));
    if (write(file.get(), text.data(), text.size()) < 0)
      throw_errno("cannot write to " + spec_.led);
  } catch (const std::exception& error) {
    throw BusError(std::string("backlight: ") + error.what());
  }
}

void Backlight::set_line(bool on) {
  const unsigned level = on != spec_.active_low ? 1U : 0U;
  try {
    if (line_) return line_->set(level);
    const auto [chip, offset] = find_free_line(spec_.chip, spec_.line, "backlight");
    line_ =
        std::make_unique<GpioRequest>(chip, std::vector{offset}, GpioRequest::Use::output, level);
  } catch (const std::system_error& error) {
    line_.reset();
    throw BusError(
        fmt::format("backlight: cannot drive line {}: {}", spec_.line, error.code().message()));
  }
}

}  // namespace segbridge
