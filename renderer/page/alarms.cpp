#include "renderer/page/alarms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "renderer/reading/local_time.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

const std::vector<std::string>& day_names() {
  static const std::vector<std::string> names = {"sun", "mon", "tue", "wed", "thu", "fri", "sat"};
  return names;
}

/// Whether it is set for that local minute since 1970, which began on a Thursday.
bool is_set_for(const AlarmSetting& setting, std::int64_t minute) {
  return setting.enabled && minute % day_minutes == setting.minute &&
         ((setting.days >> (minute / day_minutes + 4) % 7) & 1U) != 0;
}

/// The last local minute, up to `now`, that has the alarm's time of day.
std::int64_t last_occurrence(const AlarmSetting& setting, std::int64_t now) {
  return now - (now - setting.minute + day_minutes) % day_minutes;
}

/// The latest local minute for which the alarm has still to ring: the current one, or one that has
/// come since the time of day `watched`.
std::optional<std::int64_t> unrung_minute(const AlarmState& state, std::optional<Millis> watched,
                                          Millis wall) {
  if (!is_clock_set(wall)) return std::nullopt;
  if (state.saved_at && *state.saved_at <= wall) watched = std::max(watched, state.saved_at);
  const std::int64_t minute = to_local(wall) / 1min;
  const std::int64_t last = last_occurrence(state.setting, minute);
  // Where daylight saving has just put the clock back, a minute that lies ahead has come once
  // already.
  for (const std::int64_t due : {last + day_minutes, last}) {
    if (due - minute > 120 || !is_set_for(state.setting, due) || due == state.rung) continue;
    if (due == minute) return due;
    if (const Millis came = first_reaching(due * 1min); watched && *watched < came && came <= wall)
      return due;
  }
  return std::nullopt;
}

void place_saved_snooze(AlarmState& state, Moment now) {
  const Millis left = *state.saved_snooze - now.wall;
  if (left < -AlarmClock::latest_minutes * 1min) state.saved_snooze.reset();
  // More than a whole snooze is left only on a clock that is behind.
  const bool is_running = state.saved_snooze && left <= state.alarm.snooze;
  state.snoozed_until = is_running ? std::optional(now.uptime + left) : std::nullopt;
}

}  // namespace

AlarmClock::AlarmClock(const std::vector<Alarm>& alarms)
    : states_(list_of<AlarmState>(alarms, [](const Alarm& alarm) { return AlarmState{alarm}; })) {}

void AlarmClock::take_over(const AlarmClock& before) {
  watched_ = before.watched_;
  for (const AlarmState& earlier : before.states_) restore(earlier);
}

void AlarmClock::restore(const AlarmState& earlier) {
  const auto same = std::ranges::find_if(states_, [&](const AlarmState& state) {
    return state.alarm.name == earlier.alarm.name &&
           state.alarm.configured == earlier.alarm.configured;
  });
  if (same != states_.end()) {
    Alarm alarm = std::move(same->alarm);
    *same = earlier;
    same->alarm = std::move(alarm);
    return;
  }
  // Alarms without names are numbered, so one that has rung may have moved in the list.
  for (AlarmState& state : states_) {
    if (state.setting.minute == earlier.setting.minute)
      state.rung = std::max(state.rung, earlier.rung);
  }
}

std::optional<std::size_t> AlarmClock::advance(Moment now) {
  if (states_.empty()) return std::nullopt;
  const std::optional<Millis> watched = std::exchange(watched_, now.wall);
  std::optional<std::size_t> starts;
  for (std::size_t index = states_.size(); index-- > 0;) {
    AlarmState& state = states_[index];
    if (state.ringing_until && *state.ringing_until <= now.uptime) state.ringing_until.reset();
    if (state.saved_snooze) place_saved_snooze(state, now);
    const auto due = unrung_minute(state, watched, now.wall);
    const bool is_due = due && (now.wall - first_reaching(*due * 1min)) / 1min <= latest_minutes;
    if (is_due) state.rung = *due;
    // Nothing is known to have been missed in the years before a clock was first set.
    if (due && !is_due && (state.saved_at || is_clock_set(watched.value_or(0ms))))
      missed_.push_back(
          fmt::format("the alarm {} of {} was missed by more than an hour, so it does not ring",
                      quote(state.alarm.name), time_of(state.setting)));
    if (!is_due && state.snoozed_until.value_or(Millis::max()) > now.uptime) continue;
    state.snoozed_until = state.saved_snooze = std::nullopt;
    state.ringing_until = now.uptime + state.alarm.duration;
    starts = index;
  }
  return starts;
}

std::optional<Millis> AlarmClock::due() const {
  std::optional<Millis> first;
  for (const AlarmState& state : states_) {
    keep_earlier(first, state.ringing_until);
    keep_earlier(first, state.snoozed_until);
  }
  return first;
}

void AlarmClock::change(std::size_t alarm, const AlarmSetting& setting) {
  AlarmState& state = states_[alarm];
  if (setting != state.setting) state = {state.alarm, setting, state.rung};
}

void AlarmClock::snooze(Moment now) {
  for (AlarmState& state : states_) {
    if (std::exchange(state.ringing_until, std::nullopt))
      state.snoozed_until = now.uptime + state.alarm.snooze;
  }
}

void AlarmClock::stop() {
  for (AlarmState& state : states_)
    state.ringing_until = state.snoozed_until = state.saved_snooze = std::nullopt;
}

std::optional<std::size_t> AlarmClock::ringing() const {
  const auto found = std::ranges::find_if(
      states_, [](const AlarmState& state) { return state.ringing_until.has_value(); });
  return found == states_.end() ? std::nullopt
                                : std::optional<std::size_t>(found - states_.begin());
}

std::vector<AlarmStatus> AlarmClock::statuses() const {
  return list_of<AlarmStatus>(states_, [](const AlarmState& state) {
    return AlarmStatus{state.setting, state.ringing_until.has_value(),
                       state.snoozed_until.has_value()};
  });
}

std::optional<Millis> next_ring(const AlarmState& state, Moment now) {
  if (state.snoozed_until) return now.wall + (*state.snoozed_until - now.uptime);
  const std::int64_t last = last_occurrence(state.setting, to_local(now.wall) / 1min);
  for (std::int64_t day = 1; day <= 8; ++day) {
    const std::int64_t minute = last + day * day_minutes;
    if (!is_set_for(state.setting, minute) || minute == state.rung) continue;
    // In an hour that daylight saving repeats, the minute may have come once already.
    const Millis first = first_reaching(minute * 1min);
    return first > now.wall ? first : now.wall + (minute * 1min - to_local(now.wall));
  }
  return std::nullopt;
}

std::string time_of(const AlarmSetting& setting) {
  return fmt::format("{}:{:02}", setting.minute / 60, setting.minute % 60);
}

std::vector<std::string> days_of(const AlarmSetting& setting) {
  std::vector<std::string> days;
  for (unsigned day = 1; day <= 7; ++day) {
    if (((setting.days >> day % 7) & 1U) != 0) days.push_back(day_names()[day % 7]);
  }
  return days;
}

unsigned parse_day(std::string_view name) { return 1U << choose("day", trim(name), day_names()); }

}  // namespace segbridge
