// What a sample says that a field showed, and the ways in which that may have stood in the cells.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "renderer/fit/typeface.hpp"
#include "tools/workshop/learn/evidence.hpp"

namespace segbridge {

struct ShownText {
  bool is_number = false;
  bool is_negative = false;
  std::vector<Symbol> digits;  ///< Of a number, without its sign and its unit.
  std::string unit;
  std::vector<Symbol> whole;  ///< Every character, as a field that shows letters has them.
};

ShownText parse_shown(std::string_view text);

/// One guess at how the device sets its values.
struct Habit {
  enum class Alignment { right, point, left };
  enum class Sign { before_digits, icon, first_cell };

  Alignment alignment = Alignment::right;
  Sign sign = Sign::before_digits;
  bool pads_with_zeros = false;
  bool lost_zeros = false;     ///< The table has 57 for 57.0, as a spreadsheet saves it.
  bool shows_letters = false;  ///< The cells show letters, with the shapes of the bundled font.
};

/// What each cell showed in each sample. The list is empty for a sample that does not suit the
/// habit.
std::vector<std::vector<Symbol>> set_in_cells(std::span<const ShownText> shown, const Habit& habit);

/// In which samples one cell showed what.
struct CellRecord {
  std::map<char32_t, SampleSet> characters;
  Pattern point, colon;
};

/// The cells from the left. There are none if no sample suits the habit.
std::vector<CellRecord> record_cells(std::span<const ShownText> shown, const Habit& habit);

}  // namespace segbridge
