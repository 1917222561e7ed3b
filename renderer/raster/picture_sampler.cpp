#include "renderer/raster/picture_sampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>

#include "renderer/graphics/sampler.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// The numbers in a size or a region. The list is empty unless there are `count` of them, each from
/// 0 to a million.
std::vector<int> numbers_in(std::string_view text, std::size_t count) {
  std::vector<int> numbers;
  for (const std::string_view word : split(text, "xX+,")) {
    const auto number = parse_integer(word).value_or(-1);
    if (number < 0 || number > 1'000'000) return {};
    numbers.push_back(static_cast<int>(number));
  }
  return numbers.size() == count ? numbers : std::vector<int>{};
}

using Probes = std::vector<std::vector<Point>>;

/// The probes of one dot of a matrix. They cover the dot's whole square of the picture, whatever
/// shape the dot has on the glass.
std::vector<Point> probes_of_dot(std::size_t column, std::size_t row, std::size_t columns,
                                 std::size_t rows) {
  constexpr std::array<double, 4> steps = {0.125, 0.375, 0.625, 0.875};
  std::vector<Point> probes;
  for (const double down : steps) {
    for (const double across : steps)
      probes.push_back({(static_cast<double>(column) + across) / static_cast<double>(columns),
                        (static_cast<double>(row) + down) / static_cast<double>(rows)});
  }
  return probes;
}

void probe_dots(const Field& matrix, Probes& probes) {
  for (std::size_t column = 0; column < matrix.cells.size(); ++column) {
    const std::vector<Cell::Part>& dots = matrix.cells[column].parts;
    for (const Cell::Part& dot : dots)
      probes[dot.segment] = probes_of_dot(column, static_cast<std::size_t>(dot.stroke),
                                          matrix.cells.size(), dots.size());
  }
}

Pixel pixel_at(Point share, Region region) {
  return {region.x + std::clamp(static_cast<int>(share.x * region.width), 0, region.width - 1),
          region.y + std::clamp(static_cast<int>(share.y * region.height), 0, region.height - 1)};
}

void probe_shape(const Shape& shape, const Box& frame, std::vector<Point>& probes) {
  for (const Pixel pixel : choose_probes(shape))
    probes.push_back(
        {(pixel.x + 0.5 - frame.x) / frame.width, (pixel.y + 0.5 - frame.y) / frame.height});
}

Probes probes_of(const Layout& layout, const Artwork& artwork, const std::string& field_name) {
  Probes probes(layout.segments.size());
  if (field_name.empty()) {
    for (SegmentId id = 0; id < probes.size(); ++id)
      probe_shape(artwork.shapes[id], {0, 0, artwork.width, artwork.height}, probes[id]);
    return probes;
  }
  const Field& field = layout.fields[field_named(layout, field_name)];
  if (field.kind == Kind::matrix) {
    probe_dots(field, probes);
    return probes;
  }
  const Box frame = bounds_of(field, artwork);
  for (const SegmentId id : segments_in(field)) probe_shape(artwork.shapes[id], frame, probes[id]);
  return probes;
}

}  // namespace

std::optional<Region> region_in(std::string_view text) {
  std::vector<int> n = numbers_in(text, 4);
  if (!n.empty() && text.find_first_of("xX") < text.find_first_of("+,"))
    n = {n[2], n[3], n[0], n[1]};
  if (n.empty() || n[2] == 0 || n[3] == 0) return std::nullopt;
  return Region{n[0], n[1], n[2], n[3]};
}

Region parse_region(std::string_view text) {
  if (const auto region = region_in(text)) return *region;
  throw InputError("expected WxH+X+Y or X,Y,W,H in pixels, as in 320x80+0+400, not " + quote(text));
}

Region parse_size(std::string_view text) {
  const std::vector<int> n = numbers_in(text, 2);
  if (n.empty() || std::ranges::min(n) == 0 || std::ranges::max(n) > 16384)
    throw InputError("expected WxH, each 1 to 16384, as in 320x80, not " + quote(text));
  return {0, 0, n[0], n[1]};
}

int parse_rotation(std::string_view text) {
  const auto degrees = parse_integer(text).value_or(1);
  if (degrees % 90 != 0)
    throw InputError("expected 90, 180 or 270 degrees clockwise, not " + quote(text));
  return static_cast<int>((degrees / 90 % 4 + 4) % 4);
}

int parse_threshold(std::string_view text) {
  const bool percent = text.ends_with('%');
  double level = parse_real(text.substr(0, text.size() - (percent ? 1 : 0))).value_or(-1);
  if (percent || level < 1) level *= percent ? 2.55 : 255;
  if (level <= 0 || level > 255.01)
    throw InputError("expected a brightness from 1 to 255, or a share such as 40% or 0.4, not " +
                     quote(text));
  return std::clamp(static_cast<int>(std::ceil(level)), 1, 255);
}

Dots sample_dots(const PictureView& picture, std::size_t columns, std::size_t rows) {
  const auto in_picture = [&](Point share) {
    return pixel_at(share, {0, 0, picture.width, picture.height});
  };
  Dots dots(columns);
  for (std::size_t column = 0; column < columns; ++column) {
    for (std::size_t row = 0; row < rows; ++row) {
      const auto pixels = list_of<Pixel>(probes_of_dot(column, row, columns, rows), in_picture);
      if (brightness(picture, pixels) >= Viewing().threshold) dots[column] |= StrokeSet{1} << row;
    }
  }
  return dots;
}

PictureSampler::PictureSampler(const Layout& layout, const Artwork& artwork, const Viewing& viewing)
    : layout_(layout),
      viewing_(viewing),
      probes_(probes_of(layout, artwork, viewing.field)),
      lit_(layout.segments.size()) {}

void PictureSampler::aim(Region region) {
  aimed_at_ = region;
  aimed_.assign(probes_.size(), {});
  for (SegmentId id = 0; id < probes_.size(); ++id) {
    for (Point share : probes_[id]) {
      for (int turn = 0; turn < viewing_.quarter_turns; ++turn) share = {share.y, 1 - share.x};
      aimed_[id].push_back(pixel_at(share, region));
    }
  }
}

Frame PictureSampler::sample(const PictureView& picture) {
  if (picture.pixels == nullptr) {
    std::ranges::fill(lit_, std::nullopt);
    return {};
  }
  const Region region = viewing_.region.value_or(Region{0, 0, picture.width, picture.height});
  if (region.x + region.width > picture.width || region.y + region.height > picture.height) {
    throw InputError(fmt::format(
        "the region {}x{}+{}+{} reaches beyond the picture, which is {}x{}", region.width,
        region.height, region.x, region.y, picture.width, picture.height));
  }
  if (region != aimed_at_) aim(region);

  const int threshold = viewing_.threshold;
  // The margin shrinks for a threshold near 0 or 255, so that black and white always switch a
  // segment.
  const int margin = std::min({hysteresis, threshold / 2, (255 - threshold) / 2});
  Frame frame;
  for (SegmentId id = 0; id < lit_.size(); ++id) {
    const int least = lit_[id] ? threshold + (*lit_[id] ? -margin : margin) : threshold;
    lit_[id] = brightness(picture, aimed_[id], viewing_.invert) >= least;
    if (*lit_[id]) light(layout_.segments[id], frame);
  }
  return frame;
}

}  // namespace segbridge
