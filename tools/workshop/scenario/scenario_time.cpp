#include "tools/workshop/scenario/scenario_time.hpp"

#include <fmt/core.h>

#include <cmath>

#include "renderer/page/alarms.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/reading/time.hpp"
#include "tools/workshop/scenario/scenario.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::seconds start_of_2200{7258118400};

}  // namespace

Millis parse_clock_step(std::string_view text) {
  std::string_view rest = trim(text);
  if (rest.starts_with('+')) rest.remove_prefix(1);
  auto seconds = parse_real(rest);
  // A text such as `6:45` is refused, as it is more likely a time of day that was meant for
  // `until`.
  if (!seconds && rest.find(':') == std::string_view::npos) seconds = parse_seconds(rest);
  if (!seconds || !(std::abs(*seconds) < static_cast<double>(start_of_2200.count())))
    throw InputError("expected a length of time, such as 90s, 5m, 1h 30m or 7d, not " +
                     quote(text));
  return Millis(std::llround(*seconds * 1000));
}

Millis parse_wait(std::string_view text) {
  const Millis time = parse_clock_step(text);
  if (time < 0ms || time > longest_span)
    throw InputError("expected a time from zero to ten years, not " + quote(text));
  return time;
}

Millis parse_date_and_time(std::string_view text) {
  const auto wall = parse_timestamp(text);
  if (!wall)
    throw InputError("expected a date and a time, such as 2027-01-03 22:00, not " + quote(text));
  return within_calendar(*wall);
}

Millis parse_coming_time(std::string_view text, Millis now) {
  if (text.find('-') != std::string_view::npos || parse_timestamp(text))
    return parse_date_and_time(text);
  const std::vector<std::string_view> words = split(text, " ");
  const auto time =
      words.empty() || words.size() > 2 ? std::nullopt : parse_time(words.back(), false);
  const bool has_seconds = time && std::ranges::count(time->groups, ':') == 2;
  const double seconds =
      has_seconds ? *parse_real(time->groups.substr(time->groups.size() - 2) + time->fraction) : 0;
  if (!time || time->negative || !time->unit.empty() || seconds >= 60 ||
      (!has_seconds && !time->fraction.empty()))
    throw InputError("expected a time such as \"6:45\", \"mon 6:45\" or 2027-01-05 06:45, not " +
                     quote(text));
  const int minute =
      parse_time_of_day(time->groups.substr(0, time->groups.size() - (has_seconds ? 3 : 0)));
  const unsigned days =
      words.size() == 2
          ? parse_day(words.front().substr(
                0, lower_case(words.front()).ends_with("day") ? 3 : std::string::npos))
          : 0x7F;
  const Millis past_minute(std::llround(seconds * 1000));
  // The alarms' code finds the next such time, because it handles a change of summer time.
  const Millis from = now - past_minute;
  AlarmState alarm{.setting = {minute, days}};
  alarm.rung = last_occurrence(alarm.setting, to_local(from) / std::chrono::minutes(1));
  return *next_ring(alarm, {{}, from}) + past_minute;
}

Millis within_calendar(Millis wall) {
  if (wall < 0ms || wall >= start_of_2200)
    throw InputError("the clock must stay between 1970 and 2199");
  return wall;
}

std::string plain_time(Millis wall) {
  return format_time("%a %Y-%m-%d %H:%M:%S", wall) +
         (wall % 1s == 0ms ? "" : fmt::format(".{:03}", (wall % 1s).count()));
}

std::string exact_iso_time(Millis wall) {
  std::string text = iso_time(wall);
  return text.insert(text.size() - 6, fmt::format(".{:03}", (wall % 1s).count()));
}

}  // namespace segbridge
