// The time of day in the process's time zone.
#pragma once

#include <string>
#include <string_view>

#include "renderer/reading/moment.hpp"

namespace segbridge {

constexpr int day_minutes = 24 * 60;

/// Sets the zone for the whole process. An empty name means the system's zone.
void use_time_zone(const std::string& zone);

/// Checks a time zone's name. Throws InputError, with a suggestion, for a name that the C library
/// would silently treat as UTC.
std::string check_time_zone(const std::string& zone);

/// Parses a time such as "7:30" into minutes since midnight. Throws InputError.
int parse_time_of_day(std::string_view text);

std::string format_time(std::string format, Millis wall);

/// Formats the time as in `2026-03-01T10:00:00+01:00`.
std::string iso_time(Millis wall);

/// How often the text of that format can change: each second, or each minute.
Millis period_of(const std::string& format);

/// Whether the clock has been set. A time before 2020 counts as not set, as on a machine that has
/// started without a battery-backed clock.
bool is_clock_set(Millis wall);

/// The time since 1970 on the local clock, which jumps when daylight saving changes.
Millis to_local(Millis wall);
/// The inverse of to_local(). A time that daylight saving skips or repeats gets the offset from
/// before the change, as in Python.
Millis from_local(Millis local);
/// The first moment at which the local clock has reached that whole minute, which daylight saving
/// may skip or repeat.
Millis first_reaching(Millis local);

/// Whether the local time lies between `from` and `until`, which are minutes since midnight. The
/// window may cross midnight.
bool is_between(int from, int until, Millis wall);

}  // namespace segbridge
