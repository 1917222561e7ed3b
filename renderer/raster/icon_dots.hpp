// Draws a pictogram on the dots of a matrix.
#pragma once

#include "renderer/font/strokes.hpp"
#include "renderer/layout/pictograms.hpp"

namespace segbridge {

/// The pictogram as large as these dots allow, in their middle and in its own proportions.
Dots icon_dots(const Pictogram& pictogram, std::size_t columns, std::size_t rows);

}  // namespace segbridge
