// Decides which number of a text is the reading, by the unit that the source wants.
#pragma once

#include <string_view>

#include "renderer/reading/numerals.hpp"
#include "renderer/reading/reading.hpp"

namespace segbridge {

/// One number of a text, with the unit that the words beside it give it.
struct JudgedNumber {
  enum class Sort {
    right,    ///< Its unit is of the wanted kind.
    bare,     ///< It has no unit, or one that may as well be a word, as `in` may.
    foreign,  ///< Its unit does not convert to the wanted one.
    other,    ///< It is a time, a date or an address.
  };

  Reading reading;
  Sort sort = Sort::other;
};

/// Judges the number against the wanted unit, which may be empty.
JudgedNumber judge_number(const WrittenNumber& number, std::string_view wanted);

struct WantedNumber {
  std::string_view unit;
  bool is_scaled = false;  ///< Whether a `scale` may convert from a unit of another kind.
};

/// The reading if it is a number, and otherwise the number that its text gives, or none. The none
/// is a failed read for markup, for an error's report, and for a number that measures something
/// else.
Reading number_among_words(const Reading& reading, const WantedNumber& wanted);

}  // namespace segbridge
