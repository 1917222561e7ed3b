#include "tools/workshop/learn/shown_text.hpp"

#include <algorithm>

#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

std::vector<Symbol> symbols_in(std::u32string_view text) {
  std::vector<Symbol> symbols;
  for (const char32_t code : text) {
    const bool is_point = code == U'.' || code == U',';
    if (!is_point && code != U':') {
      symbols.push_back({code});
      continue;
    }
    if (symbols.empty()) symbols.emplace_back();
    (is_point ? symbols.back().point : symbols.back().colon) = true;
  }
  return symbols;
}

std::size_t decimals_in(const std::vector<Symbol>& digits) {
  const auto point = std::ranges::find_if(digits, &Symbol::point);
  return point == digits.end() ? 0 : static_cast<std::size_t>(digits.end() - point) - 1;
}

bool is_word(const ShownText& text, const Habit& habit) {
  return habit.shows_letters && !text.whole.empty() && (!text.is_number || !text.unit.empty());
}

/// Returns the symbols of a number, from its first lit cell to the field's last cell.
std::vector<Symbol> set_number(const ShownText& text, const Habit& habit,
                               std::size_t most_decimals) {
  std::vector<Symbol> symbols = text.digits;
  if (habit.lost_zeros && most_decimals > 0) {
    const std::size_t decimals = decimals_in(symbols);
    if (decimals == 0) symbols.back().point = true;
    symbols.insert(symbols.end(), most_decimals - decimals, {U'0'});
  }
  if (habit.alignment == Habit::Alignment::point && decimals_in(symbols) > 0)
    symbols.resize(symbols.size() + most_decimals - decimals_in(symbols));
  if (text.is_negative && habit.sign != Habit::Sign::icon) symbols.insert(symbols.begin(), {U'-'});
  return symbols;
}

void pad(std::vector<Symbol>& symbols, std::size_t width, const ShownText& text,
         const Habit& habit) {
  if (is_word(text, habit) || habit.alignment == Habit::Alignment::left)
    return symbols.resize(width);
  const bool sign_stays = text.is_negative && habit.sign == Habit::Sign::first_cell;
  symbols.insert(symbols.begin() + (sign_stays ? 1 : 0), width - symbols.size(),
                 {habit.pads_with_zeros ? U'0' : U' '});
}

}  // namespace

ShownText parse_shown(std::string_view text) {
  std::u32string codes = decode_utf8(text);
  for (const char32_t dash : std::u32string_view(U"−‐‑‒–—"))
    std::ranges::replace(codes, dash, U'-');
  ShownText shown{.whole = symbols_in(codes)};
  const std::size_t first = codes.find_first_not_of(U"+- ");
  const std::size_t last = codes.find_last_of(U"0123456789");
  if (last == std::u32string::npos || codes.find_first_not_of(U"0123456789.,: ", first) < last ||
      codes.find_first_of(U"+-", 1) < first || codes.back() == U'-')
    return shown;
  const std::size_t end = last + (codes[last + 1] == U'.' ? 2 : 1);
  shown.is_number = true;
  shown.is_negative = codes.front() == U'-';
  shown.digits = symbols_in(std::u32string_view(codes).substr(first, end - first));
  shown.unit = trim(encode_utf8(codes.substr(end)));
  return shown;
}

std::vector<std::vector<Symbol>> set_in_cells(std::span<const ShownText> shown,
                                              const Habit& habit) {
  std::size_t most_decimals = 0, width = 0;
  for (const ShownText& text : shown)
    most_decimals = std::max(most_decimals, decimals_in(text.digits));
  std::vector<std::vector<Symbol>> rows(shown.size());
  for (std::size_t sample = 0; sample < shown.size(); ++sample) {
    const ShownText& text = shown[sample];
    if (text.is_number) rows[sample] = set_number(text, habit, most_decimals);
    if (is_word(text, habit)) rows[sample] = text.whole;
    width = std::max(width, rows[sample].size());
  }
  for (std::size_t sample = 0; sample < shown.size(); ++sample) {
    if (!rows[sample].empty()) pad(rows[sample], width, shown[sample], habit);
  }
  return rows;
}

std::vector<CellRecord> record_cells(std::span<const ShownText> shown, const Habit& habit) {
  const std::vector<std::vector<Symbol>> rows = set_in_cells(shown, habit);
  std::vector<CellRecord> cells;
  for (std::size_t sample = 0; sample < shown.size(); ++sample) {
    cells.resize(std::max(cells.size(), rows[sample].size()));
    for (std::size_t cell = 0; cell < rows[sample].size(); ++cell) {
      const Symbol symbol = rows[sample][cell];
      cells[cell].characters[symbol.code].add(sample);
      cells[cell].colon.add(sample, symbol.colon);
      // The point may be the colon's lower dot, so a lit colon does not prove that the point is
      // dark.
      if (symbol.point || !symbol.colon) cells[cell].point.add(sample, symbol.point);
    }
  }
  return cells;
}

}  // namespace segbridge
