// Times as a scenario writes them. Each parser throws InputError.
#pragma once

#include <string>
#include <string_view>

#include "renderer/reading/moment.hpp"

namespace segbridge {

/// Parses a time that may be negative, such as `90`, `250ms`, `-1h` or `1h 30m`.
Millis parse_clock_step(std::string_view text);
/// As parse_clock_step(), for a time from zero to ten years.
Millis parse_wait(std::string_view text);

/// Parses a date with its time, such as `2027-01-03 22:00`.
Millis parse_date_and_time(std::string_view text);
/// As parse_date_and_time(), but it also takes `6:45`, `6:45:30` or `mon 6:45`. Those stand for the
/// first such time after `now`.
Millis parse_coming_time(std::string_view text, Millis now);

/// Returns the time of day, or throws if it is outside the years that a simulation takes.
Millis within_calendar(Millis wall);

/// Formats the time as in `Mon 2027-01-04 06:45:00`, with its milliseconds unless they are zero.
std::string plain_time(Millis wall);
/// As iso_time(), with the milliseconds.
std::string exact_iso_time(Millis wall);

}  // namespace segbridge
