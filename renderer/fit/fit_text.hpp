// Fits text that is not just a number. A number inside it is shown whole or as dashes.
#pragma once

#include <span>

#include "renderer/fit/fit.hpp"

namespace segbridge {

/// `fitted` starts with a blank for each cell.
void fit_text(std::span<const Symbol> symbols, const Typeface& face, Fitted& fitted);

/// Fills the cells from `first` up to `end`; one that has no dash goes blank.
void show_dashes(std::size_t first, std::size_t end, const Typeface& face, Fitted& fitted);

}  // namespace segbridge
