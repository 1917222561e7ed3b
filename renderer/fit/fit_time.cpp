#include "renderer/fit/fit_time.hpp"

#include <algorithm>
#include <array>

#include "renderer/fit/fit_number.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

bool place_time(const Time& time, std::string_view unit, const Typeface& face, Fitted& fitted) {
  const std::string sign = time.negative && !face.has_minus_icon() ? "-" : "";
  // What stands for the first colon and for the second, best first.
  constexpr std::array<std::string_view, 9> stand_ins = {"::", ":.", ".:", "..", "--",
                                                         ":-", "-:", "-.", ".-"};
  for (const std::string_view marks : stand_ins) {
    if (time.prefers_points && marks.find(':') != std::string_view::npos) continue;
    std::string groups = time.groups;
    groups[time.groups.rfind(':')] = marks[1];
    groups[time.groups.find(':')] = marks[0];
    if (place_with_unit(sign + groups.append(time.fraction), unit, face, fitted)) return true;
  }
  std::string digits = sign + time.groups;
  std::erase(digits, ':');
  return time.fraction.empty() && digits.size() == face.cell_count() &&
         place_right(to_symbols(digits, face), face, fitted);
}

}  // namespace

std::optional<Time> parse_time(std::string_view text, bool by_points) {
  if (!by_points && text.find(':') == std::string_view::npos) return std::nullopt;
  text = trim(text);
  Time time{text.starts_with('-')};
  if (time.negative) text.remove_prefix(1);
  std::size_t end = digits_at(text, 0);
  if (end == 0 || end == text.size()) return std::nullopt;
  const char mark = by_points && text[end] == '.' ? '.' : ':';
  const std::size_t hours = end;
  while (end < hours + 6 && digits_at(text, end + 1) == 2 && text[end] == mark) end += 3;
  if (end == hours) return std::nullopt;
  time.groups = text.substr(0, end);
  std::ranges::replace(time.groups, '.', ':');
  time.prefers_points = mark == '.';
  text.remove_prefix(end);
  if (mark == ':' && text.starts_with('.') && digits_at(text, 1) > 0)
    time.fraction = text.substr(0, 1 + digits_at(text, 1));
  time.unit = text.substr(time.fraction.size());
  return time;
}

void fit_time(const Time& time, const Typeface& face, Fitted& fitted) {
  const auto listed = find_listed_unit(trim(time.unit), face);
  if (listed && listed->shift == 0) fitted.unit = listed->index;
  if (place_time(time, fitted.unit ? std::string_view() : time.unit, face, fitted)) {
    fitted.minus = time.negative && face.has_minus_icon();
    return;
  }
  show_dashes(0, face.cell_count(), face, fitted);
  fitted.warning = "the time does not fit its " + count_of(face.cell_count(), "cell") +
                   ", so it shows as dashes";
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
