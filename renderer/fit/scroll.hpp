// Moves text that is too long through a field. A number by itself never scrolls.
#pragma once

#include "renderer/fit/fit.hpp"

namespace segbridge {

/// The cells that the value would need beyond the field's own; 0 if it is not to scroll.
std::size_t overflow(std::string_view value, const Typeface& face);

/// The text as it passes through the field. Unless every cell has a mark, the mark takes a cell.
std::vector<Symbol> scroll_symbols(std::string_view value, const Typeface& face);

Fitted fit_scrolled(std::string_view value, const Typeface& face, std::size_t position);

/// `count` columns of a matrix's text, from column `first`.
std::vector<StrokeSet> set_dots(const std::vector<Symbol>& symbols, const Typeface& face,
                                std::size_t first, std::size_t count);

}  // namespace segbridge
