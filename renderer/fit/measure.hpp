// A number as people write it, with a decimal comma or grouped thousands, and the unit after it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "renderer/fit/decimal.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {

struct Measure {
  Decimal number;
  /// Whatever follows the number, with the space before it. is_unit() says whether it is a unit.
  std::string unit;
  /// The typed form is like `104,250`, whose comma may as well group thousands. `number` takes it
  /// as a decimal mark.
  bool ambiguous = false;
};

/// Takes what parse_decimal() does, and `21,5`, `12,345.6`, `1.234,5`, `1 234 567` and `1'234`.
/// `nullopt` unless the text starts with a number; a date or an IP address is none.
std::optional<Measure> parse_measure(std::string_view text);

/// "it reads two ways, as 104250 and as 104.250; ...".
std::string explain_ambiguity(const Decimal& number);

/// With `-`, `'` and a space in place of their typographic forms.
std::string with_plain_signs(std::string_view text);

/// How many digits stand in a row from `at` on.
std::size_t digits_at(std::string_view text, std::size_t at);

}  // namespace segbridge
