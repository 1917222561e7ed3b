// Sets a number between a prefix and a unit, in text that fills a field exactly.
#pragma once

#include <string>

#include "renderer/fit/decimal.hpp"
#include "renderer/fit/typeface.hpp"

namespace segbridge {

/// The unit takes only spare cells, while decimals give way to the prefix. If even the whole
/// number does not fit beside the prefix, that is left out: scrolling would show a part of the
/// number.
std::string compose(const std::string& prefix, const Decimal& number, const std::string& unit,
                    const Typeface& face);

/// A dash in each cell that has one.
std::string dashes(const Typeface& face);

}  // namespace segbridge
