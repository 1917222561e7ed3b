#include "renderer/fit/fit_time.hpp"

#include <algorithm>
#include <array>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

bool place_groups(const TypedTime& time, std::string_view unit, Room room, const Typeface& face,
                  Fitted& fitted) {
  const std::string sign = time.negative && !face.has_minus_icon() ? "-" : "";
  // The marks to try for the first and the second colon, with the best pair first.
  constexpr std::array<std::string_view, 9> stand_ins = {"::", ":.", ".:", "..", "--",
                                                         ":-", "-:", "-.", ".-"};
  for (const std::string_view marks : stand_ins) {
    if (time.prefers_points && marks.find(':') != std::string_view::npos) continue;
    std::string groups = time.groups;
    groups[time.groups.rfind(':')] = marks[1];
    groups[time.groups.find(':')] = marks[0];
    if (place_with_unit(sign + groups.append(time.fraction), unit, room, face, fitted)) return true;
  }
  std::string digits = sign + time.groups;
  std::erase(digits, ':');
  fitted.is_shortened = true;
  return room.leftmost == 0 && !room.needs_unit && time.fraction.empty() &&
         digits.size() == face.cell_count() && place_right(to_symbols(digits, face), face, fitted);
}

}  // namespace

bool fit_time(const TypedTime& time, Room room, const Typeface& face, Fitted& fitted) {
  const auto listed = find_listed_unit(trim(time.unit), face);
  if (listed && listed->is_same) fitted.unit = listed->index;
  room.needs_unit = room.needs_unit && !fitted.unit;
  fitted.minus = time.negative && face.has_minus_icon();
  return place_groups(time, fitted.unit ? std::string_view() : time.unit, room, face, fitted);
}

Fitted without_separators(Fitted fitted, const Typeface& face) {
  bool after_digit = false;
  for (std::size_t cell = 0; cell < fitted.cells.size(); ++cell) {
    char32_t code = fitted.cells[cell].symbol.code;
    if (after_digit && (code == U':' || code == U'.' || code == U'-')) code = U' ';
    after_digit = is_digit(code);
    fitted.cells[cell] = {{code}, face.strokes(cell, {code}).value_or(0)};
  }
  return fitted;
}

}  // namespace segbridge
