// Finds the numbers, times and dates in a text, none of which may be shown in part.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace segbridge {

/// A number with its sign, a time, a date or an address: from `first` up to `end`.
struct Numeral {
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t unit_end = 0;  ///< The end of the unit after it; `end` if it has none.
  /// Whether it is several numbers in a row: an IP or MAC address, or a version.
  bool is_address = false;
};

/// Finds the numerals in the text, in linear time. Their positions count bytes.
std::vector<Numeral> find_numerals(std::string_view text);

/// A numeral as a text with its sign and unit, and what stands around its digits.
struct WrittenNumber {
  std::string text;
  std::string_view before, after;
};

/// The numerals of a text that has been through with_plain_signs(): `48.3'C` from `temp=48.3'C`,
/// and `-0.25` from `-$0.25`. Digits within a word, as in `CO2`, do not count.
std::vector<WrittenNumber> numbers_in(std::string_view text);

}  // namespace segbridge
