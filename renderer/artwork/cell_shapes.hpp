// The bevelled, slanted strokes of a field's cells.
#pragma once

#include <optional>

#include "renderer/artwork/artwork.hpp"

namespace segbridge {

ElementArt draw_field(const Field& field, const std::vector<Segment>& segments);

/// The shape of one stroke, without slant, in a cell that is 100 units high.
Shape stroke_shape(Kind kind, Stroke stroke, std::optional<double> own_thickness = std::nullopt);

}  // namespace segbridge
