// Moments and calendar days: `timestamp`, `date`, `days_until`, `today_at` and `between`.
#pragma once

#include "renderer/expression/expression.hpp"

namespace segbridge {

/// The steps that it costs to parse a date.
constexpr std::size_t steps_for_date = 24;

/// How often `now` is evaluated if only its day counts. Every zone's midnight is on a quarter hour.
constexpr Millis period_of_day = std::chrono::minutes(15);

inline Reading unset_clock() {
  return none("the machine's clock is not set yet, as it says a year before 2020");
}

/// The moment so many seconds after 1970, or none if it is beyond the year 9999.
Reading timestamp_at(double seconds);

/// The moment that the reading spells in ISO 8601 or as a number, or none. If a text names no
/// offset, it is in `zone`, or in local time if that is empty.
Reading as_timestamp(const Reading& reading, const std::string& zone = {});
/// As above, and charged to the budget.
Reading as_timestamp(const Reading& reading, Scope& scope);

/// Parses a time such as `6:30` or `6:30:15`. Throws InputError.
Millis time_since_midnight(const Reading& time);

/// `days_until` and `today_at` take `now` as a further, last argument, which the parser adds.
std::span<const Function> calendar_functions();

}  // namespace segbridge
