// Finds the outlines of what a renderer has painted.
#pragma once

#include "renderer/graphics/picture_view.hpp"
#include "renderer/graphics/shape.hpp"

namespace segbridge {

/// The outlines at that level in a picture of one byte to the pixel, in pixels and finer. A hole
/// winds against the outline around it.
Shape trace_outlines(const PictureView& coverage, int level);

}  // namespace segbridge
