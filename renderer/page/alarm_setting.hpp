// The part of an alarm that people change while the service runs, and the ways to change it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace segbridge {

struct Reading;

struct AlarmSetting {
  int minute = 0;        ///< The time at which it rings, in minutes since local midnight.
  unsigned days = 0x7F;  ///< The days on which it rings. Bit 0 is Sunday.
  bool enabled = true;
  bool skips = false;  ///< Whether it leaves out its next ring.
  bool once = false;   ///< Whether it turns itself off after ringing.

  bool operator==(const AlarmSetting&) const = default;
};

enum class Flip { keep, off, on, toggle };

/// A change of a setting. A member that has its default leaves that part as it is.
struct AlarmChange {
  std::optional<int> minute;
  int shift_minutes = 0;
  /// Whether minutes that are shifted past 59 or below 0 change the hour.
  bool carries = true;
  std::optional<unsigned> days;
  Flip enabled = Flip::keep, skip = Flip::keep, once = Flip::keep;
};

/// A key with one value, as the action `alarm` and the request `alarm` both have it.
struct AlarmKey {
  std::string_view name;
  /// Notes the value in the change. A value that was typed comes as a text. Throws InputError.
  void (*take)(const Reading& value, AlarmChange& change);
};

std::span<const AlarmKey> alarm_keys();
/// The names of those keys, together with `name` and `days`.
std::vector<std::string> keys_of_alarm_change();

/// Applies the change. An alarm that is off has no next ring, and so skips none.
AlarmSetting changed(const AlarmSetting& old, const AlarmChange& change);

/// The last local minute since 1970, up to `now`, that has the alarm's time of day.
std::int64_t last_occurrence(const AlarmSetting& setting, std::int64_t now);

/// The alarm's time as text, such as "6:45".
std::string time_of(const AlarmSetting& setting);
/// The names of the alarm's days, starting from Monday: "mon", "tue" and so on.
std::vector<std::string> days_of(const AlarmSetting& setting);
/// Returns the bit in AlarmSetting::days for a day's name. Throws InputError.
unsigned parse_day(std::string_view name);

}  // namespace segbridge
