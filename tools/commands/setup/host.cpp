#include "tools/commands/setup/host.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "bridge/os/devices.hpp"
#include "bridge/source/sensor_list.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

bool lists(const std::vector<std::string>& devices, const std::string& path) {
  return std::ranges::find(devices, path) != devices.end();
}

/// Lists the free lines, in the order in which WR, DATA and each CS take them. The pins of SPI0
/// come first, so that the same wires serve both the GPIO bus and the SPI bus.
std::vector<std::string> free_pi_lines(const GpioChipInfo& header, bool spi_is_on) {
  std::vector<std::string> names;
  for (const unsigned offset : {11, 10, 8, 7, 17, 27, 22, 23, 24, 25, 5, 6, 16, 26}) {
    if (offset >= header.lines.size() || (spi_is_on && offset >= 7 && offset <= 11)) continue;
    // The service's own lines count as free, because the service is stopped for the test.
    const GpioLineInfo& line = header.lines[offset];
    if (!line.used || line.consumer == "segbridge") names.push_back(fmt::format("GPIO{}", offset));
  }
  return names;
}

void offer_pi_wires(const Host& host, std::size_t chips, Query& question) {
  const GpioChipInfo& header = *host.pi_header();
  const std::vector<std::string> selects = {"/dev/spidev0.0", "/dev/spidev0.1"};
  if (chips <= selects.size() && lists(host.spi, selects[0]) && lists(host.spi, selects[chips - 1]))
    question.choices.push_back(
        {"spi:" + selects[0] + (chips > 1 ? "," + selects[1] : ""), "SPI, which has exact timing"});
  // The kernel marks only SPI's selects as used, and not its clock and data.
  const bool spi_is_on = lists(host.spi, selects[0]) || lists(host.spi, selects[1]) ||
                         (header.lines.size() > 8 && header.lines[8].consumer.starts_with("spi"));
  std::vector<std::string> lines = free_pi_lines(header, spi_is_on);
  if (lines.size() >= chips + 2) {
    lines.resize(chips + 2);
    question.choices.push_back(
        {fmt::format("gpio:cs={},wr={},data={}", join({lines.begin() + 2, lines.end()}, "+"),
                     lines[0], lines[1]),
         "GPIO lines that are free"});
  }
  if (!question.choices.empty()) question.usual = question.choices.front().value;
  question.hint = "For other pins, type a line of the same form.";
}

/// Offers the buses of an unknown board. It suggests no GPIO lines, because any of them may lead to
/// a reset or a regulator.
void offer_other_wires(const Host& host, Query& question) {
  for (const std::string& device : host.spi) question.choices.push_back({"spi:" + device, "SPI"});
  if (host.gpio.chips.empty()) return;
  question.hint = printable(
      fmt::format("For GPIO, type gpio:{},cs=LINE,wr=LINE,data=LINE; 'gpioinfo' lists the lines.",
                  host.gpio.chips.front().label));
}

/// Offers each I2C bus with each of the chip's addresses. It probes none, because another part may
/// have any of those addresses, and only the user knows.
void offer_i2c(const Host& host, const Profile& chip, Query& question) {
  const std::string pi_bus = "/dev/i2c-1";
  const bool pi = host.pi_header() != nullptr;
  for (const std::string& device : host.i2c) {
    // A Pi's other buses serve its HAT's EEPROM, its cameras and HDMI.
    if (pi && device != pi_bus) continue;
    const std::string adapter = read_attribute(std::filesystem::path("/sys/class/i2c-dev") /
                                               std::filesystem::path(device).filename() / "name");
    for (const int address : chip.i2c_addresses)
      question.choices.push_back(
          {fmt::format("i2c:{},address=0x{:02X}", device, address), adapter});
  }
  if (pi && !question.choices.empty()) question.usual = question.choices.front().value;
  question.needs_own_answer = !question.choices.empty();
  if (!question.choices.empty()) {
    question.hint = "The picture goes to this address, so make sure that no other part has it.";
  } else if (pi) {
    question.hint =
        "I2C is off. Turn it on with 'sudo raspi-config nonint do_i2c 0', and come back.";
  } else if (!host.gpio.chips.empty() || !host.spi.empty()) {
    question.hint = "This chip needs I2C. Try 'sudo modprobe i2c-dev', and come back.";
  }
}

}  // namespace

const GpioChipInfo* Host::pi_header() const {
  const auto chip = std::ranges::find_if(gpio.chips, is_pi_header);
  return chip == gpio.chips.end() ? nullptr : &*chip;
}

Host survey_host() {
  Host host{.gpio = survey_gpio(devices_named("gpiochip")),
            .spi = devices_named("spidev"),
            .i2c = devices_named("i2c-")};
  std::erase(host.spi, "/dev/spidev10.0");  // This device is a Pi 5's boot EEPROM.
  return host;
}

std::vector<std::string> describe(const Host& host) {
  std::vector<std::string> chips =
      texts_of(host.gpio.chips, [](const GpioChipInfo& chip) { return describe(chip); });
  if (!host.gpio.refusal.empty()) chips.push_back(host.gpio.refusal);
  std::vector<std::string> sensors;
  for (const Sensor& sensor : list_sensors()) {
    if (!lists(sensors, sensor.name)) sensors.push_back(sensor.name);
  }
  const auto row = [](std::string_view sort, const std::vector<std::string>& found) {
    return printable(fmt::format("  {:<9}{}", sort, found.empty() ? "none" : join(found, ", ")));
  };
  return {host.pi_header() != nullptr ? "This Raspberry Pi has:" : "This computer has:",
          row("GPIO", chips), row("SPI", host.spi), row("I2C", host.i2c), row("Sensors", sensors)};
}

Query bus_question(const Host& host, const ChipSpec& chip) {
  Query question{.flag = "--bus", .text = "Which bus?"};
  if (chip.profile->is_i2c()) {
    offer_i2c(host, *chip.profile, question);
  } else if (host.pi_header() != nullptr) {
    offer_pi_wires(host, static_cast<std::size_t>(chip.count), question);
  } else {
    offer_other_wires(host, question);
  }
  if (question.choices.empty() && question.hint.empty() && host.gpio.refusal.empty())
    question.usual = "sim";
  question.choices.push_back({"sim", "The emulator, without hardware"});
  return question;
}

}  // namespace segbridge
