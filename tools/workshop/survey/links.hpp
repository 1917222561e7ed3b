// Finds the minus signs and units that stand beside a field, but that the layout does not link to
// it.
#pragma once

#include <string>
#include <vector>

#include "renderer/artwork/artwork.hpp"
#include "renderer/layout/layout.hpp"

namespace segbridge {

struct IconLink {
  std::string field;
  std::string unit;  ///< It is empty for the field's minus sign.
  std::vector<std::string> icons;
};

/// An icon with a position belongs to the nearest field, if that is near. One without belongs to
/// the only field, or to the one that it is named after. Where that leaves a doubt, there is no
/// link.
std::vector<IconLink> missing_links(const Layout& layout, const Artwork& artwork);

/// Says what the link does: "celsius shows °C for main".
std::string to_string(const IconLink& link);

}  // namespace segbridge
