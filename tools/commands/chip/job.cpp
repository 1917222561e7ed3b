#include "tools/commands/chip/job.hpp"

#include <fmt/core.h>

#include "bridge/i2c/i2c_controller.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/text.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/cli/summary.hpp"

namespace segbridge {
namespace {

Report report_modes(const ChipState& state) {
  const EmulatedModes& modes = state.modes();
  Report report;
  report.flag("system", modes.system)
      .flag("lcd", modes.lcd)
      .text("clock", name_in(emulated_clock_names, modes.clock));
  if (state.profile().has(feature::leds)) return report.integer("duty", modes.duty);
  if (modes.commons != 0)
    report.text("bias", fmt::format("1/{}", modes.bias_divisor)).integer("commons", modes.commons);
  report.integer("tone_hz", state.buzzer_hz())
      .text("counter", name_in(emulated_output_names, modes.output));
  return report.integer("time_base_hz", modes.time_base_hz).flag("irq", modes.irq);
}

Report report_modes(const I2cState& state) {
  return Report()
      .flag("lcd", state.enabled)
      .text("bias", name_of(state.drive.bias))
      .integer("commons", state.drive.commons);
}

bool is_pictured(const Arguments& arguments) {
  return arguments.has("--show") || arguments.has("--png") || arguments.has("--svg");
}

Panel panel_for_job(const Arguments& arguments) {
  const BusOptions bus = bus_options_of(arguments);
  if (arguments.has("--chip") && !arguments.has("--layout") && !is_pictured(arguments))
    return Panel(chip_named(arguments.text("--chip"), arguments.text("--package")), bus);
  Layout layout = layout_of(arguments);
  layout.chip.value = arguments.text("--chip", layout.chip.value);
  layout.package.value = arguments.text("--package", layout.package.value);
  return is_pictured(arguments) ? Panel(std::move(layout), bus) : Panel(chip_for(layout), bus);
}

}  // namespace

Options chip_job_options() {
  return Options{{"--chip", "CHIP", "The chip, where there is no layout"},
                 {"--package", "PACKAGE", "Its package, with --chip"},
                 {"--index", "N", "Which of the layout's chips (default 0)"},
                 {"--show", "VALUE", "Show this first, and draw the glass afterwards"}} +
         panel_options();
}

ChipJob::ChipJob(const Arguments& arguments)
    : arguments_(arguments),
      panel_(panel_for_job(arguments)),
      live_(panel_, std::nullopt),
      index_(arguments.integer("--index", 0, panel_.chip().count - 1).value_or(0)) {
  if (is_pictured(arguments)) preview_.emplace(arguments, panel_);
  live_.speak_through(warn);
  if (const auto value = arguments.find("--show")) {
    for (const std::string& warning : panel_.renderer().apply(parse_line(*value))) warn(warning);
    panel_.show(panel_.renderer().frame());
  }
  listen();
  live_.loop().stop_on_signals();
}

void ChipJob::listen() {
  if (auto* const i2c = dynamic_cast<I2cController*>(&panel_.controller())) {
    // The meaning of written bytes depends on the chip's drive. An earlier program has set that on
    // a real chip, so the emulator must be told of it.
    i2c->bus().emulator().preset(panel_.chip().drive());
    modes_ = [i2c] { return report_modes(i2c->bus().emulator().state()); };
    i2c->bus().listener = [this](const Heard& heard) {
      commands_.insert(commands_.end(), heard.commands.begin(), heard.commands.end());
      command_names_.insert(command_names_.end(), heard.names.begin(), heard.names.end());
    };
    return;
  }
  Emulator& emulator =
      three_wire(panel_.controller()).board().chips()[static_cast<std::size_t>(index_)];
  modes_ = [&emulator] { return report_modes(emulator.state()); };
  emulator.listener().command = [this, &emulator](Time, std::uint8_t code) {
    commands_.push_back(code);
    command_names_.push_back(command_name(code, emulator.state().profile()));
  };
}

void ChipJob::tell(const std::string& line) const {
  if (!arguments_.has("--json")) print_lines({line});
}

void ChipJob::tell_nibbles(int address, const Nibbles& nibbles) {
  std::string line = fmt::format("{}:", address);
  for (const std::uint8_t nibble : nibbles) line += fmt::format(" {:X}", nibble);
  tell(line);
  report_.integer("address", address).numbers("nibbles", nibbles);
}

void ChipJob::beep(const BeepPattern& pattern) {
  panel_.chip().require(feature::beep, "beep");
  three_wire(panel_.controller()).use_buzzer_of(three_wire_chip());
  live_.beep(pattern, [this] { live_.loop().stop(); });
  live_.run();
  if (live_.errors() > 0) throw BusError("the beep was not played whole, as the bus failed");
}

void ChipJob::await_irq(const Callback& start, int otherwise) {
  const auto wanted =
      static_cast<std::size_t>(arguments_.integer("--wait", 1, 1000000).value_or(otherwise));
  if (wanted == 0) return with_retries(start);
  const auto patience =
      arguments_.parsed("--timeout", parse_interval).value_or(std::chrono::seconds(10));
  IrqLine& irq = three_wire(panel_.controller()).irq();
  with_retries(start);

  std::vector<double> edges;
  Watcher watcher(live_.loop(), irq.descriptor());
  Timer deadline(live_.loop());
  const auto extend = [&] {
    if (!patience) return;
    deadline.after(*patience, [&] {
      throw std::runtime_error(
          fmt::format("no IRQ edge came for {} ms, after {}. IRQ is open drain and needs a "
                      "pull-up; a watchdog falls only once until it is fed",
                      patience->count(), count_of(edges.size(), "edge")));
    });
  };
  Callback take = [&] {
    for (const Time edge : irq.take_edges()) {
      edges.push_back(std::chrono::duration<double>(edge).count());
      tell(fmt::format("IRQ fell at {:.6f} s", edges.back()));
      if (edges.size() == wanted) return live_.loop().stop();
      extend();
    }
    watcher.when_readable(take);
  };
  extend();
  watcher.when_readable(take);
  live_.loop().run();
  report_.reals("irq_edges", edges);
}

void ChipJob::finish() {
  // The emulator knows only what this run has sent. So a real chip's modes and RAM are reported
  // only after --show has set them all.
  const bool known = panel_.options().is_emulated() || arguments_.has("--show");
  report_.numbers("commands", commands_);
  if (known) report_.object("modes", modes_());
  if (!commands_.empty() && !arguments_.has("--quiet")) tell("Sent " + join(command_names_, ", "));
  if (preview_) return preview_->finish(report_);
  panel_.controller().finish();
  if (known) report_.numbers("ram", panel_.controller().ram());
  report_violations(panel_.controller().violations(), report_);
  if (arguments_.has("--json")) print(report_);
}

}  // namespace segbridge
