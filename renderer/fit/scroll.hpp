// Moves text that is too long through a field. Only a matrix shows a part of a number, and only
// while the text moves.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "renderer/fit/fitted.hpp"

namespace segbridge {

/// Prepares a text for scrolling. A point or colon takes a cell of its own, unless every cell has
/// that mark. A numeral that the field cannot hold becomes dashes. Returns `nullopt` if the text
/// starts with a numeral and the field can hold none of its numerals, or if the text fits without
/// scrolling. A matrix holds any numeral.
std::optional<Strip> make_strip(std::span<const Symbol> text, std::span<const Numeral> numerals,
                                const Typeface& face);

/// The part of the strip that is in view after that many steps, from 0 to Strip::last_position.
Fitted fit_scrolled(const Strip& strip, const Typeface& face, std::size_t steps);

}  // namespace segbridge
