#include "renderer/page/alarms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "renderer/reading/local_time.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// Whether the alarm is set for that local minute since 1970. That year began on a Thursday, which
/// is day 4.
bool is_set_for(const AlarmSetting& setting, std::int64_t minute) {
  return setting.enabled && minute % day_minutes == setting.minute &&
         ((setting.days >> (minute / day_minutes + 4) % 7) & 1U) != 0;
}

/// The latest local minute for which the alarm has still to ring: the current one, or one that has
/// come since the time of day `watched`.
std::optional<std::int64_t> unrung_minute(const AlarmState& state, std::optional<Millis> watched,
                                          Millis wall) {
  if (!is_clock_set(wall)) return std::nullopt;
  if (state.saved_at && *state.saved_at <= wall) watched = std::max(watched, state.saved_at);
  const std::int64_t minute = to_local(wall) / 1min;
  const std::int64_t last = last_occurrence(state.setting, minute);
  // The next occurrence is tried too. If daylight saving has just put the clock back, a minute that
  // lies ahead has come once already.
  for (const std::int64_t due : {last + day_minutes, last}) {
    if (due - minute > 120 || !is_set_for(state.setting, due) || due == state.rung) continue;
    if (due == minute) return due;
    if (const Millis came = first_reaching(due * 1min); watched && *watched < came && came <= wall)
      return due;
  }
  return std::nullopt;
}

/// The time of day at which a local minute next comes, or `nullopt` if it is over. In an hour that
/// daylight saving repeats, it may have come once already.
std::optional<Millis> arrival_of(std::int64_t minute, Millis wall) {
  if (const Millis first = first_reaching(minute * 1min); first > wall) return first;
  const Millis later = wall + 2h;
  const Millis again = later + (minute * 1min - to_local(later));
  return again > wall && to_local(again) == minute * 1min ? std::optional(again) : std::nullopt;
}

/// The next local minute for which the alarm is set, other than `left_out`.
std::optional<std::int64_t> coming_minute(const AlarmState& state, Millis wall,
                                          std::optional<std::int64_t> left_out) {
  const std::int64_t now = to_local(wall) / 1min;
  const std::int64_t last = last_occurrence(state.setting, now);
  // Search three weeks, as a weekly alarm may have to pass over one minute that has rung and one
  // that is skipped.
  for (std::int64_t day = now - last < 120 ? 0 : 1; day <= 21; ++day) {
    const std::int64_t minute = last + day * day_minutes;
    if (is_set_for(state.setting, minute) && minute != state.rung && minute != left_out &&
        (day > 0 || arrival_of(minute, wall)))
      return minute;
  }
  return std::nullopt;
}

/// Ties a skip to the next ring, and ends it once that ring's minute has come, even if the service
/// was off then. `unrung` is a minute that has just come. It counts as over, even if daylight
/// saving will bring it again.
void follow_skip(AlarmState& state, Millis wall, std::optional<std::int64_t> unrung = {}) {
  if (!state.setting.skips || !is_clock_set(wall)) return;
  if (!state.skipped) state.skipped = coming_minute(state, wall, std::nullopt);
  if (state.skipped && arrival_of(*state.skipped, wall) && unrung != state.skipped) return;
  state.rung = state.skipped.value_or(state.rung);
  state.skipped.reset();
  state.setting.skips = false;
}

void pass_over_current_minute(AlarmState& state, Millis wall) {
  const std::int64_t minute = to_local(wall) / 1min;
  if (last_occurrence(state.setting, minute) == minute && state.rung != minute)
    state.passed_over = state.rung = minute;
}

/// Lets the alarm ring for a minute that it passed over, once the clock is stepped back before that
/// minute. The clock was ahead when the alarm was set, so the minute is really still to come.
void follow_step_back(AlarmState& state, Millis wall) {
  if (state.passed_over != state.rung || to_local(wall) / 1min >= state.rung) return;
  state.passed_over.reset();
  state.rung = 0;
}

void end_ring(AlarmState& state) {
  state.ringing_until = state.snoozed_until = state.saved_snooze = std::nullopt;
  state.awaits_condition = false;
}

bool is_under_way(const AlarmState& state) {
  return state.ringing_until || state.snoozed_until || state.saved_snooze;
}

void turn_off_if_spent(AlarmState& state) {
  if (!state.is_spent || is_under_way(state)) return;
  state.setting = changed(state.setting, {.enabled = Flip::off});
  state.skipped.reset();
  state.is_spent = false;
}

void place_saved_snooze(AlarmState& state, Moment now) {
  const Millis left = *state.saved_snooze - now.wall;
  if (left < -AlarmClock::latest_minutes * 1min) state.saved_snooze.reset();
  // If more than a whole snooze is left, the clock is behind, and the snooze does not run yet.
  const bool is_running = state.saved_snooze && left <= state.alarm.snooze;
  state.snoozed_until = is_running ? std::optional(now.uptime + left) : std::nullopt;
}

/// Starts a ring that is due, unless its condition keeps it silent or makes it wait. Returns
/// whether it has started.
bool start_ring(AlarmState& state, AlarmClock::Verdict verdict, bool is_late, Millis uptime) {
  using Verdict = AlarmClock::Verdict;
  const bool has_waited = state.awaits_condition;
  if (verdict == Verdict::not_read_yet && has_waited && uptime < *state.snoozed_until) return false;
  end_ring(state);
  if (verdict == Verdict::stays_silent) {
    turn_off_if_spent(state);
  } else if (verdict == Verdict::not_read_yet && is_late && !has_waited) {
    state.awaits_condition = true;
    state.snoozed_until = uptime + AlarmClock::longest_wait;
  } else {
    state.ringing_until = uptime + state.alarm.duration;
    state.is_spent = state.setting.once;
  }
  return state.ringing_until.has_value();
}

