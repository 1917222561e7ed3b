#include "renderer/artwork/overlaps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "renderer/graphics/bitmap.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_warnings = 20;
/// The level, out of 255, from which a pixel counts as covered. A neighbour that only touches a
/// thin shape stays below it.
constexpr int covered_level = 224;

/// The element that each segment belongs to, by SegmentId.
std::vector<const Element*> owners_in(const Layout& layout) {
  std::vector<const Element*> owners(layout.segments.size());
  for (const Field& field : layout.fields) {
    for (const SegmentId id : segments_in(field)) owners[id] = &field;
  }
  for (const Icon& icon : layout.icons) owners[icon.segment] = &icon;
  for (const Bar& bar : layout.bars) {
    for (const SegmentId id : bar.steps) owners[id] = &bar;
  }
  return owners;
}

bool share_a_bit(const Segment& one, const Segment& other) {
  return std::ranges::find_first_of(one.bits, other.bits) != one.bits.end();
}

}  // namespace

std::vector<std::string> find_overlaps(const Layout& layout, const Artwork& artwork,
                                       SegmentProbes& probes, bool within_elements) {
  const auto boxes = list_of<Box>(artwork.shapes, &Shape::bounds);
  const std::vector<const Element*> owners = owners_in(layout);
  Bitmap bitmap(static_cast<int>(artwork.width), static_cast<int>(artwork.height));
  const auto is_covered = [&](Pixel probe) { return bitmap.at(probe) >= covered_level; };
  std::set<std::pair<const Element*, const Element*>> reported;
  std::vector<std::string> warnings;
  for (SegmentId upper = 0; upper < boxes.size(); ++upper) {
    bool is_drawn = false;
    for (SegmentId lower = 0; lower < boxes.size(); ++lower) {
      if ((owners[upper] == owners[lower] && !within_elements) ||
          !overlap(boxes[upper], boxes[lower]))
        continue;
      const auto [first, second] = std::minmax(upper, lower);
      const Segment& earlier = layout.segments[first];
      const Segment& later = layout.segments[second];
      const std::pair elements(owners[first], owners[second]);
      if (reported.contains(elements) || share_a_bit(earlier, later)) continue;
      if (!is_drawn) {
        bitmap.fill(artwork.shapes[upper]);
        is_drawn = true;
      }
      if (std::ranges::none_of(probes.of(lower), is_covered)) continue;
      reported.insert(elements);
      warnings.push_back(
          fmt::format("{}: warning: {} overlaps {} (line {}); a mirror may light both",
                      to_string(later.place), later.name, earlier.name, earlier.place.line));
      if (warnings.size() == most_warnings) return warnings;
    }
    if (is_drawn) bitmap.erase(boxes[upper]);
  }
  return warnings;
}

}  // namespace segbridge
