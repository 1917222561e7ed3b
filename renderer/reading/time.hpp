// Times as they are written: `1:05` for the glass, and ISO 8601's moments and durations.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "renderer/reading/moment.hpp"

namespace segbridge {

/// A time of day or a duration, as groups of digits.
struct TypedTime {
  bool negative = false;
  std::string groups;    ///< As `1:05` or `12:34:56`.
  std::string fraction;  ///< As `.25`, or empty.
  std::string unit;      ///< Whatever follows, as ` PM`.
  bool prefers_points = false;

  bool operator==(const TypedTime&) const = default;
};

/// Parses a time such as `1:05`. With `by_points`, `15.56` counts as a time too.
std::optional<TypedTime> parse_time(std::string_view text, bool by_points);

/// The time as a duration in seconds. Two groups are hours and minutes.
double seconds_of(const TypedTime& time);

/// Parses `2026-03-01`, `2026-03-01T10:00` or `2026-03-01 10:00:00.5+01:00` into the time since
/// 1970. A timestamp without an offset is in `zone`, or in local time if that is empty.
std::optional<Millis> parse_timestamp(std::string_view text, const std::string& zone = {});

/// As parse_timestamp(), by a pattern of Python's strptime that check_date_pattern() has passed.
std::optional<Millis> parse_by_pattern(std::string_view text, std::string_view pattern,
                                       const std::string& zone);
/// Throws InputError if the pattern has a placeholder that cannot be read, or lacks the year.
void check_date_pattern(std::string_view pattern);

/// Whether parse_timestamp() can take that zone. A name from a payload must pass this first.
bool is_time_zone(const std::string& name);

/// Parses `PT2H45M`, `2h 45m` or `1 day, 2:03:04` into seconds. Months and years are not accepted,
/// as they have no fixed length.
std::optional<double> parse_seconds(std::string_view text);

}  // namespace segbridge