std::optional<Millis> coming_ring(const AlarmState& state, Millis wall,
                                  std::optional<std::int64_t> left_out) {
  const auto minute = state.is_spent ? std::nullopt : coming_minute(state, wall, left_out);
  return minute ? arrival_of(*minute, wall) : std::nullopt;
}

}  // namespace

AlarmClock::AlarmClock(const std::vector<Alarm>& alarms)
    : states_(list_of<AlarmState>(alarms, [](const Alarm& alarm) { return AlarmState{alarm}; })) {}

void AlarmClock::take_over(const AlarmClock& before, Moment now) {
  watched_ = before.watched_;
  // A new or edited alarm must not ring in the current minute. The other alarms then get their
  // earlier states back.
  for (AlarmState& state : states_) pass_over_current_minute(state, now.wall);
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
  // Alarms without names are numbered, so one that has rung may have moved in the list. Mark every
  // alarm with the same time as rung, so that it does not ring twice.
  for (AlarmState& state : states_) {
    if (state.setting.minute == earlier.setting.minute)
      state.rung = std::max(state.rung, earlier.rung);
  }
}

std::vector<std::size_t> AlarmClock::advance(Moment now, const Judge& judge) {
  if (states_.empty()) return {};
  const std::optional<Millis> watched = std::exchange(watched_, now.wall);
  std::vector<std::size_t> starts;
  for (std::size_t index = 0; index < states_.size(); ++index) {
    AlarmState& state = states_[index];
    if (state.ringing_until && *state.ringing_until <= now.uptime) state.ringing_until.reset();
    if (state.saved_snooze) place_saved_snooze(state, now);
    turn_off_if_spent(state);
    if (watched > now.wall) follow_step_back(state, now.wall);
    if (state.setting.skips) follow_skip(state, now.wall, unrung_minute(state, watched, now.wall));
    const auto due = unrung_minute(state, watched, now.wall);
    const bool is_due = due && (now.wall - first_reaching(*due * 1min)) / 1min <= latest_minutes;
    if (is_due) state.rung = *due;
    // Report a missed alarm, unless the clock has only just been set and no saved state tells since
    // when the alarm was due.
    if (due && !is_due && (state.saved_at || is_clock_set(watched.value_or(0ms))))
      missed_.push_back(
          fmt::format("the alarm {} of {} was missed by more than an hour, so it does not ring",
                      quote(state.alarm.name), time_of(state.setting)));
    const bool is_snooze_over = state.snoozed_until && *state.snoozed_until <= now.uptime;
    if (!is_due && !is_snooze_over && !state.awaits_condition) continue;
    const Millis delay =
        is_due ? now.wall - first_reaching(*due * 1min) : now.uptime - *state.snoozed_until;
    if (start_ring(state, judge(state.alarm), !watched || delay > 2s, now.uptime))
      starts.push_back(index);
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

void AlarmClock::change(std::size_t alarm, const AlarmChange& change, Moment now) {
  AlarmState& state = states_[alarm];
  const AlarmSetting old = std::exchange(state.setting, changed(state.setting, change));
  const AlarmSetting& setting = state.setting;
  if (setting == old) return;
  if (setting.minute != old.minute || !setting.enabled) end_ring(state);
  state.is_spent = setting.once && is_under_way(state);
  state.saved_at.reset();
  pass_over_current_minute(state, now.wall);
  // A skip moves on to the ring that is now the next.
  state.skipped.reset();
  follow_skip(state, now.wall);
}

void AlarmClock::snooze(Moment now) {
  for (AlarmState& state : states_) {
    if (!state.ringing_until) continue;
    state.ringing_until.reset();
    state.snoozed_until = now.uptime + state.alarm.snooze;
  }
}

void AlarmClock::stop() {
  for (AlarmState& state : states_) {
    end_ring(state);
    turn_off_if_spent(state);
  }
}

std::optional<std::size_t> AlarmClock::ringing() const {
  const auto found = std::ranges::find_if(
      states_, [](const AlarmState& state) { return state.ringing_until.has_value(); });
  return found == states_.end() ? std::nullopt
                                : std::optional<std::size_t>(found - states_.begin());
}

std::vector<AlarmStatus> AlarmClock::statuses(Moment now) const {
  return list_of<AlarmStatus>(states_, [&](const AlarmState& state) {
    AlarmStatus status{.setting = state.setting,
                       .ringing = state.ringing_until.has_value(),
                       .snoozed = state.snoozed_until && !state.awaits_condition};
    if (!is_clock_set(now.wall)) return status;
    status.next = next_ring(state, now);
    const bool is_as_planned = !state.skipped && !is_under_way(state);
    status.planned = is_as_planned ? status.next : coming_ring(state, now.wall, std::nullopt);
    return status;
  });
}

std::optional<Millis> next_ring(const AlarmState& state, Moment now) {
  if (state.snoozed_until) return now.wall + (*state.snoozed_until - now.uptime);
  std::optional<Millis> next = coming_ring(state, now.wall, state.skipped);
  // On a clock that is behind, a snooze from before the restart has not begun to run yet.
  keep_earlier(next, state.saved_snooze);
  return next;
}

}  // namespace segbridge
