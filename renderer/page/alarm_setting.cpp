#include "renderer/page/alarm_setting.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "renderer/expression/calendar.hpp"
#include "renderer/expression/operators.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

const std::vector<std::string>& day_names() {
  static const std::vector<std::string> names = {"sun", "mon", "tue", "wed", "thu", "fri", "sat"};
  return names;
}

int wrapped(int number, int period) { return (number % period + period) % period; }

/// Takes the alarm's time, such as `6:45`. An expression may also give a moment, or a duration
/// since midnight, as `alarms.work.at + 5m` does.
void take_time(const Reading& value, AlarmChange& change) {
  const auto* const measure = value.as<Measure>();
  const Reading seconds = measure != nullptr && !measure->unit.empty() ? as_duration(value) : value;
  if (const auto* const moment = value.as<Timestamp>()) {
    change.minute = wrapped(static_cast<int>(to_local(moment->wall) % 24h / 1min), day_minutes);
  } else if (seconds.as<Measure>() != nullptr && !measure->unit.empty()) {
    const double minutes = std::floor(real_of(*seconds.as<Measure>()) / 60);
    change.minute = wrapped(static_cast<int>(std::fmod(minutes, day_minutes)), day_minutes);
  } else {
    change.minute = static_cast<int>(time_since_midnight(value) / 1min);
  }
}

void take_shift(const Reading& value, AlarmChange& change) {
  const std::string text = to_string(value.as<TypedTime>() != nullptr ? as_duration(value) : value);
  const bool earlier = text.starts_with('-');
  const std::string size = text.substr(earlier || text.starts_with('+') ? 1 : 0);
  const bool is_zero = size.starts_with('0') && size.find_first_of("123456789") == size.npos;
  const Millis shift = is_zero ? 0ms : parse_duration(size);
  if (shift % 1min != 0ms)
    throw InputError("expected whole minutes, such as 5m or -1h, not " + quote(text));
  change.shift_minutes = static_cast<int>(shift % 24h / 1min) * (earlier ? -1 : 1);
}

void take_carry(const Reading& value, AlarmChange& change) {
  const auto carries = switch_of(value);
  if (!carries) throw InputError("expected true or false, not " + quote(to_string(value)));
  change.carries = *carries;
}

template <Flip AlarmChange::*Member>
void take_flip(const Reading& value, AlarmChange& change) {
  const auto on = value.is_blank() ? std::nullopt : switch_of(value);
  if (!on && lower_case(trim(value.typed)) != "toggle")
    throw InputError("expected true, false or toggle, not " + quote(to_string(value)));
  change.*Member = !on ? Flip::toggle : (*on ? Flip::on : Flip::off);
}

bool flipped(bool old, Flip flip) {
  return flip == Flip::keep ? old : (flip == Flip::toggle ? !old : flip == Flip::on);
}

}  // namespace

std::span<const AlarmKey> alarm_keys() {
  static constexpr auto keys = std::to_array<AlarmKey>({
      {.name = "at", .take = take_time},
      {.name = "shift", .take = take_shift},
      {.name = "carry", .take = take_carry},
      {.name = "enabled", .take = take_flip<&AlarmChange::enabled>},
      {.name = "skip", .take = take_flip<&AlarmChange::skip>},
      {.name = "once", .take = take_flip<&AlarmChange::once>},
  });
  return keys;
}

std::vector<std::string> keys_of_alarm_change() {
  std::vector<std::string> names = names_in(alarm_keys());
  names.insert(names.begin(), "name");
  names.emplace_back("days");
  return names;
}

AlarmSetting changed(const AlarmSetting& old, const AlarmChange& change) {
  const int from = change.minute.value_or(old.minute);
  const int shift = change.shift_minutes;
  AlarmSetting setting{.minute = change.carries ? wrapped(from + shift, day_minutes)
                                                : 60 * wrapped(from / 60 + shift / 60, 24) +
                                                      wrapped(from + shift, 60),
                       .days = change.days.value_or(old.days),
                       .enabled = flipped(old.enabled, change.enabled),
                       .once = flipped(old.once, change.once)};
  setting.skips = setting.enabled && setting.days != 0 && flipped(old.skips, change.skip);
  return setting;
}

std::int64_t last_occurrence(const AlarmSetting& setting, std::int64_t now) {
  return now - (now - setting.minute + day_minutes) % day_minutes;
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
