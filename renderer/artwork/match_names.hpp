// Finds which elements of an SVG are which segments.
#pragma once

#include "renderer/artwork/svg_index.hpp"
#include "renderer/layout/layout.hpp"

namespace segbridge {

struct Match {
  std::size_t element;
  SegmentId segment;
};

/// In the order of the elements. Throws InputError if a segment has none.
std::vector<Match> match_names(const SvgIndex& index, const Layout& layout);

}  // namespace segbridge
