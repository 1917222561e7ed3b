// Turns pictures into frames. It reads only the pixels under the segments' probes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "renderer/artwork/artwork.hpp"
#include "renderer/graphics/picture_view.hpp"
#include "renderer/layout/layout.hpp"

namespace segbridge {

struct Region {
  int x = 0, y = 0, width = 0, height = 0;

  bool operator==(const Region&) const = default;
};

struct Viewing {
  std::optional<Region> region;
  int quarter_turns = 0;  ///< Clockwise, of the picture.
  bool invert = false;
  int threshold = 128;  ///< The least brightness that is on.
  std::string field;    ///< The field that the picture lies over. It is empty for the whole glass.

  bool operator==(const Viewing&) const = default;
};

/// Reads `WxH+X+Y` or `X,Y,W,H`. Returns `nullopt` for any other text.
std::optional<Region> region_in(std::string_view text);

// Each throws InputError with the forms that it takes.
Region parse_region(std::string_view text);
Region parse_size(std::string_view text);
int parse_rotation(std::string_view text);
int parse_threshold(std::string_view text);

/// Stretches the picture over that many dots, as a mirror does over a matrix. Bright is lit.
Dots sample_dots(const PictureView& picture, std::size_t columns, std::size_t rows);

class PictureSampler {
 public:
  /// After the first picture, a segment changes only this far beyond the threshold.
  static constexpr int hysteresis = 20;

  /// Throws InputError if the glass has no such field.
  PictureSampler(const Layout& layout, const Artwork& artwork, const Viewing& viewing);

  /// Stretches the picture, or its region, over the glass or the field. Throws InputError if the
  /// region is outside it.
  Frame sample(const PictureView& picture);

 private:
  void aim(Region region);

  const Layout& layout_;
  Viewing viewing_;
  /// Where each segment is looked at, from 0 to 1 across and down. One outside the field has none.
  std::vector<std::vector<Point>> probes_;
  std::vector<std::vector<Pixel>> aimed_;  ///< The same places, as pixels of the picture.
  Region aimed_at_;
  std::vector<std::optional<bool>> lit_;
};

}  // namespace segbridge
