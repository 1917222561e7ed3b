// segbridge doctor: looks for the reason that a glass is blank.
#include <fmt/core.h>

#include <thread>

#include "bridge/chip/read_back.hpp"
#include "bridge/ht1621/diagnosis/pulse_meter.hpp"
#include "bridge/ht1621/three_wire.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/cli/preview.hpp"
#include "tools/cli/questions.hpp"
#include "tools/cli/summary.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

const std::vector<std::string> three_wire_advice = {
    "Voltage: a chip at 5 V needs 4.0 V for a high level, which 3.3 V GPIO does not reach. Power "
    "it at 3.3 V, or shift the levels. DATA from a 5 V chip can damage a 3.3 V input.",
    "Contrast: VLCD sets it, and must not exceed VDD. A faint glass needs more (a smaller resistor "
    "from VDD to VLCD), and one whose unlit segments show needs less.",
    "Reset: the chip's power-on reset can fail. Take VDD and every signal wire to 0 V for at least "
    "20 ms; the signals alone can keep it half powered.",
    "Wiring: WR and DATA are easily swapped, and the chip needs the host's ground.",
};

const std::vector<std::string> i2c_advice = {
    // NOLINTNEXTLINE(bugprone-suspicious-missing-comma): each piece of advice takes two lines.
    "Chip: an acknowledge does not identify it. 0x38 is a PCF or an HT16C21, 0x3E an HT16C23 or a "
    "BU9796, and other parts live there too. Read its marking, and check 'chip:' in the layout.",
    "Voltage: a chip at 5 V needs 3.5 V for a high level, which a 3.3 V bus does not reach. Power "
    "it at 3.3 V, or shift the levels. Pull-ups to 5 V can damage a 3.3 V input.",
    "Contrast: on Holtek's and Vinka's chips, add contrast=0 to 15 to --bus, and vlcd= as the "
    "board wires that pin. On the others the voltage on VLCD sets it.",
    "Speed: 100 kHz suits every chip, and the first PCF8576 takes no more. On a Raspberry Pi, "
    "that is the default of dtparam=i2c_arm_baudrate.",
    "PCF chips: pin OSC must be low for the internal clock, and the sub-addresses on pins A0 to A2 "
    "must count up from 0.",
};

double micros(Time time) { return std::chrono::duration<double, std::micro>(time).count(); }

class Doctor {
 public:
  explicit Doctor(const Arguments& arguments)
      : arguments_(arguments), panel_(panel_of(arguments)), preview_(arguments, panel_) {}

  int run() {
    note("ok", "layout",
         panel_.renderer().layout().name + ": " +
             summarise(panel_.renderer().layout(), panel_.chip()));
    const bool open = open_bus();
    const std::vector<std::string>& advice = is_i2c() ? i2c_advice : three_wire_advice;
    if (open && !is_i2c()) measure_pulses();
    if (open && (!is_i2c() || is_acknowledged())) {
      for (int index = 0; index < panel_.chip().count; ++index)
        read_back(panel_.controller().chip(index));
      walk();
    }
    if (open) {
      tell("\nIf the glass stayed blank or faint:");
      for (const std::string& line : advice) tell("- " + line);
    }
    Report report;
    report.flag("ok", !failed_).objects("checks", checks_).texts("advice", advice);
    if (open) preview_.finish(report);
    if (!open && arguments_.has("--json")) print(report);
    return failed_ ? 1 : 0;
  }

 private:
  ThreeWire& wire() { return three_wire(panel_.controller()); }

  bool is_i2c() const { return panel_.chip().profile->is_i2c(); }

  void tell(const std::string& line) const {
    if (!arguments_.has("--json")) print_lines({line});
  }

  void note(const std::string& result, const std::string& check, const std::string& detail) {
    failed_ = failed_ || result == "FAILED";
    tell(fmt::format("{:<8}{:<11}{}", result, check, printable(detail)));
    checks_.push_back(Report()
                          .text("check", check)
                          .text("result", result == "FAILED" ? "failed" : result)
                          .text("detail", detail));
  }

  bool open_bus() {
    try {
      panel_.controller();
      note("ok", "bus",
           panel_.options().is_emulated()
               ? "the emulator; give --bus to examine real hardware"
               : fmt::format("the device exists, this user may open it, and {} free",
                             is_i2c() ? "the address is" : "its lines are"));
      return true;
    } catch (const BusError& error) {
      note("FAILED", "bus", error.what());
      return false;
    }
  }

