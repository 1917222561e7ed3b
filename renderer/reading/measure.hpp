// A number as people write it, with a decimal comma or grouped thousands, and the unit after it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "renderer/reading/decimal.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {

struct Measure {
  Decimal number;
  /// Whatever follows the number, with the space before it. is_unit() says whether it is a unit.
  std::string unit;
  /// Whether the number was typed like `104,250`, where the comma could be a decimal mark or could
  /// group thousands. `number` takes it as a decimal mark.
  bool ambiguous = false;
  /// Whether the text after the number changes its value, as in `250k`. The glass must then not
  /// leave that text out.
  bool needs_unit = false;
  /// Whether this is a difference of temperatures. A difference of 10 °C is 18 °F, and not 50 °F.
  bool is_difference = false;
  /// Whether `decimals` has rounded the number away from zero. A final 5 then stands for a little
  /// less than a half, and must not be rounded up again.
  bool was_rounded_up = false;
  /// A computed number before it was rounded to twelve digits, so that `1 / 3 * 3` is 1.
  std::optional<double> unrounded;

  bool operator==(const Measure&) const = default;
};

/// Parses a number and its unit. It accepts what parse_decimal() does, and also `21,5`, `12,345.6`,
/// `1.234,5`, `1 234 567` and `1'234`. Returns `nullopt` unless the text starts with a number. A
/// date or an IP address does not count as one.
std::optional<Measure> parse_measure(std::string_view text);

/// The number for computing with. It is infinite if a double cannot hold it.
double real_of(const Measure& measure);

/// Whether the number is whole, and so small that a double holds every whole number up to it.
bool is_exact_whole(double number);

/// Returns the measure with its number replaced by `number`. That is rounded to twelve digits, but
/// keeps its thousandths as far as a double has them. Returns `nullopt` if it is not finite.
std::optional<Measure> with_number(Measure measure, double number);

/// The sum without the noise of binary arithmetic, so that 1234.1 - 1234 is 0.1.
double clean_sum(double left, double right);

/// The nearest whole number if only the noise of binary arithmetic is between them, as for
/// 0.3 / 0.1. Any other number stays as it is.
double snapped_to_whole(double number);

/// Explains an ambiguous number: "it reads two ways, as 104250 and as 104.250; ...".
std::string explain_ambiguity(const Decimal& number);

/// Returns the text with ASCII in place of typographic signs, typographic spaces and full-width
/// digits.
std::string with_plain_signs(std::string_view text);

/// How many digits stand in a row from `at` on.
std::size_t digits_at(std::string_view text, std::size_t at);

}  // namespace segbridge
