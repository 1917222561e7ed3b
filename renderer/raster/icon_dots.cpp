#include "renderer/raster/icon_dots.hpp"

#include <algorithm>
#include <cmath>

#include "renderer/graphics/bitmap.hpp"
#include "renderer/raster/picture_sampler.hpp"
#include "renderer/raster/small_icons.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr int most_coats = 16;

/// The small form as a shape with a square for each lit dot, in the middle of the dots.
Shape small_shape(std::string_view form, double columns, double rows) {
  const std::vector<std::string_view> lines = split(form, " ");
  Shape shape;
  for (std::size_t y = 0; y < lines.size(); ++y) {
    for (std::size_t x = 0; x < lines[y].size(); ++x) {
      if (lines[y][x] == '#') shape.box({static_cast<double>(x), static_cast<double>(y), 1, 1});
    }
  }
  return shape.placed({std::floor((columns - static_cast<double>(lines.front().size())) / 2),
                       std::floor((rows - static_cast<double>(lines.size())) / 2)});
}

/// The outline, scaled to whole dots in each direction, so that its edges fall between dots.
Shape scaled_shape(const Pictogram& pictogram, double columns, double rows) {
  const Shape shape = pictogram.shape();
  const Box box = shape.bounds();
  const double scale = std::min(columns / box.width, rows / std::max(box.height, 20.0));
  const double width = std::max(std::round(box.width * scale), 1.0);
  const double height = std::max(std::round(box.height * scale), 1.0);
  return shape.placed({-box.x, -box.y})
      .placed({std::floor((columns - width) / 2), std::floor((rows - height) / 2)},
              {width / box.width, height / box.height});
}

}  // namespace

Dots icon_dots(const Pictogram& pictogram, std::size_t columns, std::size_t rows) {
  const auto width = static_cast<double>(columns);
  const auto height = static_cast<double>(rows);
  const std::string_view form = small_form(pictogram.name, std::min(columns, rows));
  Bitmap bitmap(static_cast<int>(columns), static_cast<int>(rows));
  const Shape shape =
      form.empty() ? scaled_shape(pictogram, width, height) : small_shape(form, width, height);
  // Lines may be too thin to cover half of any dot. If so, paint the shape again and again until
  // some dot is lit.
  Dots dots(columns);
  for (int coat = 0; coat < most_coats && std::ranges::max(dots) == 0; ++coat) {
    bitmap.fill(shape);
    dots = sample_dots(bitmap.view(), columns, rows);
  }
  return dots;
}

}  // namespace segbridge
