// The inverse of the renderer: reads the values that a frame shows.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "renderer/fit/typeface.hpp"

namespace segbridge {

class GlassReader {
 public:
  /// The layout must outlive this.
  explicit GlassReader(const Layout& layout);

  /// The name and the value of each field, icon and bar. `known` has the bits whose state is
  /// known. What rests on any other bit, or is no glyph, reads as `?`.
  std::vector<std::pair<std::string, std::string>> read(const Frame& lit, const Frame& known) const;

  /// The bits that are known to be lit, and that no segment of the layout has.
  std::vector<Bit> stray_bits(const Frame& lit, const Frame& known) const;

 private:
  /// A cell's characters by their strokes. On a matrix, the key has a set for each column.
  using Alphabet = std::map<std::vector<StrokeSet>, char32_t>;
  class Look;

  static std::u32string read_cell(const Cell& cell, const Alphabet& alphabet, const Look& look);
  std::u32string read_matrix(std::size_t field, const Look& look) const;
  std::string read_field(std::size_t field, const Look& look) const;

  const Layout& layout_;
  Frame wired_;  ///< Every bit of the layout.
  std::vector<Typeface> faces_;
  std::vector<std::vector<Alphabet>> alphabets_;  ///< By field and cell.
};

}  // namespace segbridge
