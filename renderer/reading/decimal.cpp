#include "renderer/reading/decimal.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// The limit for an exponent. It is more places than any field has cells, so a larger exponent
/// would show the same.
constexpr std::int64_t widest_shift = 1000;

bool take(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

/// Adds one in the last place, and says whether the carry ran off the front.
bool increment(std::string& digits) {
  for (std::size_t i = digits.size(); i-- > 0;) {
    if (digits[i] != '9') {
      ++digits[i];
      return false;
    }
    digits[i] = '0';
  }
  return true;
}

bool all_zero(const std::string& digits) {
  return digits.find_first_not_of('0') == std::string::npos;
}

}  // namespace

std::optional<Decimal> parse_decimal(std::string_view text) {
  text = trim(text);
  Decimal number;
  number.negative = take(text, '-');
  if (!number.negative) take(text, '+');
  number.whole = take_digits(text);
  number.point = take(text, '.');
  number.decimals = take_digits(text);
  if (number.whole.empty() && number.decimals.empty()) return std::nullopt;
  if (number.whole.empty()) number.whole.push_back('0');
  if (text.empty()) return number;

  const bool capital = take(text, 'E');
  if (!capital && !take(text, 'e')) return std::nullopt;
  const bool left = take(text, '-');
  const bool has_sign = left || take(text, '+');
  const std::string_view exponent = take_digits(text);
  if (exponent.empty() || !text.empty() || (capital && !has_sign && !number.point))
    return std::nullopt;
  const std::int64_t limit =
      widest_shift + static_cast<std::int64_t>(number.whole.size() + number.decimals.size());
  const auto shift = static_cast<int>(std::min(parse_integer(exponent).value_or(limit), limit));
  return shifted(std::move(number), left ? -shift : shift);
}

Decimal shifted(Decimal number, int places) {
  const auto shift = static_cast<std::size_t>(std::abs(places));
  std::string digits = number.whole + number.decimals;
  if (places < 0) digits.insert(0, shift, '0');
  if (places > 0) digits.append(shift - std::min(shift, number.decimals.size()), '0');
  const std::size_t point = number.whole.size() + (places < 0 ? 0 : shift);
  number.whole = digits.substr(0, point);
  number.whole.erase(0, std::min(number.whole.find_first_not_of('0'), point - 1));
  number.decimals = digits.substr(point);
  number.point = !number.decimals.empty();
  return number;
}

Decimal rounded(const Decimal& number, std::size_t places) {
  Decimal result{number.negative, number.whole, places > 0, number.decimals.substr(0, places)};
  if (places >= number.decimals.size()) return result;
  if (number.decimals[places] >= '5' && increment(result.decimals) && increment(result.whole)) {
    result.whole.insert(result.whole.begin(), '1');
  }
  if (all_zero(result.whole) && all_zero(result.decimals)) result.negative = false;
  return result;
}

double to_real(const Decimal& number) {
  // A double holds up to fifteen digits and their power of ten exactly, so one division gives the
  // correctly rounded result.
  if (number.whole.size() + number.decimals.size() <= 15) {
    double digits = 0;
    double power = 1;
    for (const char digit : number.whole) digits = 10 * digits + (digit - '0');
    for (const char digit : number.decimals) {
      digits = 10 * digits + (digit - '0');
      power *= 10;
    }
    return (number.negative ? -digits : digits) / power;
  }
  if (const auto real = parse_real(to_string(number))) return *real;
  return all_zero(number.whole) ? 0 : (number.negative ? -HUGE_VAL : HUGE_VAL);
}

std::string to_string(const Decimal& number) {
  std::string text;
  if (number.negative) text += '-';
  text += number.whole;
  if (number.point) text += '.';
  text += number.decimals;
  return text;
}

}  // namespace segbridge
