// Finds what an expression may say, and yet most likely does not mean.
#pragma once

#include <functional>

#include "renderer/expression/expression.hpp"

namespace segbridge {

/// Returns a warning for each such place. `expression_of` gives a source's own expression.
std::vector<std::string> warnings_on(
    const Expression& expression,
    const std::function<const Expression&(std::size_t source)>& expression_of);

}  // namespace segbridge
