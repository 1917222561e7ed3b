#include "renderer/expression/calendar.hpp"

#include <fmt/core.h>

#include <cmath>

#include "renderer/expression/operators.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// Timestamps stay within the years that four digits can write.
constexpr double last_second = 253402300799;

/// The pattern of a date that is only digits, such as 20261223 or 202612230645. It is empty for any
/// other number. Such digits are taken as a date because, as seconds or milliseconds, they would be
/// in the 1970s or centuries from now.
std::string_view compact_pattern_of(const Measure& measure) {
  const std::string& digits = measure.number.whole;
  if (measure.number.negative || measure.number.point || !measure.unit.empty() ||
      !(digits.starts_with("19") || digits.starts_with("20")))
    return {};
  if (digits.size() == 8) return "%Y%m%d";
  if (digits.size() == 12) return "%Y%m%d%H%M";
  return digits.size() == 14 ? "%Y%m%d%H%M%S" : "";
}

/// The local day of a timestamp, counted from 1970.
std::chrono::days day_of(const Reading& moment) {
  return std::chrono::floor<std::chrono::days>(to_local(moment.as<Timestamp>()->wall));
}

Reading read_timestamp(Readings x, Scope& scope) {
  if (x.size() == 1) return as_timestamp(x[0], scope);
  if (x[0].as<Timestamp>() != nullptr) return x[0];
  const std::string zone = given(x, 2) != nullptr ? to_string(x[2]) : "";
  if (!zone.empty() && !is_time_zone(zone)) {
    scope.spend(2000);
    return none("unknown time zone " + quote(zone));
  }
  scope.spend(steps_for_date + (zone.empty() ? 2 * steps_for_local_time : 0));
  if (given(x, 1) == nullptr) return as_timestamp(x[0], zone);
  const std::string pattern = to_string(x[1]);
  try {
    check_date_pattern(pattern);
  } catch (const InputError& error) {
    return none(error.what());
  }
  if (const auto wall = parse_by_pattern(to_string(x[0]), pattern, zone))
    return timestamp_at(seconds_in(*wall));
  return none(fmt::format("{} is no date of the form {}", quote(to_string(x[0])), quote(pattern)));
}

Reading midnight_of(Readings x, Scope& scope) {
  Reading moment = as_timestamp(x[0], scope);
  return moment.as<None>() != nullptr ? moment : Reading{Timestamp{first_reaching(day_of(moment))}};
}

Reading days_until(Readings x, Scope& scope) {
  Reading moment = as_timestamp(x[0], scope);
  if (moment.as<None>() != nullptr) return moment;
  return number_reading(static_cast<double>((day_of(moment) - day_of(x.back())).count()));
}

Reading today_at(Readings x, Scope& /*scope*/) {
  const Readings own = x.first(x.size() - 1);
  const Reading count = given(own, 1) != nullptr ? as_number(own[1]) : number_reading(0);
  const auto days =
      count.as<Measure>() != nullptr ? converted_to(*count.as<Measure>(), "d") : std::nullopt;
  if (!days || !is_exact_whole(real_of(*days)) || std::abs(real_of(*days)) > 1e5)
    return none("today_at takes a whole number of days, not " + quote(to_string(own[1])));
  try {
    const Millis time = own.empty() ? 0ms : time_since_midnight(own[0]);
    const Millis day = day_of(x.back()) + std::chrono::days(std::llround(real_of(*days)));
    return {Timestamp{first_reaching(day + time - time % 1min) + time % 1min}};
  } catch (const InputError& error) {
    return none(error.what());
  }
}

Reading is_in_window(Readings x, Scope& scope) {
  scope.wake_on_the(1min);
  if (!is_clock_set(scope.now.wall)) return unset_clock();
  const auto minute_of = [](const Reading& time) {
    const auto* const moment = time.as<Timestamp>();
    const auto wall = moment != nullptr ? moment->wall : parse_timestamp(time.typed);
    return parse_time_of_day(wall ? format_time("%H:%M", *wall) : to_string(time));
  };
  try {
    return {is_between(minute_of(x[0]), minute_of(x[1]), scope.now.wall)};
  } catch (const InputError& error) {
    return none(error.what());
  }
}

