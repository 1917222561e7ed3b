// Fits a text that is more than a number or a time. A number or time inside the text is shown
// whole, or else as dashes.
#pragma once

#include <string_view>

#include "renderer/fit/fitted.hpp"

namespace segbridge {

/// Places a value that fills the field exactly, if each cell has the strokes and marks for it.
bool place_as_typed(std::string_view value, const Typeface& face, Fitted& fitted);

/// On entry, `fitted` must hold a blank for each cell. If the text is too long for the field, this
/// also sets Fitted::strip, for scrolling.
void fit_text(std::string_view text, const Typeface& face, Fitted& fitted);

}  // namespace segbridge
