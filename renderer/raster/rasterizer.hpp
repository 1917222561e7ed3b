// Draws glyphs and icons into the segment bitmap, samples it, and remembers the result.
#pragma once

#include <array>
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

  /// One SEG of a cell.
  struct Wire {
    int chip = 0, seg = 0;
    std::array<std::uint16_t, stroke_count + 1> coms_of_part{};  ///< A colon may be two parts.
    unsigned lit = 0;  ///< The commons that WiredCell::strokes lights.
  };

  struct WiredCell {
    std::size_t shape = 0;  ///< An index into `glyphs_`.
    std::vector<Wire> wires;
    /// What the cell showed last. From frame to frame, most cells stay as they are.
    StrokeSet strokes = 0;
  };

  static std::vector<Wire> wires_of(const Cell& cell, const std::vector<Segment>& segments);
  PartSet expose(const std::vector<Cell::Part>& parts, StrokeSet strokes);

  const Layout& layout_;
  const Artwork& artwork_;
  Bitmap bitmap_;
  SegmentProbes probes_;
  std::vector<std::vector<WiredCell>> cells_;                   ///< By field and cell.
  std::vector<std::unordered_map<StrokeSet, PartSet>> glyphs_;  ///< By cell shape.
  std::vector<std::optional<bool>> singles_;                    ///< By segment.
  std::size_t drawings_ = 0;
};

}  // namespace segbridge