constexpr auto all_calendar_functions = std::to_array<Function>({
    {.name = "timestamp",
     .most = 3,
     .apply = read_timestamp,
     .parameters = {"pattern", "zone"},
     .steps = 2},
    {.name = "duration",
     .apply =
         [](Readings x, Scope& scope) {
           scope.spend(8 * x[0].typed.size());
           return as_duration(x[0]);
         },
     .steps = steps_for_conversion},
    {.name = "date", .apply = midnight_of, .steps = 3 * steps_for_local_time},
    {.name = "days_until", .apply = days_until, .steps = 2 * steps_for_local_time},
    {.name = "today_at",
     .least = 0,
     .most = 2,
     .apply = today_at,
     .parameters = {"days"},
     .steps = 8 * steps_for_local_time},
    {.name = "between",
     .least = 2,
     .most = 2,
     .apply = is_in_window,
     .steps = 6 * steps_for_local_time},
});

}  // namespace

Reading timestamp_at(double seconds) {
  if (!(std::abs(seconds) <= last_second)) return none("the time is beyond the year 9999");
  return {Timestamp{Millis(std::llround(seconds * 1000))}};
}

Reading as_timestamp(const Reading& reading, const std::string& zone) {
  if (reading.as<Timestamp>() != nullptr || reading.as<None>() != nullptr) return reading;
  const auto* const measure = reading.as<Measure>();
  const std::string_view compact = measure != nullptr ? compact_pattern_of(*measure) : "";
  if (const auto wall = compact.empty() ? parse_timestamp(reading.typed, zone)
                                        : parse_by_pattern(measure->number.whole, compact, zone))
    return {Timestamp{*wall}};
  const auto seconds =
      measure != nullptr && compact.empty() ? converted_to(*measure, "s") : std::nullopt;
  if (!seconds) return none(quote(to_string(reading)) + " is not a timestamp");
  // A bare number from 1e11 up counts milliseconds. As seconds, 1e11 would be in the year 5138, and
  // as milliseconds it is in 1973.
  const double number = real_of(*seconds);
  Reading moment =
      timestamp_at(measure->unit.empty() && std::abs(number) >= 1e11 ? number / 1000 : number);
  if (moment.as<Timestamp>() != nullptr) moment.ticking = reading.ticking;
  return moment;
}

Reading as_timestamp(const Reading& reading, Scope& scope) {
  const auto* const measure = reading.as<Measure>();
  const bool is_date = reading.as<Text>() != nullptr ||
                       (measure != nullptr && !compact_pattern_of(*measure).empty());
  // A date without an offset costs more, because it needs a look-up of the local time.
  const bool is_local = is_date && reading.typed.find_first_of("Zz+-", 10) == std::string::npos;
  scope.spend(is_date ? steps_for_date + (is_local ? 2 * steps_for_local_time : 0) : 2);
  return as_timestamp(reading);
}

Millis time_since_midnight(const Reading& time) {
  const auto* const typed = time.as<TypedTime>();
  if (typed == nullptr || typed->negative || !typed->unit.empty() || !typed->fraction.empty())
    return std::chrono::minutes(parse_time_of_day(to_string(time)));
  const std::size_t seconds_at = typed->groups.find(':') + 3;
  const std::string_view groups = typed->groups;
  const auto seconds =
      seconds_at < groups.size() ? *parse_integer(groups.substr(seconds_at + 1)) : 0;
  return std::chrono::minutes(
             parse_time_of_day(seconds < 60 ? groups.substr(0, seconds_at) : groups)) +
         std::chrono::seconds(seconds);
}

std::span<const Function> calendar_functions() { return all_calendar_functions; }

}  // namespace segbridge
