#include "renderer/reading/local_time.hpp"

#include <cctz/time_zone.h>

#include <array>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <mutex>
#include <optional>

#include "renderer/file/folder.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;
namespace fs = std::filesystem;

struct Zone {
  std::string name;
  cctz::time_zone rules;
};
std::mutex zone_mutex;
Zone chosen_zone;

/// The chosen zone's offset and name at that time, or `nullopt` if the system's zone applies.
std::optional<cctz::time_zone::absolute_lookup> in_chosen_zone(Millis wall) {
  const std::lock_guard lock(zone_mutex);
  if (chosen_zone.name.empty()) return std::nullopt;
  return chosen_zone.rules.lookup(
      std::chrono::floor<cctz::seconds>(cctz::time_point<Millis>(wall)));
}

std::tm local(Millis wall) {
  const auto seconds =
      static_cast<std::time_t>(std::chrono::floor<std::chrono::seconds>(wall).count());
  std::tm parts{};
  if (const auto there = in_chosen_zone(wall)) {
    const std::time_t shifted = seconds + there->offset;
    gmtime_r(&shifted, &parts);
    parts.tm_isdst = there->is_dst ? 1 : 0;
    parts.tm_gmtoff = there->offset;
    parts.tm_zone = there->abbr;
    return parts;
  }
  tzset();  // localtime_r() alone would not notice that the system's zone was changed.
  localtime_r(&seconds, &parts);
  return parts;
}

}  // namespace

void use_time_zone(const std::string& zone) {
  Zone next{zone};
  if (!zone.empty()) cctz::load_time_zone(zone, &next.rules);
  const std::lock_guard lock(zone_mutex);
  chosen_zone = next;
}

std::string check_time_zone(const std::string& zone) {
  const fs::path folder = "/usr/share/zoneinfo";
  std::error_code error;
  if (zone == "UTC" ||
      (zone.find('.') == std::string::npos && fs::is_regular_file(folder / zone, error)))
    return zone;
  std::vector<std::string> zones = {"UTC"};
  for (std::vector<std::string> left = paths_in(folder); !left.empty();) {
    const fs::path path = left.back();
    left.pop_back();
    if (fs::is_regular_file(path, error) && !path.has_extension())
      zones.push_back(path.lexically_relative(folder).string());
    if (!fs::is_directory(fs::symlink_status(path, error))) continue;
    for (std::string& inner : paths_in(path)) left.push_back(std::move(inner));
  }
  if (const auto index = find_choice(zone, zones)) return zones[*index];
  const std::string suggestion = suggest(zone, zones);
  throw InputError("unknown time zone " + quote(zone) + "; " +
                   (suggestion.starts_with("did")
                        ? suggestion
                        : "name one from the tzdata package, such as Europe/Berlin"));
}

int parse_time_of_day(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ":");
  const bool shaped = parts.size() == 2 && parts[1].size() == 2;
  const auto hour = shaped ? parse_integer(parts[0]).value_or(-1) : -1;
  const auto minute = shaped ? parse_integer(parts[1]).value_or(-1) : -1;
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59)
    throw InputError("expected a time of day from 0:00 to 23:59, not " + quote(text));
  return static_cast<int>(hour * 60 + minute);
}

std::string format_time(std::string format, Millis wall) {
  // Replace %s here, because strftime() would work it out in the system's zone and not the chosen
  // one.
  for (std::size_t at = 0; (at = format.find('%', at)) < format.size(); at += 2) {
    if (format[at + 1] == 's') format.replace(at, 2, std::to_string(wall / 1s));
  }
  const std::tm parts = local(wall);
  std::array<char, 1024> text{};
  return {text.data(), std::strftime(text.data(), text.size(), format.c_str(), &parts)};
}

std::string iso_time(Millis wall) {
  std::string text = format_time("%Y-%m-%dT%H:%M:%S%z", wall);
  return text.insert(text.size() - 2, ":");
}

Millis period_of(const std::string& format) {
  return format_time(format, 24h) == format_time(format, 24h + 1s) ? 1min : 1s;
}

bool is_clock_set(Millis wall) {
  constexpr std::chrono::seconds start_of_2020{1577836800};
  return wall >= start_of_2020;
}

Millis to_local(Millis wall) {
  const auto there = in_chosen_zone(wall);
  return wall + std::chrono::seconds(there ? there->offset : local(wall).tm_gmtoff);
}

Millis from_local(Millis local) {
  const auto by_offset_at = [&](Millis wall) { return local - (to_local(wall) - wall); };
  const Millis by_old_offset = by_offset_at(local - 24h);
  const Millis by_new_offset = by_offset_at(by_old_offset);
  return by_new_offset == by_old_offset || to_local(by_new_offset) == local ? by_new_offset
                                                                            : by_old_offset;
}

Millis first_reaching(Millis local) {
  Millis after = from_local(local);
  // A time that the clock skips is reached at the end of the gap.
  Millis before = after - (to_local(after) - local);
  while (after - before > 1min) {
    const Millis middle = before + std::chrono::ceil<std::chrono::minutes>((after - before) / 2);
    (to_local(middle) < local ? before : after) = middle;
  }
  return after;
}

bool is_between(int from, int until, Millis wall) {
  const auto since = (to_local(wall) / 1min - from + day_minutes) % day_minutes;
  return since < (until - from + day_minutes) % day_minutes;
}

}  // namespace segbridge
