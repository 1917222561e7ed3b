#include "tools/commands/setup/wires.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <variant>

#include "bridge/port/find_lines.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// The header's pin number for each of GPIO 0 to 27.
constexpr std::array<int, 28> pi_pins = {27, 28, 3,  5,  7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
                                         8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13};

struct PiSpi {
  std::string_view device;
  unsigned cs, sclk, mosi;
};
constexpr std::array<PiSpi, 5> pi_spi = {{
    {.device = "/dev/spidev0.0", .cs = 8, .sclk = 11, .mosi = 10},
    {.device = "/dev/spidev0.1", .cs = 7, .sclk = 11, .mosi = 10},
    {.device = "/dev/spidev1.0", .cs = 18, .sclk = 21, .mosi = 20},
    {.device = "/dev/spidev1.1", .cs = 17, .sclk = 21, .mosi = 20},
    {.device = "/dev/spidev1.2", .cs = 16, .sclk = 21, .mosi = 20},
}};

struct Lead {
  std::string from, to;
  int pin = 0;  ///< The header's pin number, or 0 if it is not known.
};
using Leads = std::vector<Lead>;

Lead pi_lead(const std::string& from, unsigned gpio) {
  return {from, fmt::format("GPIO{}", gpio), gpio < pi_pins.size() ? pi_pins[gpio] : 0};
}

std::string select_name(std::size_t chip, std::size_t chips) {
  return chips == 1 ? "CS" : fmt::format("CS of chip {}", chip);
}

Leads leads_of(const SimSpec& /*spec*/, const Host& /*host*/) { return {}; }

Leads leads_of(const GpioSpec& spec, const Host& host) {
  const GpioLines lines = find_lines(spec);
  Leads leads;
  const auto add = [&](const std::string& from, const GpioLine& line) {
    const bool on_header = host.pi_header() != nullptr && host.pi_header()->name == line.chip.name;
    leads.push_back(
        on_header ? pi_lead(from, line.offset)
                  : Lead{from, describe(line.chip, line.offset) + " of " + describe(line.chip)});
  };
  for (std::size_t i = 0; i < lines.cs.size(); ++i)
    add(select_name(i, lines.cs.size()), lines.cs[i]);
  add("WR", lines.wr);
  add("DATA", lines.data);
  if (lines.rd) add("RD", *lines.rd);
  if (lines.irq) add("IRQ", *lines.irq);
  return leads;
}

Leads leads_of(const SpiSpec& spec, const Host& host) {
  Leads leads;
  for (std::size_t i = 0; i < spec.devices.size(); ++i) {
    const std::string& device = spec.devices[i];
    const auto* const known = std::ranges::find(pi_spi, device, &PiSpi::device);
    const auto add = [&](const std::string& from, std::string_view signal, unsigned PiSpi::*gpio) {
      leads.push_back(host.pi_header() != nullptr && known != pi_spi.end()
                          ? pi_lead(from, known->*gpio)
                          : Lead{from, fmt::format("{} of {}", signal, device)});
    };
    add(select_name(i, spec.devices.size()), "CS", &PiSpi::cs);
    if (i + 1 < spec.devices.size()) continue;
    add("WR", "SCLK", &PiSpi::sclk);
    add("DATA", "MOSI", &PiSpi::mosi);
  }
  return leads;
}

Leads leads_of(const I2cSpec& spec, const Host& host) {
  if (host.pi_header() != nullptr && spec.device == "/dev/i2c-1")
    return {pi_lead("SDA", 2), pi_lead("SCL", 3)};
  return {{"SDA", "SDA of " + spec.device}, {"SCL", "SCL of " + spec.device}};
}

}  // namespace

std::vector<std::string> wire_table(const Host& host, const BusOptions& options) {
  Leads leads = std::visit([&](const auto& spec) { return leads_of(spec, host); }, options.bus);
  if (leads.empty()) return {};
  const bool five = options.volts == Volts::five;
  Leads power = {{"VCC", five ? "5 V" : "3.3 V"}, {"GND", "Ground"}};
  const bool pi = host.pi_header() != nullptr;
  if (pi) {
    const bool near_pin_1 = leads.front().pin < 17;
    power[0].pin = five ? 2 : (near_pin_1 ? 1 : 17);
    power[1].pin = near_pin_1 ? 9 : 25;
  }
  leads.insert(leads.begin(), power.begin(), power.end());

  std::size_t from_width = 6;
  std::size_t to_width = 12;
  for (const Lead& lead : leads) {
    from_width = std::max(from_width, lead.from.size());
    to_width = std::max(to_width, lead.to.size());
  }
  std::vector<std::string> table;
  const auto add_row = [&](std::string_view from, std::string_view to, const std::string& pin) {
    const std::string row = fmt::format("{:<{}}  {:<{}}  {}", from, from_width, to, to_width, pin);
    table.push_back("  " + printable(trim(row)));
  };
  add_row("Module", pi ? "Raspberry Pi" : "Board", pi ? "Header pin" : "");
  for (const Lead& lead : leads)
    add_row(lead.from, lead.to, lead.pin == 0 ? "" : std::to_string(lead.pin));
  table.emplace_back(
      five ? "At 5 V, every signal needs a level shifter to meet 3.3 V pins."
           : "Use 3.3 V, even if the module is marked 5 V: it could damage the pins.");
  return table;
}

}  // namespace segbridge
