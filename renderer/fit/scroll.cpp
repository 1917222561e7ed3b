#include "renderer/fit/scroll.hpp"

#include "renderer/fit/decimal.hpp"

namespace segbridge {
namespace {

/// The last cell is let off, as many glasses have no mark at their edge.
bool every_cell_has(Symbol mark, const Typeface& face) {
  for (std::size_t cell = 0; cell == 0 || cell + 1 < face.cell_count(); ++cell) {
    if (!face.strokes(cell, mark)) return false;
  }
  return true;
}

}  // namespace

std::size_t overflow(std::string_view value, const Typeface& face) {
  if (value.size() <= face.cell_count() || parse_decimal(value)) return 0;
  value = value.substr(0, value.find_last_not_of(' ') + 1);
  if (to_symbols(value, face).size() <= face.cell_count()) return 0;
  return scroll_symbols(value, face).size() - face.cell_count();
}

std::vector<Symbol> scroll_symbols(std::string_view value, const Typeface& face) {
  const bool points = every_cell_has({U' ', true}, face);
  const bool colons = every_cell_has({U' ', false, true}, face);
  std::vector<Symbol> symbols;
  for (const Symbol symbol : to_symbols(value, face)) {
    symbols.push_back({symbol.code, symbol.point && points, symbol.colon && colons});
    // Dropping a point would turn 1.5 into 15.
    if (symbol.point && !points) symbols.push_back({U'_'});
    if (symbol.colon && !colons) symbols.push_back({U'='});
  }
  return symbols;
}

Fitted fit_scrolled(std::string_view value, const Typeface& face, std::size_t position) {
  const std::vector<Symbol> symbols = scroll_symbols(value, face);
  Fitted fitted{std::vector<FittedCell>(face.cell_count())};
  for (std::size_t cell = 0; cell < face.cell_count() && position + cell < symbols.size(); ++cell) {
    const Symbol wanted = symbols[position + cell];
    for (const Symbol symbol : {Symbol{wanted.code}, wanted}) {
      if (const auto strokes = face.strokes(cell, symbol)) fitted.cells[cell] = {symbol, *strokes};
    }
  }
  return fitted;
}

std::vector<StrokeSet> set_dots(const std::vector<Symbol>& symbols, const Typeface& face,
                                std::size_t first, std::size_t count) {
  std::vector<StrokeSet> columns;
  for (std::size_t at = first; at < first + count && at / face.pitch() < symbols.size(); ++at)
    columns.push_back(face.column(symbols[at / face.pitch()].code, at % face.pitch()));
  return columns;
}

}  // namespace segbridge
