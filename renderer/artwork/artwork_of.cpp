#include "renderer/artwork/artwork_of.hpp"

#include <algorithm>

#include "renderer/artwork/overlaps.hpp"
#include "renderer/artwork/segment_probes.hpp"
#include "renderer/artwork/shift.hpp"
#include "renderer/artwork/svg_artwork.hpp"

namespace segbridge {
namespace {

/// Down to this height, the lines of every symbol are thick enough to be sampled.
constexpr double safe_height = 16;

bool has_own_shapes(const Layout& layout) {
  return std::ranges::any_of(layout.segments,
                             [](const Segment& segment) { return segment.shape.has_value(); }) ||
         std::ranges::any_of(elements_of(layout),
                             [](const Element* element) {
                               return element->width ||
                                      element->height.value_or(safe_height) < safe_height;
                             }) ||
         std::ranges::any_of(layout.fields, [](const Field& field) {
           return field.pitch || field.slant || field.small_from || field.thickness;
         });
}

/// Throws InputError for a segment that the sampler cannot see, because it would never light.
void require_visible(const Layout& layout, SegmentProbes& probes) {
  for (SegmentId id = 0; id < layout.segments.size(); ++id) {
    const Segment& segment = layout.segments[id];
    if (probes.of(id).empty())
      throw InputError(
          segment.place,
          segment.name + ": its shape is hidden, off the page, or thinner than one unit");
  }
}

/// Turns the artwork by 180 degrees. Words move with their segments, but stay upright to be
/// legible.
Artwork upside_down(Artwork artwork) {
  const Point corner{artwork.width, artwork.height};
  const auto turn_shape = [&](Shape& shape) { shape = shape.placed(corner, -1); };
  const auto turn_box = [&](Box& box) {
    box = {corner.x - box.right(), corner.y - box.bottom(), box.width, box.height};
  };
  std::ranges::for_each(artwork.shapes, turn_shape);
  std::ranges::for_each(artwork.letterings, turn_box, &Lettering::box);
  turn_shape(artwork.print);
  turn_shape(artwork.unwired);
  turn_box(artwork.window);
  artwork.origin = {corner.x - artwork.origin.x, corner.y - artwork.origin.y};
  return artwork;
}

}  // namespace

Box bounds_of(const Field& field, const Artwork& artwork) {
  Shape all;
  for (const SegmentId id : segments_in(field)) all.add(artwork.shapes[id]);
  return all.bounds();
}

Artwork artwork_of(const Layout& layout) {
  if (layout.unturned) return upside_down(artwork_of(*layout.unturned));
  auto drawn = layout.artwork.empty() ? std::nullopt : load_svg_artwork(layout);
  Artwork artwork = drawn ? std::move(*drawn) : arrange(layout);
  shift_elements(layout, artwork);
  const bool is_own = drawn || has_own_shapes(layout);
  SegmentProbes probes(artwork.shapes);
  if (is_own) require_visible(layout, probes);
  for (std::string& note : find_overlaps(layout, artwork, probes, is_own))
    artwork.notes.push_back(std::move(note));
  return artwork;
}

}  // namespace segbridge
