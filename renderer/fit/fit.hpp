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

/// One character per cell, each followed by its marks.
std::string to_string(const Fitted& fitted);

}  // namespace segbridge
