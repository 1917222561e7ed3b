#include "renderer/raster/rasterizer.hpp"

#include <bit>
#include <map>

namespace segbridge {
namespace {

/// Cells of one field look alike when they have the same parts, tied to each other in the same way.
std::vector<std::size_t> shape_key(const Cell& cell, const std::vector<Segment>& segments) {
  std::vector<std::size_t> key;
  for (const Cell::Part& part : cell.parts) {
    std::size_t first = 0;
    while (segments[cell.parts[first].segment].bits != segments[part.segment].bits) ++first;
    key.insert(key.end(), {static_cast<std::size_t>(part.stroke), first});
  }
  return key;
}

}  // namespace

Rasterizer::Rasterizer(const Layout& layout, const Artwork& artwork)
    : layout_(layout),
      artwork_(artwork),
      bitmap_(static_cast<int>(artwork.width), static_cast<int>(artwork.height)),
      probes_(artwork.shapes),
      singles_(layout.segments.size()) {
  for (const Field& field : layout.fields) {
    std::map<std::vector<std::size_t>, std::size_t> known;
    last_drawn_.emplace_back(field.cells.size());
    std::vector<std::size_t>& shapes = cell_shapes_.emplace_back();
    for (const Cell& cell : field.cells) {
      const auto [entry, fresh] =
          known.try_emplace(shape_key(cell, layout.segments), glyphs_.size());
      if (fresh) glyphs_.emplace_back();
      shapes.push_back(entry->second);
    }
  }
}

void Rasterizer::draw_glyph(std::size_t field, std::size_t cell, StrokeSet strokes, Frame& frame) {
  if (strokes == 0) return;
  const std::vector<Cell::Part>& parts = layout_.fields[field].cells[cell].parts;
  LastGlyph& last = last_drawn_[field][cell];
  if (last.strokes != strokes) {
    auto& cache = glyphs_[cell_shapes_[field][cell]];
    auto glyph = cache.find(strokes);
    if (glyph == cache.end()) glyph = cache.emplace(strokes, expose(parts, strokes)).first;
    last.strokes = strokes;
    last.bits.clear();
    for (PartSet rest = glyph->second; rest != 0; rest &= rest - 1) {
      const SegmentId segment = parts[static_cast<std::size_t>(std::countr_zero(rest))].segment;
      for (const Bit bit : layout_.segments[segment].bits) last.bits.push_back(bit);
    }
  }
  for (const Bit bit : last.bits) frame.set(bit);
}

void Rasterizer::draw_segment(SegmentId segment, Frame& frame) {
  std::optional<bool>& lit = singles_[segment];
  if (!lit) lit = expose({{Stroke::a, segment}}, set_of(Stroke::a)) != 0;
  if (*lit) light(layout_.segments[segment], frame);
}

Rasterizer::PartSet Rasterizer::expose(const std::vector<Cell::Part>& parts, StrokeSet strokes) {
  ++drawings_;
  PartSet lit = 0;
  // Shapes may overlap, so each part is drawn and sampled alone.
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (!contains(strokes, parts[i].stroke)) continue;
    const Shape& shape = artwork_.shapes[parts[i].segment];
    bitmap_.fill(shape);
    if (sample(bitmap_, probes_.of(parts[i].segment))) lit |= PartSet{1} << i;
    bitmap_.erase(shape.bounds());
  }
  return lit;
}

}  // namespace segbridge
