// A glass's shapes from the SVG file that its layout names.
#pragma once

#include <optional>

#include "renderer/artwork/artwork.hpp"

namespace segbridge {

/// `nullopt` in a build without SVG, which then draws the automatic shapes.
std::optional<Artwork> load_svg_artwork(const Layout& layout);

}  // namespace segbridge
