#include "bridge/ht1621/protocol/modes.hpp"

#include <algorithm>

namespace segbridge {

Modes first_modes(const ChipSpec& spec, int index) {
  return {.clock = spec.clock,
          .bias = spec.bias,
          .commons = spec.commons,
          .p_mos = spec.p_mos,
          .slave = spec.synced && index > 0};
}

Commands restating(const Modes& modes, const Profile& profile) {
  Commands commands;
  const auto add = [&](const Commands& more) {
    commands.insert(commands.end(), more.begin(), more.end());
  };
  if (profile.has(feature::normal_command)) add({Command::normal});
  if (profile.has(feature::leds)) {
    add({led_commons_command(modes.commons, modes.p_mos), Command::blink_off,
         brightness_command(std::max(modes.brightness, 1))});
  }
  add(modes.powered ? power_up_commands(modes, profile) : power_down_commands(modes, profile));
  if (profile.has(feature::bias_command)) add({command_for(modes.bias, modes.commons)});
  if (profile.has(feature::tone)) add(tone_commands(modes.tone, profile));
  if (profile.has(feature::timer)) {
    if (modes.counter == Counter::off) {
      add({Command::timer_off, Command::watchdog_off});
    } else {
      add({command_for(modes.rate),
           modes.counter == Counter::watchdog ? Command::watchdog_on : Command::timer_on});
    }
    add({modes.irq ? Command::irq_on : Command::irq_off});
  }
  return commands;
}

Commands tone_commands(std::optional<Pitch> tone, const Profile& profile) {
  if (!tone) return {Command::tone_off};
  if (!profile.has(feature::tone_on_command)) return {command_for(*tone)};
  return {command_for(*tone), Command::tone_on};
}

Commands power_up_commands(const Modes& modes, const Profile& profile) {
  if (!profile.has(feature::clock_command)) return {Command::system_on};
  return {modes.slave ? Command::slave : command_for(modes.clock), Command::system_on};
}

Commands power_down_commands(const Modes& modes, const Profile& profile) {
  if (!profile.has(feature::clock_command) || modes.slave)
    return {Command::lcd_off, Command::system_off};
  // SYS DIS has no effect while the clock is external, so the chip is switched to RC first.
  const ClockSource stoppable =
      modes.clock == ClockSource::external ? ClockSource::rc : modes.clock;
  return {Command::lcd_off, command_for(stoppable), Command::system_off};
}

}  // namespace segbridge
