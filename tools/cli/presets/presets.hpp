// The clock, the alarm clock and the thermometer, each as the text of a configuration that suits a
// glass.
#pragma once

#include <string>
#include <vector>

#include "renderer/page/time_format.hpp"

namespace segbridge {

struct ClockPreset {
  TimeStyle style;
  /// Whether the user chose 12 or 24 hours. If not, a glass that can only show 12 hours gets 12.
  bool hours_are_given = false;
  bool blink = false;
  std::optional<std::string> date;  ///< `day-month` or `month-day`.
  std::string time_zone;
  std::vector<std::string> alarms;
};

/// A clock with an alarm for weekdays and one for the weekend, which its buttons set.
struct AlarmClockPreset {
  ClockPreset clock;
  std::string at = "7:00";  ///< Both alarms start with this time.
  /// The GPIO lines of the left, the middle and the right button. With two lines, there is no
  /// middle button. With none, only clients can press the buttons.
  std::vector<std::string> lines;
  std::string buzzer;     ///< The buzzer's GPIO line, or empty for the chip's own tone.
  std::string backlight;  ///< The backlight that is dim at night, or empty for none.
};

struct ThermometerPreset {
  std::string sensor;
  std::optional<std::string> humidity;
  bool fahrenheit = false;
  double offset = 0;  ///< A correction, in the unit that is shown.
  int decimals = 1;
  bool extremes = false;
  std::string every = "2";
};

// Each overload returns the text of a configuration. It throws InputError if the glass has no field
// that suits the preset.
std::string preset_config(const Layout& layout, const ClockPreset& clock);
std::string preset_config(const Layout& layout, const AlarmClockPreset& alarm);
std::string preset_config(const Layout& layout, const ThermometerPreset& thermometer);

}  // namespace segbridge
