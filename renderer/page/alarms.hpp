// The alarms: when each rings, its snooze, and what people have changed since the configuration.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "renderer/reading/moment.hpp"

namespace segbridge {

/// The part of an alarm that people change while the service runs.
struct AlarmSetting {
  int minute = 0;        ///< The time at which it rings, in minutes since local midnight.
  unsigned days = 0x7F;  ///< The days on which it rings. Bit 0 is Sunday.
  bool enabled = true;

  bool operator==(const AlarmSetting&) const = default;
};

struct Alarm {
  std::string name;
  AlarmSetting configured;
  Millis duration{30000};
  Millis snooze{9 * 60000};
};

/// An alarm's current state.
struct AlarmState {
  Alarm alarm;
  AlarmSetting setting = alarm.configured;
  std::int64_t rung = 0;  ///< The local minute, since 1970, for which it last rang.
  std::optional<Millis> ringing_until, snoozed_until;  ///< These two are uptimes.
  /// The time of day at which a snooze from before the restart ends. `snoozed_until` follows from
  /// it afresh each time, as the clock may not have been set yet.
  std::optional<Millis> saved_snooze;
  /// The time of day up to which the alarm was watched before the restart.
  std::optional<Millis> saved_at;
};

/// What expressions and subscribers see of an alarm.
struct AlarmStatus {
  AlarmSetting setting;
  bool ringing = false, snoozed = false;

  bool operator==(const AlarmStatus&) const = default;
};

/// Rings the alarms. Each rings once on each of its days, even if daylight saving skips or repeats
/// its time.
class AlarmClock {
 public:
  /// An alarm that a step of the clock or an outage has passed rings late, by up to this many
  /// minutes.
  static constexpr int latest_minutes = 60;

  explicit AlarmClock(const std::vector<Alarm>& alarms);

  /// Takes over the alarms' states from the clock that ran before a reload.
  void take_over(const AlarmClock& before);
  /// Takes an earlier state, unless the configuration of that alarm has been edited since.
  void restore(const AlarmState& earlier);

  /// Moves the clock on to `now`, and returns the alarm that starts to ring, if any. It must be
  /// called at least once a minute.
  std::optional<std::size_t> advance(Moment now);
  /// Returns a line for each alarm that was found too late to ring, since the last call.
  std::vector<std::string> take_missed() { return std::exchange(missed_, {}); }
  /// The uptime at which a ring or a snooze ends.
  std::optional<Millis> due() const;

  /// Changes an alarm's setting, and ends its ring or snooze.
  void change(std::size_t alarm, const AlarmSetting& setting);
  void snooze(Moment now);
  /// Ends every ring and every snooze.
  void stop();

  std::optional<std::size_t> ringing() const;
  const std::vector<AlarmState>& states() const { return states_; }
  std::vector<AlarmStatus> statuses() const;

 private:
  std::vector<AlarmState> states_;
  std::optional<Millis> watched_;  ///< The time of day of the last advance().
  std::vector<std::string> missed_;
};

/// The wall-clock time at which the alarm next rings, or `nullopt` if it never does.
std::optional<Millis> next_ring(const AlarmState& state, Moment now);

/// The alarm's time as text, such as "6:45".
std::string time_of(const AlarmSetting& setting);
/// The names of the alarm's days, starting from Monday: "mon", "tue" and so on.
std::vector<std::string> days_of(const AlarmSetting& setting);
/// Returns the bit in AlarmSetting::days for a day's name. Throws InputError.
unsigned parse_day(std::string_view name);

}  // namespace segbridge
