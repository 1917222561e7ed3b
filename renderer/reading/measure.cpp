#include "renderer/reading/measure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "renderer/reading/unit.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// The length of the digits at the start, with the marks between them.
std::size_t digits_and_marks(std::string_view text) {
  std::size_t end = digits_at(text, 0);
  while (end < text.size()) {
    const bool decimal = text[end] == '.' || text[end] == ',';
    const std::size_t more = digits_at(text, end + 1);
    if (decimal ? more == 0 && (text[end] != '.' || end + 1 < text.size())
                : end == 0 || more != 3 || (text[end] != ' ' && text[end] != '\''))
      break;
    end += 1 + more;
  }
  return end;
}

/// The length of an exponent at the start, as `e-3`.
std::size_t exponent_length(std::string_view text) {
  if (text.size() < 2 || (text[0] != 'e' && text[0] != 'E')) return 0;
  const std::size_t first = text[1] == '-' || text[1] == '+' ? 2 : 1;
  const std::size_t digits = digits_at(text, first);
  return digits == 0 ? 0 : first + digits;
}

/// The digits of a whole number without its grouping marks. It is `nullopt` unless the marks stand
/// between thousands, or between Indian lakhs.
std::optional<std::string> ungrouped(std::string_view whole) {
  const std::size_t first = digits_at(whole, 0);
  if (first == whole.size()) return std::string(whole);
  const char mark = whole[first];
  if (first == 0 || first > 3 || whole.front() == '0') return std::nullopt;
  std::string digits(whole.substr(0, first));
  const std::size_t inner = mark == ',' && first < 3 && digits_at(whole, first + 1) == 2 ? 2 : 3;
  for (std::size_t at = first; at < whole.size();) {
    const std::size_t size = digits_at(whole, at + 1);
    if (whole[at] != mark || size != (at + 1 + size == whole.size() ? 3 : inner))
      return std::nullopt;
    digits += whole.substr(at + 1, size);
    at += 1 + size;
  }
  const std::vector<std::string_view> groups = split(whole, ".");
  const bool address =
      groups.size() == 4 && std::ranges::all_of(groups, [](std::string_view group) {
        return parse_integer(group) <= 255;
      });
  return address ? std::nullopt : std::optional(digits);
}

}  // namespace

std::size_t digits_at(std::string_view text, std::size_t at) {
  std::size_t end = at;
  while (end < text.size() && is_digit(text[end])) ++end;
  return end - at;
}

std::string with_plain_signs(std::string_view text) {
  std::u32string codes = decode_utf8(text);
  for (char32_t& code : codes) {
    if (code == U'\u00a0' || code == U'\u2007' || code == U'\u2009' || code == U'\u202f')
      code = U' ';
    if (code == U'\u2212' || (code >= U'\u2010' && code <= U'\u2013')) code = U'-';
    if (code == U'\u2019') code = U'\'';
    if (code >= U'\uff01' && code <= U'\uff5e') code = code - U'\uff01' + U'!';
  }
  return encode_utf8(codes);
}

std::optional<Measure> parse_measure(std::string_view text) {
  std::string plain;
  if (std::ranges::any_of(text, [](char c) { return c == '\xa0' || c == '\xe2' || c == '\xef'; }))
    text = plain = with_plain_signs(text);
  text = trim(text);
  std::string typed(text.substr(0, text.starts_with('-') || text.starts_with('+') ? 1 : 0));
  text.remove_prefix(typed.size());
  const std::string_view run = text.substr(0, digits_and_marks(text));
  text.remove_prefix(run.size());

  // The decimal mark is the last mark, and stands only once.
  std::size_t mark = run.size() - 1;
  while (mark < run.size() && is_digit(run[mark])) --mark;
  if (mark >= run.size() || run[mark] == ' ' || run[mark] == '\'' || run.find(run[mark]) != mark)
    mark = run.size();
  const auto whole = ungrouped(run.substr(0, mark));
  if (!whole) return std::nullopt;
  typed += *whole;
  if (mark < run.size()) typed.append(".").append(run.substr(mark + 1));

  const std::size_t exponent = exponent_length(text);
  auto number = parse_decimal(typed.append(text.substr(0, exponent)));
  if (!number) return std::nullopt;
  const bool ambiguous = exponent == 0 && mark >= 1 && mark <= 3 && mark + 4 == run.size() &&
                         run[mark] == ',' && run.front() != '0';
  text.remove_prefix(exponent);
  return Measure{std::move(*number), std::string(text), ambiguous, changes_number(text)};
}

double real_of(const Measure& measure) {
  return measure.unrounded ? *measure.unrounded : to_real(measure.number);
}

bool is_exact_whole(double number) {
  return std::abs(number) <= 0x1p53 && number == std::trunc(number);
}

std::optional<Measure> with_number(Measure measure, double number) {
  if (!std::isfinite(number)) return std::nullopt;
  if (number == 0) number = 0;  // Zero has no sign.
  const double size = std::abs(number);
  if (is_exact_whole(number)) {
    measure.number = {number < 0, std::to_string(static_cast<std::int64_t>(size))};
  } else {
    // Rounding to twelve digits removes floating-point noise, so that a number that should end in a
    // half is later rounded as a half.
    const int digits =
        size < 1e9 || size > 0x1p53 ? 12 : std::min(static_cast<int>(std::log10(size)) + 4, 15);
    measure.number = *parse_decimal(fmt::format("{:.{}g}", number, digits));
  }
  measure.unrounded = number;
  return measure;
}

double clean_sum(double left, double right) {
  const double sum = left + right;
  const double larger = std::max(std::abs(left), std::abs(right));
  if (!(std::abs(sum) < larger / 10) || larger < 1e-200) return sum;
  if (is_exact_whole(left) && is_exact_whole(right)) return sum;
  const double steps = std::pow(10.0, 13 - std::floor(std::log10(larger)));
  return std::round(sum * steps) / steps;
}

double snapped_to_whole(double number) {
  const double size = std::abs(number);
  const double noise = std::min(size * 5e-12, std::max(1e-9, size * 2e-16));
  return std::abs(number - std::round(number)) <= noise ? std::round(number) : number;
}

std::string explain_ambiguity(const Decimal& number) {
  return fmt::format("it is ambiguous, as the comma reads two ways: {} or {}; write one of those",
                     to_string(shifted(number, 3)), to_string(number));
}

}  // namespace segbridge
