// What the text of one cell says when it heads a row or a column: a COM, a SEG or a pin.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace segbridge::tables {

enum class Role {
  empty,
  nothing,    ///< A filler, such as `--` or `NC`.
  stroke,     ///< Names strokes of a digit.
  com,        ///< `COM1`, `BP0`, `10 - COM1`
  seg,        ///< `SEG3`
  short_seg,  ///< `S3`, which is also a common name for an icon.
  number,     ///< `3`, `Pin 3`, `0x03`
  other
};

struct Label {
  Role role = Role::empty;
  /// The number of the COM, SEG or pin. For Role::stroke, it is how many names the cell holds.
  int number = 0;

  bool is_pin() const { return role >= Role::seg && role <= Role::number; }
  bool is_heading() const { return role == Role::com || is_pin(); }
  bool is_name() const { return role == Role::stroke || role > Role::com; }
};

/// Classifies a cell's text. The result is never Role::stroke, as only the whole table can tell
/// that.
Label label_of(std::string_view text);

/// Returns the text without the quotes or brackets around it, and without a footnote's mark.
std::string_view unwrapped(std::string_view text);

/// The runs of letters and the runs of digits, in lower case: `LCD_Com1` gives lcd, com and 1.
std::vector<std::string> runs_in(std::string_view text);

/// The value of a run of up to five digits.
std::optional<int> run_number(std::string_view run);

/// The number in `C1` or `bit 3`, given the words that may stand for COM.
std::optional<int> terse_com(std::string_view text, std::initializer_list<std::string_view> words);

/// Whether one of the text's runs is among the words.
bool mentions(std::string_view text, std::initializer_list<std::string_view> words);

}  // namespace segbridge::tables