  void light_all() {
    Controller& controller = panel_.controller();
    const ChipSpec& now = controller.chip(0).spec();
    with_retries([&] {
      controller.show(Nibbles(static_cast<std::size_t>(now.nibbles() * now.count), 0xF));
    });
  }

  void light_all(DriveMode mode) {
    for (int index = 0; index < panel_.chip().count; ++index)
      with_retries([&] { panel_.controller().chip(index).set_bias(mode.bias, mode.commons); });
    light_all();
  }

  /// Whether a part acknowledges the chip's address. It writes only to that address, because a scan
  /// could upset other parts on the bus.
  bool is_acknowledged() {
    try {
      light_all();
      note("ok", "address", "a part there acknowledges every byte");
      return true;
    } catch (const BusError& error) {
      note("FAILED", "address", error.what());
      return false;
    }
  }

  void measure_pulses() {
    wire().attach(meter_);
    light_all();
    if (wire().bus().whole_bytes())
      return note("skipped", "pulses", "the SPI controller times them");
    const Timing timing = panel_.chip().profile->timing(volts_of(arguments_));
    const PulseMeter::Widths widths = meter_.widths();
    std::string detail =
        fmt::format("WR lasts {:.2f} to {:.2f} µs, mostly {:.2f}; the chip takes {:.2f} to {:.0f}",
                    micros(widths.shortest), micros(widths.longest), micros(widths.median),
                    micros(timing.wr_pulse), micros(timing.wr_pulse_longest));
    const bool stretched = widths.longest > timing.wr_pulse_longest;
    if (stretched) {
      detail += widths.median > timing.wr_pulse_longest
                    ? ". These lines are too slow; use the board's own GPIO, or SPI"
                    : ". Other programs stretch some pulses, which are sent again; try --realtime, "
                      "or SPI";
    }
    note(stretched ? "warning" : "ok", "pulses", detail);
  }

  void read_back(ChipControl& chip) {
    if (!chip.can_read() && is_i2c())
      return note("skipped", "read-back", "this chip or adapter cannot read");
    if (!chip.can_read())
      return note("skipped", "read-back",
                  "RD is not wired, so only your eyes can tell that the chip listens");
    const auto fault = test_read_back(chip);
    note(fault ? "FAILED" : "ok", "read-back",
         fault.value_or("the RAM holds what was written, so power and wiring are right"));
  }

  /// Asks whether every segment is dark, and returns the answer. If there is nobody to ask, it
  /// pauses and returns false.
  bool look(const std::string& setting) {
    if (asking_) return ask_yes("All on, " + setting + ". Is every segment dark, and evenly so?");
    note("shown", "all on", setting);
    const auto usual = panel_.options().is_emulated() ? 0ms : 2000ms;
    std::this_thread::sleep_for(
        arguments_.parsed("--pause", parse_interval).value_or(usual).value_or(0ms));
    return false;
  }

  void walk() {
    light_all();
    const ChipSpec& spec = panel_.chip();
    if (look("as the layout says"))
      return note(
          "ok", "glass",
          "every segment lights. If values look wrong, the layout's bits do not match this glass");
    std::string good;
    for (const DriveMode mode : spec.profile->drives) {
      if (!good.empty() || !spec.has(feature::bias_command)) break;
      light_all(mode);
      const std::string keys =
          fmt::format("'bias: {}' and 'commons: {}'", name_of(mode.bias), mode.commons);
      if (look("with " + keys)) good = keys;
    }
    if (spec.has(feature::bias_command)) light_all(spec.drive());
    if (asking_)
      return note(
          "FAILED", "glass",
          good.empty() ? "no setting lights it; see below" : "put " + good + " in the layout");
    tell("\nPut the bias and commons that gave the darkest, most even glass in the layout.");
  }

  const Arguments& arguments_;
  PulseMeter meter_;
  Panel panel_;
  Preview preview_;
  bool asking_ =
      !arguments_.has("--json") && !arguments_.has("--pause") && isatty(STDIN_FILENO) != 0;
  bool failed_ = false;
  std::vector<Report> checks_;
};

}  // namespace

Subcommand doctor_command() {
  return {
      "doctor",
      "Find out why a glass is blank; it overwrites the picture",
      {"segbridge doctor --bus gpio:cs=GPIO8,wr=GPIO11,data=GPIO10"},
      Options{{"--pause", "SECONDS",
               "Show each setting this long, in place of asking (default 2 without a terminal)"}} +
          panel_options(),
      [](const Arguments& arguments) { return Doctor(arguments).run(); }};
}

}  // namespace segbridge
