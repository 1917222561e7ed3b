// The half of Chip that sends commands. A mode is recorded before it is sent, so that if the
// sending fails, the next refresh sets it.

#include <utility>

#include "bridge/ht1621/driver/chip.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {

void Chip::send(const Commands& commands) {
  queue(commands);
  flush();
}

Commands Chip::with_oscillator(const Commands& commands) const {
  if (!modes_.powered) throw InputError("the chip is powered down; wake it first");
  Commands all = commands;
  if (!in_step_) all.insert(all.begin(), Command::system_on);
  return all;
}

void Chip::set_display(bool on) {
  Commands commands = on ? with_oscillator({}) : Commands{};
  modes_.display = on;
  commands.push_back(modes_.display_command());
  send(commands);
}

void Chip::set_brightness(int level) {
  const int before = std::exchange(modes_.brightness, level);
  if (level == before || !in_step_) return;
  Commands commands;
  if (level > 0) commands.push_back(brightness_command(level));
  if (level == 0 || before == 0) commands.push_back(modes_.display_command());
  send(commands);
}

void Chip::power_down() {
  modes_.powered = false;
  Commands commands = power_down_commands(modes_, *spec_.profile);
  // The tone is turned off first, or it would sound again when the oscillator restarts.
  if (modes_.tone) commands.insert(commands.begin(), Command::tone_off);
  modes_.tone.reset();
  send(commands);
}

void Chip::wake() {
  modes_.powered = true;
  Commands commands = power_up_commands(modes_, *spec_.profile);
  // BIAS is sent again, as SYS DIS is reported to undo it.
  if (spec_.has(feature::bias_command))
    commands.push_back(command_for(modes_.bias, modes_.commons));
  if (modes_.display) commands.push_back(modes_.display_command());
  send(commands);
}

void Chip::normal() {
  spec_.require(feature::normal_command, "send NORMAL");
  send({Command::normal});
}

void Chip::set_clock(ClockSource source) {
  spec_.require(feature::clock_command, "choose the clock");
  spec_.require(source);
  modes_.clock = source;
  if (modes_.powered) send({command_for(source)});
}

void Chip::set_bias(Bias bias, int commons) {
  spec_.require(DriveMode{bias, commons});
  spec_.bias = modes_.bias = bias;
  spec_.commons = modes_.commons = commons;
  send({command_for(bias, commons)});
}

void Chip::start_tone(Pitch pitch) {
  spec_.require(feature::beep, "beep");
  const Commands commands = with_oscillator(tone_commands(pitch, *spec_.profile));
  modes_.tone = pitch;
  send(commands);
}

void Chip::stop_tone() {
  spec_.require(feature::beep, "stop a tone");
  modes_.tone.reset();
  send({Command::tone_off});
}

void Chip::start_counter(Counter counter, Rate rate) {
  const bool watchdog = counter == Counter::watchdog;
  spec_.require(feature::timer | feature::irq_pin,
                watchdog ? "start the watchdog" : "start the time base");
  const Commands commands =
      with_oscillator({command_for(rate), watchdog ? Command::clear_watchdog : Command::clear_timer,
                       watchdog ? Command::watchdog_on : Command::timer_on, Command::irq_on});
  modes_.counter = counter;
  modes_.rate = rate;
  modes_.irq = true;
  send(commands);
}

void Chip::stop_time_base() {
  spec_.require(feature::timer | feature::irq_pin, "stop the time base");
  if (modes_.counter == Counter::time_base) modes_.counter = Counter::off;
  send({Command::timer_off});
}

void Chip::stop_watchdog() {
  spec_.require(feature::timer | feature::irq_pin, "stop the watchdog");
  // Nothing is sent while the time base runs. It has already replaced the watchdog on IRQ, and WDT
  // DIS would stop it too.
  if (modes_.counter == Counter::time_base) return;
  modes_.counter = Counter::off;
  send({Command::watchdog_off, Command::clear_watchdog});
}

void Chip::clear_time_base() {
  spec_.require(feature::timer | feature::irq_pin, "clear the time base");
  send({Command::clear_timer});
}

void Chip::feed_watchdog() {
  spec_.require(feature::timer | feature::irq_pin, "feed the watchdog");
  send({Command::clear_watchdog});
}

void Chip::set_irq(bool on) {
  spec_.require(feature::timer | feature::irq_pin, "switch IRQ");
  modes_.irq = on;
  // CLR WDT clears both stages of the counter, whichever is in use.
  send(on ? Commands{Command::clear_watchdog, Command::irq_on} : Commands{Command::irq_off});
}

}  // namespace segbridge
