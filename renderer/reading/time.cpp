#include "renderer/reading/time.hpp"

#include <cctz/time_zone.h>

#include <algorithm>
#include <cmath>

#include "renderer/reading/conversion.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

std::optional<Millis> parse_in_zone(const std::string& text, const std::string& form,
                                    const std::string& zone) {
  cctz::time_zone rules = cctz::utc_time_zone();
  if (!zone.empty() && zone != "UTC") cctz::load_time_zone(zone, &rules);
  cctz::time_point<Millis> moment;
  if (!cctz::parse(form, text, rules, &moment)) return std::nullopt;
  return zone.empty() ? from_local(moment.time_since_epoch()) : moment.time_since_epoch();
}

/// The letter of each placeholder, as `dmY` for `%-d.%m.%Y`.
std::string placeholder_letters(std::string_view pattern) {
  std::string letters;
  for (std::size_t at = 0; (at = pattern.find('%', at)) != std::string_view::npos; ++at) {
    at += pattern.substr(at + 1).starts_with('-') ? 2 : 1;
    if (at < pattern.size()) letters += pattern[at];
  }
  return letters;
}

}  // namespace

std::optional<TypedTime> parse_time(std::string_view text, bool by_points) {
  if (!by_points && text.find(':') == std::string_view::npos) return std::nullopt;
  text = trim(text);
  TypedTime time{text.starts_with('-')};
  if (time.negative) text.remove_prefix(1);
  std::size_t end = digits_at(text, 0);
  if (end == 0 || end == text.size()) return std::nullopt;
  const char mark = by_points && text[end] == '.' ? '.' : ':';
  const std::size_t hours = end;
  while (end < hours + 6 && digits_at(text, end + 1) == 2 && text[end] == mark) end += 3;
  if (end == hours) return std::nullopt;
  time.groups = text.substr(0, end);
  std::ranges::replace(time.groups, '.', ':');
  time.prefers_points = mark == '.';
  text.remove_prefix(end);
  if (mark == ':' && text.starts_with('.') && digits_at(text, 1) > 0)
    time.fraction = text.substr(0, 1 + digits_at(text, 1));
  time.unit = text.substr(time.fraction.size());
  return time;
}

double seconds_of(const TypedTime& time) {
  const std::string digits = time.groups + time.fraction;
  double seconds = 0;
  // `12:34.5` is a stopwatch's minutes and seconds.
  double size = std::ranges::count(digits, ':') == 1 && !time.fraction.empty() ? 60 : 3600;
  for (const std::string_view group : split(digits, ":")) {
    seconds += size * parse_real(group).value_or(HUGE_VAL);
    size /= 60;
  }
  return time.negative ? -seconds : seconds;
}

std::optional<Millis> parse_timestamp(std::string_view text, const std::string& zone) {
  text = trim(text);
  const std::size_t digits = digits_at(text, 0);
  if ((digits != 4 && digits != 8) || text.size() < 8) return std::nullopt;
  std::string plain = upper_case(text.substr(0, 48));
  if (plain.size() > 10 && plain[10] == ' ') plain[10] = 'T';
  if (plain.ends_with(" UTC")) plain.replace(plain.size() - 4, 4, "Z");
  // The text's shape chooses the form, as trying each in turn is slow in a long list.
  const std::size_t offset = plain.find_first_of("Z+-", 8);
  const auto colons = std::ranges::count(std::string_view(plain).substr(0, offset), ':');
  std::string form = digits == 8 ? "%E4Y%m%dT%H%M%S" : "%E4Y-%m-%d";
  if (digits == 4 && colons > 0) form += colons == 1 ? "T%H:%M" : "T%H:%M:%E*S";
  const bool has_offset = offset != std::string::npos;
  return parse_in_zone(plain, has_offset ? form + " %Ez" : form, has_offset ? "UTC" : zone);
}

void check_date_pattern(std::string_view pattern) {
  const std::string letters = placeholder_letters(pattern);
  const std::size_t odd = letters.find_first_not_of("YymdeHIMSfpbBaAzsFTRD%");
  if (odd != std::string::npos)
    throw InputError(
        letters[odd] == 'Z'
            ? R"(%Z cannot be read; put its letters in the pattern, and add zone="UTC")"
            : quote("%" + letters.substr(odd, 1)) +
                  " cannot be read; a pattern has %Y %y %m %b %B %d %a %A %H %I %p "
                  "%M %S %f and %z");
  if (letters.find_first_of("YysFD") == std::string::npos)
    throw InputError("the pattern " + quote(pattern) +
                     " has no year; for a time of day, use today_at");
}

std::optional<Millis> parse_by_pattern(std::string_view text, std::string_view pattern,
                                       const std::string& zone) {
  std::string form;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    form += pattern[at];
    if (pattern[at] != '%' || at + 1 == pattern.size()) continue;
    if (pattern[at + 1] == '-' && at + 2 < pattern.size()) ++at;
    // `%E4Y` takes exactly four digits. cctz's plain `%Y` would take all of 20261223 as the year,
    // and would read 29.03.27 as the year 27.
    const char letter = pattern[++at];
    form += letter == 'Y' ? "E4" : (letter == 'f' ? "E*" : (letter == 'z' ? "E" : ""));
    form += letter;
  }
  const bool has_offset = placeholder_letters(pattern).find_first_of("zs") != std::string::npos;
  return parse_in_zone(std::string(text.substr(0, 128)), form, has_offset ? "UTC" : zone);
}

bool is_time_zone(const std::string& name) {
  // Check the name first, because cctz would open any path that it is given.
  const bool is_name = !name.empty() && name.size() < 64 && is_ascii_letter(name.front()) &&
                       name.find_first_of(std::string_view(".:\0", 3)) == std::string::npos;
  cctz::time_zone rules;
  return is_name && cctz::load_time_zone(name, &rules);
}

std::optional<double> parse_seconds(std::string_view text) {
  const std::string lower = lower_case(trim(text));
  std::string_view rest = lower;
  const auto take = [&](std::string_view letters) {
    const std::string_view taken = rest.substr(0, rest.find_first_not_of(letters));
    rest.remove_prefix(taken.size());
    return taken;
  };
  const double sign = take("-").empty() ? 1 : -1;
  bool in_date = !take("p").empty();  // Before ISO 8601's T, an M is a month.
  std::optional<double> seconds;
  while (!rest.empty()) {
    if (!take("t").empty()) in_date = false;
    const auto time = rest.size() < 32 ? parse_time(rest, false) : std::nullopt;
    if (time && time->unit.empty()) return sign * (seconds.value_or(0) + seconds_of(*time));
    const auto number = parse_real(take("0123456789."));
    take(" ");
    std::string_view unit = take("abcdefghijklmnopqrsuvwxyz");
    if (!in_date && (unit == "m" || unit == "minu")) unit = "min";
    if (unit == "min") take("tes");
    const auto conversion = unit == "w" ? Conversion{7 * 86400} : conversion_between(unit, "s");
    if (!number || !conversion) return std::nullopt;
    seconds = seconds.value_or(0) + *number * conversion->factor;
    take(", ");
  }
  return seconds ? std::optional(sign * *seconds) : std::nullopt;
}

}  // namespace segbridge
