#include "renderer/raster/rasterizer.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace segbridge {
namespace {

/// A key that is equal for the cells of a field that can share cached glyphs. Those have the same
/// parts, which share their bits in the same way.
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
    std::vector<WiredCell>& cells = cells_.emplace_back();
    for (const Cell& cell : field.cells) {
      const auto [entry, fresh] =
          known.try_emplace(shape_key(cell, layout.segments), glyphs_.size());
      if (fresh) glyphs_.emplace_back();
      cells.push_back({entry->second, wires_of(cell, layout.segments)});
    }
  }
}

std::vector<Rasterizer::Wire> Rasterizer::wires_of(const Cell& cell,
                                                   const std::vector<Segment>& segments) {
  std::vector<Wire> wires;
  for (std::size_t part = 0; part < cell.parts.size(); ++part) {
    for (const Bit bit : segments[cell.parts[part].segment].bits) {
      auto wire = std::ranges::find_if(
          wires, [&](const Wire& one) { return one.chip == bit.chip && one.seg == bit.seg; });
      if (wire == wires.end()) wire = wires.insert(wire, {bit.chip, bit.seg});
      wire->coms_of_part.at(part) |= static_cast<std::uint16_t>(1U << bit.com);
    }
  }
  return wires;
}

void Rasterizer::draw_glyph(std::size_t field, std::size_t cell, StrokeSet strokes, Frame& frame) {
  if (strokes == 0) return;
  WiredCell& wired = cells_[field][cell];
  if (wired.strokes != strokes) {
    auto& cache = glyphs_[wired.shape];
    auto glyph = cache.find(strokes);
    if (glyph == cache.end())
      glyph =
          cache.emplace(strokes, expose(layout_.fields[field].cells[cell].parts, strokes)).first;
    wired.strokes = strokes;
    for (Wire& wire : wired.wires) {
      wire.lit = 0;
      for (PartSet rest = glyph->second; rest != 0; rest &= rest - 1)
        wire.lit |= wire.coms_of_part[static_cast<std::size_t>(std::countr_zero(rest))];
    }
  }
  for (const Wire& wire : wired.wires) frame.add(wire.chip, wire.seg, wire.lit);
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
