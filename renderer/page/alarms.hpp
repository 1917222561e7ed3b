// The alarms: when each rings, its snooze, and what people have changed since the configuration.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "renderer/page/alarm_setting.hpp"
#include "renderer/reading/moment.hpp"

namespace segbridge {

struct Alarm {
  std::string name;
  AlarmSetting configured;
  Millis duration{30000};
  Millis snooze{9 * 60000};
  /// The source of the alarm's condition. The alarm does not start to ring while that is false.
  std::optional<std::size_t> when;
};

/// An alarm's current state.
struct AlarmState {
  Alarm alarm;
  AlarmSetting setting = alarm.configured;
  /// The last local minute, since 1970, for which it has rung or must not ring.
  std::int64_t rung = 0;
  /// The last local minute that it left out because it was changed in that minute.
  std::optional<std::int64_t> passed_over;
  /// The local minute of the ring that `setting.skips` leaves out, once the clock has told it.
  std::optional<std::int64_t> skipped;
  /// Whether it has started its one ring, and turns itself off when that and its snoozes are over.
  bool is_spent = false;
  std::optional<Millis> ringing_until, snoozed_until;  ///< These two are uptimes.
  /// Whether `snoozed_until` is no snooze, but the end of a late ring's wait for its condition.
  bool awaits_condition = false;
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
  /// The time of day at which it next rings, or `nullopt` if it never does or the clock is not set.
  std::optional<Millis> next;
  /// As `next`, but by its time and days alone, so a skip and a snooze do not change it.
  std::optional<Millis> planned;

  bool operator==(const AlarmStatus&) const = default;
};

/// Rings the alarms. Each rings once on each of its days, even if daylight saving skips or repeats
/// its time.
class AlarmClock {
 public:
  /// An alarm that a step of the clock or an outage has passed rings late, by up to this many
  /// minutes.
  static constexpr int latest_minutes = 60;
  /// A late ring often comes right after a start, when no source has been read yet. It waits this
  /// long for its condition's first value.
  static constexpr Millis longest_wait{30000};

  enum class Verdict { rings, stays_silent, not_read_yet };
  using Judge = std::function<Verdict(const Alarm&)>;

  explicit AlarmClock(const std::vector<Alarm>& alarms);

  /// Takes over the alarms' states from the clock that ran before a reload.
  void take_over(const AlarmClock& before, Moment now);
  /// Takes an earlier state, unless the configuration of that alarm has been edited since.
  void restore(const AlarmState& earlier);

  /// Moves the clock on to `now`, and returns the alarms that start to ring. `judge` is asked
  /// about each alarm that is due. This must be called at least once a minute.
  std::vector<std::size_t> advance(Moment now, const Judge& judge);
  /// Returns a line for each alarm that was found too late to ring, since the last call.
  std::vector<std::string> take_missed() { return std::exchange(missed_, {}); }
  /// The uptime at which a ring or a snooze ends.
  std::optional<Millis> due() const;

  /// Changes an alarm's setting, which never makes it ring in the current minute. A new time ends
  /// its ring or snooze, and so does turning it off.
  void change(std::size_t alarm, const AlarmChange& change, Moment now);
  void snooze(Moment now);
  /// Ends every ring and every snooze.
  void stop();

  std::optional<std::size_t> ringing() const;
  const std::vector<AlarmState>& states() const { return states_; }
  std::vector<AlarmStatus> statuses(Moment now) const;

 private:
  std::vector<AlarmState> states_;
  std::optional<Millis> watched_;  ///< The time of day of the last advance().
  std::vector<std::string> missed_;
};

/// The wall-clock time at which the alarm next rings, or `nullopt` if it never does.
std::optional<Millis> next_ring(const AlarmState& state, Moment now);

}  // namespace segbridge
