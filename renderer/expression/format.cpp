#include "renderer/expression/format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "renderer/expression/operators.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// A piece of a pattern: some text, and the placeholder after it. The last piece has none.
struct Placeholder {
  std::string before;
  std::string options;  ///< The flags, width and precision.
  char letter = '\0';
};

std::vector<Placeholder> placeholders_in(std::string_view pattern) {
  std::vector<Placeholder> pieces(1);
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const std::size_t end =
        pattern[at] == '%' ? pattern.find_first_not_of("-+ #0123456789.", at + 1) : at;
    if (end == at || end == std::string_view::npos || pattern[end] == '%') {
      pieces.back().before += pattern[at];
      if (end == at + 1) ++at;
      continue;
    }
    pieces.back().options = pattern.substr(at + 1, end - at - 1);
    pieces.back().letter = pattern[end];
    pieces.emplace_back();
    at = end;
  }
  return pieces;
}

/// Whether the options are flags, followed by a width and a precision of up to two digits each.
bool are_printf_options(std::string_view options) {
  options.remove_prefix(std::min(options.find_first_not_of("-+ #0"), options.size()));
  const std::size_t width = digits_at(options, 0);
  const std::size_t precision = digits_at(options, std::min(width + 1, options.size()));
  return width <= 2 && (width == options.size() || (options[width] == '.' && precision <= 2 &&
                                                    width + 1 + precision == options.size()));
}

template <typename Value>
std::string printed(const std::string& format, Value value) {
  std::array<char, 2 * longest_value> text{};
  std::snprintf(text.data(), text.size(), format.c_str(), value);
  return text.data();
}

/// Prints a whole number. printf has no negative hexadecimal or octal numbers, so those get a minus
/// sign here, as in Python.
std::string printed_whole(const std::string& options, char letter, long long number) {
  if (number >= 0 || letter == 'd' || letter == 'i')
    return printed("%" + options + "ll" + letter, number);
  std::string digits = printed("%" + options + "ll" + letter, -number);
  const std::size_t first = digits.find_first_not_of(' ');
  const std::size_t needed = printed(std::string("%ll") + letter, -number).size();
  // The sign takes the place of one character of padding, if there is any.
  if (first > 0) return digits.replace(first - 1, 1, "-");
  if (digits.ends_with(' ')) {
    digits.pop_back();
  } else if (digits.size() > needed && options.find_first_of(".#") == std::string::npos) {
    digits.erase(0, 1);
  }
  return "-" + digits;
}

/// printf's `%s`, but the width and the precision count characters and not bytes.
std::string padded(const std::string& text, std::string_view options) {
  const std::size_t flags = std::min(options.find_first_not_of("-+ #0"), options.size());
  const std::size_t point = options.find('.');
  std::u32string letters = decode_utf8(text);
  if (point != std::string_view::npos)
    letters = letters.substr(0, parse_integer(options.substr(point + 1)).value_or(0));
  const auto width = parse_integer(options.substr(flags, digits_at(options, flags))).value_or(0);
  const bool is_left = options.substr(0, flags).find('-') != std::string_view::npos;
  letters.insert(is_left ? letters.size() : 0,
                 std::max<std::int64_t>(width - std::ssize(letters), 0), U' ');
  return encode_utf8(letters);
}

Reading format_by_printf(const Reading& value, const std::vector<Placeholder>& pieces,
                         const std::string& pattern) {
  const auto& [before, options, letter] = pieces.front();
  const auto is_one_of = [&](std::string_view letters) {
    return letters.find(pieces.front().letter) != std::string_view::npos;
  };
  if (pieces.size() != 2 || !is_one_of("dioxXfFeEgGs") || !are_printf_options(options))
    return none("expected a pattern with one placeholder, such as %.1f, %03d or %X, not " +
                quote(pattern));
  const std::string& after = pieces.back().before;
  if (letter == 's') return text_reading(before + padded(to_string(value), options) + after);
  Reading number = as_number(value);
  if (number.as<None>() != nullptr) return number;
  const double real = to_real(number.as<Measure>()->number);
  if (!(std::abs(real) < (is_one_of("dioxX") ? 9e18 : 1e300)))
    return none(quote(to_string(value)) + " is out of range for " + quote(pattern));
  const Decimal& exact = number.as<Measure>()->number;
  const long long whole = parse_integer(exact.whole).value_or(0) * (exact.negative ? -1 : 1);
  std::string digits = is_one_of("dioxX") ? printed_whole(options, letter, whole)
                                          : printed("%" + options + letter, real);
  std::ranges::replace(digits, ',', '.');  // A library's user may have set a locale.
  Reading result = text_reading(before + digits + after);
  // Hexadecimal digits such as `1F` must not be read as a number with a unit.
  if (is_one_of("xX") && result.as<Measure>() != nullptr && !result.as<Measure>()->unit.empty())
    result.value = Text{};
  return result;
}

/// As text_reading(), for a formatted time.
Reading time_text_reading(const std::string& text) {
  if (text.size() > longest_value) return text_reading(text);
  Reading reading = parse_formatted_time(text);
  reading.quoted = Quoted::in_data;
  return reading;
}

