// Draws glyphs and icons into the segment bitmap, samples it, and remembers the result.
#pragma once

#include <unordered_map>
#include <vector>

#include "renderer/artwork/artwork.hpp"
#include "renderer/artwork/segment_probes.hpp"
#include "renderer/graphics/sampler.hpp"

namespace segbridge {

/// The layout and artwork must outlive it.
class Rasterizer {
 public:
  Rasterizer(const Layout& layout, const Artwork& artwork);

  void draw_glyph(std::size_t field, std::size_t cell, StrokeSet strokes, Frame& frame);

  /// An icon, or a step of a bar.
  void draw_segment(SegmentId segment, Frame& frame);

  /// How often Cairo has drawn; a cached glyph does not count.
  std::size_t drawings() const { return drawings_; }

 private:
  /// Bit i stands for part i of a cell.
  using PartSet = std::uint32_t;

  /// What a cell showed last. From frame to frame, most cells stay as they are.
  struct LastGlyph {
    StrokeSet strokes = 0;
    std::vector<Bit> bits;
  };

  PartSet expose(const std::vector<Cell::Part>& parts, StrokeSet strokes);

  const Layout& layout_;
  const Artwork& artwork_;
  Bitmap bitmap_;
  SegmentProbes probes_;
  std::vector<std::vector<std::size_t>> cell_shapes_;           ///< By field and cell.
  std::vector<std::unordered_map<StrokeSet, PartSet>> glyphs_;  ///< By cell shape.
  std::vector<std::optional<bool>> singles_;                    ///< By segment.
  std::vector<std::vector<LastGlyph>> last_drawn_;              ///< By field and cell.
  std::size_t drawings_ = 0;
};

}  // namespace segbridge
