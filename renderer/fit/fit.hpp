// Fits a value into a field's cells so that the glass never shows a wrong reading.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "renderer/fit/typeface.hpp"

namespace segbridge {

struct FittedCell {
  Symbol symbol;
  StrokeSet strokes = 0;
};

struct Fitted {
  std::vector<FittedCell> cells;
  std::string warning;  ///< Empty when nothing but decimals was lost.
};

Fitted fit(std::string_view value, const Typeface& face);

/// One symbol for each cell that the value would take.
std::vector<Symbol> to_symbols(std::string_view value, const Typeface& face);

/// Whether the value fills the field exactly, and each cell has the strokes and marks for it.
bool fits_as_typed(std::string_view value, const Typeface& face);

/// One character per cell, each followed by its marks.
std::string to_string(const Fitted& fitted);

}  // namespace segbridge