constexpr std::string_view duration_letters = "dHMS";

Reading format_duration(double seconds, const std::vector<Placeholder>& pieces) {
  constexpr std::array<std::int64_t, 4> sizes = {86400, 3600, 60, 1};
  if (!(std::abs(seconds) < 1e15)) return none("the duration is too long");
  auto left = static_cast<std::int64_t>(std::abs(seconds));
  std::array<std::int64_t, 4> counts{};
  for (std::size_t part = 0; part < sizes.size(); ++part) {
    if (std::ranges::count(pieces, duration_letters[part], &Placeholder::letter) == 0) continue;
    counts[part] = left / sizes[part];
    left %= sizes[part];
  }
  std::string text = seconds < 0 && counts != decltype(counts){} ? "-" : "";
  for (const auto& [before, options, letter] : pieces) {
    text += before;
    if (letter != '\0')
      text += fmt::format("{:0{}}", counts[duration_letters.find(letter)], options == "-" ? 1 : 2);
  }
  return time_text_reading(text);
}

Reading format_several(Readings values, const std::string& pattern) {
  const std::vector<Placeholder> pieces = placeholders_in(pattern);
  if (pieces.size() != values.size() + 1)
    return none(fmt::format("expected a pattern with {} placeholders, not {}", values.size(),
                            quote(pattern)));
  std::string text;
  for (std::size_t at = 0; at < values.size(); ++at) {
    Reading piece = format_by_printf(values[at], {pieces[at], {}}, pattern);
    if (piece.as<None>() != nullptr) return piece;
    text += piece.typed;
  }
  return text_reading(text + pieces.back().before);
}

/// Whether a lone `%d` or `%-d` stands for a duration's days, instead of printf's whole number. A
/// bare number never counts days. A number such as `45 min` does with `%-d`, but `%d` needs
/// seconds.
bool counts_days(const Reading& value, const Placeholder& piece) {
  const auto* const measure = value.as<Measure>();
  if (measure == nullptr) return value.as<bool>() == nullptr;
  return piece.options.empty() ? trim(measure->unit) == "s" : is_time_unit(measure->unit);
}

Reading format_one(const Reading& value, const std::string& pattern) {
  const auto* const moment = value.as<Timestamp>();
  if (const auto wall = moment != nullptr ? moment->wall : parse_timestamp(value.typed))
    return time_text_reading(format_time(pattern, *wall));
  const std::vector<Placeholder> pieces = placeholders_in(pattern);
  const auto placeholders = std::span(pieces).first(pieces.size() - 1);
  const bool suits_duration =
      !placeholders.empty() && std::ranges::all_of(placeholders, [](const Placeholder& piece) {
        return duration_letters.find(piece.letter) != std::string_view::npos &&
               (piece.options.empty() || piece.options == "-");
      });
  if (!suits_duration || (placeholders.size() == 1 && placeholders[0].letter == 'd' &&
                          !counts_days(value, placeholders[0])))
    return format_by_printf(value, pieces, pattern);
  Reading duration = as_duration(value);
  if (duration.as<None>() != nullptr) return duration;
  return format_duration(to_real(duration.as<Measure>()->number), pieces);
}

}  // namespace

Reading format_values(Readings x, Scope& scope) {
  const std::string pattern = to_string(x.back());
  scope.spend(2 * steps_for_local_time + 4 * pattern.size() + 4 * x[0].typed.size());
  // Jinja's `pattern | format(x)` has its pattern first, which may come from a source.
  if (x[0].as<Text>() != nullptr && has_placeholder(x[0].typed) && !has_placeholder(pattern)) {
    std::vector<Reading> turned(x.begin() + 1, x.end());
    turned.push_back(x[0]);
    return format_as_python(turned, scope);
  }
  return x.size() == 2 ? format_one(x[0], pattern) : format_several(x.first(x.size() - 1), pattern);
}

Reading format_as_python(Readings x, Scope& scope) {
  const std::string pattern = to_string(x.back());
  const std::vector<Placeholder> pieces = placeholders_in(pattern);
  if (x.size() == 2 && (pieces.size() != 2 || pieces.front().letter != 's'))
    return format_values(x, scope);
  scope.spend(steps_for_local_time * x.size() + 4 * pattern.size());
  return format_several(x.first(x.size() - 1), pattern);
}

void check_printf_pattern(std::string_view pattern) {
  for (const auto& [before, options, letter] : placeholders_in(pattern)) {
    if (letter != '\0' && std::string_view("(*cr").find(letter) != std::string_view::npos)
      throw InputError(
          quote("%" + options + letter) +
          " is not taken; write placeholders such as %s, %d and %.1f, in the order of the values");
  }
}

bool has_placeholder(std::string_view text) {
  return text.find('%') != std::string_view::npos &&
         !is_known_unit(parse_measure(text).value_or(Measure{}).unit) &&
         placeholders_in(text).size() > 1;
}

}  // namespace segbridge
