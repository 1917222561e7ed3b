// The shapes of icons and bars.
#pragma once

#include "renderer/artwork/artwork.hpp"
#include "renderer/artwork/legends.hpp"

namespace segbridge {

ElementArt draw_icon(const Legend& legend);

/// Draws a bar, together with its outline icon if it has one.
ElementArt draw_bar(const Bar& bar, const std::vector<Icon>& icons);

/// Draws the segments with the shapes that the layout gives them. Returns `nullopt` if it gives
/// none.
std::optional<ElementArt> draw_own_shapes(const std::vector<SegmentId>& ids,
                                          const std::vector<Segment>& segments);

}  // namespace segbridge
