// Reads segments back from a bitmap: a segment is on when the bitmap covers half of its shape.
#pragma once

#include <vector>

#include "renderer/graphics/bitmap.hpp"

namespace segbridge {

/// A bounded number of pixels spread through the shape, clear of its edge where it is thick enough.
/// None if it covers no pixel by half.
std::vector<Pixel> choose_probes(const Shape& shape);

bool sample(const Bitmap& bitmap, const std::vector<Pixel>& probes);

}  // namespace segbridge
