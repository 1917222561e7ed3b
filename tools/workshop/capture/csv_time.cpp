#include "tools/workshop/capture/csv_time.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <string>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

std::optional<CsvTime> parse_date(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, "-T :+Z");
  if (parts.size() < 6) return std::nullopt;
  std::vector<int> numbers;  // The year, month, day, hour and minute.
  for (std::size_t i = 0; i < 5; ++i) {
    const auto number = parse_integer(parts[i]);
    if (!number || *number > 9999) return std::nullopt;
    numbers.push_back(static_cast<int>(*number));
  }
  const auto date = std::chrono::year(numbers[0]) / numbers[1] / numbers[2];
  const auto seconds = parse_real(parts[5]);
  if (!date.ok() || !seconds) return std::nullopt;
  const auto days = static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
  return CsvTime{((days * 24 + numbers[3]) * 60 + numbers[4]) * 6e10, *seconds * 1e9};
}

}  // namespace

std::optional<double> time_unit_ns(std::string_view heading) {
  const std::string lower = lower_case(heading);
  const std::vector<std::string_view> words = split(lower, " _[]()");
  if (words.empty() || words.size() > 2) return std::nullopt;
  const bool named = find_choice(words[0], {"time", "timestamp", "sample", "samples"}).has_value();
  auto unit = find_choice(words.back(), {"nanoseconds", "microseconds", "milliseconds", "seconds"});
  if (named && !unit) unit = find_choice(words.back(), {"ns", "us", "ms", "s"});
  if (unit) return std::pow(1000.0, static_cast<double>(*unit));
  return named ? std::optional(0.0) : std::nullopt;
}

std::optional<CsvTime> parse_csv_time(std::string_view text, double unit_ns) {
  if (text.find(':') != std::string_view::npos) return parse_date(text);
  std::string number(text);
  std::ranges::replace(number, ',', '.');
  const auto units = parse_real(number);
  return units ? std::optional(CsvTime{0, *units * unit_ns}) : std::nullopt;
}

}  // namespace segbridge
