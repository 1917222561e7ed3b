#include "renderer/fit/fitted.hpp"

#include <algorithm>

#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

std::u32string stand_in_for(char32_t code, const Typeface& face) {
  const std::u32string nearest = nearest_characters(code);
  // An outline font's € is better than EUR.
  return nearest.size() > 1 && face.strokes(0, {code}) ? std::u32string{code} : nearest;
}

}  // namespace

std::string with_nearest_characters(std::string_view value, const Typeface& face) {
  std::u32string codes;
  for (const char32_t code : decode_utf8(value))
    codes += face.has_glyph(code) ? std::u32string{code} : stand_in_for(code, face);
  return encode_utf8(codes);
}

void append_symbols(std::string_view value, const Typeface& face, std::vector<Symbol>& symbols) {
  const std::size_t first = symbols.size();
  const auto append = [&](char32_t code) {
    if ((code != U'.' && code != U':') || face.marks_take_cells()) return symbols.push_back({code});
    bool Symbol::*const mark = code == U'.' ? &Symbol::point : &Symbol::colon;
    if (symbols.size() == first || symbols.back().*mark) symbols.emplace_back();
    symbols.back().*mark = true;
  };
  while (!value.empty()) {
    if (value.front() >= ' ' && value.front() <= '~') {
      append(static_cast<char32_t>(value.front()));
      value.remove_prefix(1);
    } else if (const char32_t code = take_character(value); face.has_glyph(code)) {
      append(code);
    } else {
      std::ranges::for_each(stand_in_for(code, face), append);
    }
  }
}

std::vector<Symbol> to_symbols(std::string_view value, const Typeface& face) {
  std::vector<Symbol> symbols;
  symbols.reserve(value.size());
  append_symbols(value, face, symbols);
  return symbols;
}

std::vector<Numeral> find_numerals(std::span<const Symbol> symbols) {
  std::string text;
  std::vector<std::size_t> symbol_of_byte;
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    text += encode_utf8(symbols[i].code);
    if (symbols[i].point) text += '.';
    if (symbols[i].colon) text += ':';
    symbol_of_byte.resize(text.size(), i);
  }
  std::vector<Numeral> numerals = find_numerals(text);
  for (Numeral& numeral : numerals) {
    numeral.first = symbol_of_byte[numeral.first];
    numeral.end = symbol_of_byte[numeral.end - 1] + 1;
    numeral.unit_end = symbol_of_byte[numeral.unit_end - 1] + 1;
  }
  return numerals;
}

bool place_right(std::span<const Symbol> symbols, const Typeface& face, Fitted& fitted,
                 std::size_t leftmost) {
  if (leftmost + symbols.size() > face.cell_count()) return false;
  for (std::size_t first = face.cell_count() - symbols.size() + 1; first-- > leftmost;) {
    std::size_t placed = 0;
    for (; placed < symbols.size(); ++placed) {
      const auto strokes = face.strokes(first + placed, symbols[placed]);
      if (!strokes) break;
      fitted.cells[first + placed] = {symbols[placed], *strokes};
    }
    if (placed == symbols.size()) return true;
    while (placed-- > 0) fitted.cells[first + placed] = {};
  }
  return false;
}

void show_dashes(std::size_t first, std::size_t end, const Typeface& face, Fitted& fitted) {
  fitted.has_dashes = true;
  for (std::size_t cell = first; cell < end; ++cell) {
    const auto dash = face.strokes(cell, {U'-'});
    fitted.cells[cell] = dash ? FittedCell{{U'-'}, *dash} : FittedCell{};
  }
}

Dots dots_of(const Fitted& fitted, const Typeface& face) {
  const Typeface font = fitted.is_narrow ? *face.narrow() : face;
  Dots dots(face.columns());
  for (std::size_t cell = 0; cell < fitted.cells.size(); ++cell) {
    font.draw(fitted.cells[cell].symbol.code,
              fitted.starts.empty() ? static_cast<std::ptrdiff_t>(cell * face.pitch())
                                    : fitted.starts[cell],
              dots);
  }
  return dots;
}

std::string to_string(const Fitted& fitted) {
  std::string text = fitted.minus ? "-" : "";
  for (const FittedCell& cell : fitted.cells) {
    text += encode_utf8(cell.symbol.code);
    if (cell.symbol.point) text += '.';
    if (cell.symbol.colon) text += ':';
  }
  return text;
}

}  // namespace segbridge
