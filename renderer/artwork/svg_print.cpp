#include "renderer/artwork/svg_print.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "renderer/artwork/svg_painter.hpp"
#include "renderer/artwork/trace.hpp"
#include "renderer/graphics/bitmap.hpp"

namespace segbridge {
namespace {

/// Neighbouring pixels of a gradient differ by at most this, and those across an edge by more.
constexpr int smooth_step = 6;

/// The largest difference in a channel, with both pixels on white paper.
int contrast(std::uint32_t one, std::uint32_t other) {
  int most = 0;
  for (const unsigned shift : {0U, 8U, 16U}) {
    const auto level = [&](std::uint32_t word) {
      return static_cast<int>((word >> shift) & 0xFFU) - static_cast<int>(word >> 24U);
    };
    most = std::max(most, std::abs(level(one) - level(other)));
  }
  return most;
}

/// A page's pixels, sorted into patches: areas with no edge in them.
class Patches {
 public:
  enum class Role : std::uint8_t { unseen, edge, seen, background, outside };

  explicit Patches(cairo_surface_t* picture)
      : width(cairo_image_surface_get_width(picture)),
        height(cairo_image_surface_get_height(picture)),
        words_(words_of(picture)),
        roles_(words_.size()) {
    // Mark the pixels on both sides of an edge. Otherwise a patch could leak through a slanted edge
    // into a shape.
    const auto row = static_cast<std::size_t>(width);
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (const std::size_t next : {i + 1, i + row}) {
        if (next < words_.size() && words_[i] != words_[next] &&
            (next == i + row || next % row != 0) && contrast(words_[i], words_[next]) > smooth_step)
          roles_[i] = roles_[next] = Role::edge;
      }
    }
  }

  std::uint32_t word(Pixel pixel) const { return words_[index(pixel)]; }
  Role& role(Pixel pixel) { return roles_[index(pixel)]; }

  /// Flood-fills from the seed with the role `given`, through the pixels whose role `passes`.
  /// Returns the bounds of the filled area.
  template <typename Passes>
  Box flood(Pixel seed, Role given, Passes passes) {
    Box bounds{static_cast<double>(seed.x), static_cast<double>(seed.y)};
    const auto open = [&](Pixel to) {
      return to.x >= 0 && to.y >= 0 && to.x < width && to.y < height && passes(role(to));
    };
    for (std::vector<Pixel> seeds = {seed}; !seeds.empty();) {
      Pixel at = seeds.back();
      seeds.pop_back();
      if (role(at) == given) continue;
      while (open({at.x - 1, at.y})) --at.x;
      const int first = at.x;
      std::array<bool, 2> in_run{};
      for (bool more = true; more; ++at.x) {
        role(at) = given;
        more = open({at.x + 1, at.y});
        for (const std::size_t side : {0U, 1U}) {
          const Pixel beside{at.x, side == 0 ? at.y - 1 : at.y + 1};
          const bool joined = open(beside);
          if (joined && !in_run[side]) seeds.push_back(beside);
          in_run[side] = joined;
        }
      }
      bounds = enclosing(bounds, {1.0 * first, 1.0 * at.y, 1.0 * (at.x - first), 1});
    }
    return bounds;
  }

  const int width;
  const int height;

 private:
  std::size_t index(Pixel pixel) const {
    return static_cast<std::size_t>(pixel.y) * static_cast<std::size_t>(width) +
           static_cast<std::size_t>(pixel.x);
  }

  std::span<const std::uint32_t> words_;
  std::vector<Role> roles_;
};

struct Background {
  Box bounds;
  std::uint32_t shade = 0;
};

/// Marks as background each patch that surrounds a segment. A glow or a gradient is one patch.
Background mark_background(Patches& page, const std::vector<Shape>& segments) {
  using enum Patches::Role;
  std::optional<Background> found;
  for (const Shape& segment : segments) {
    if (segment.empty()) continue;
    const Box box = segment.placed({}, svg_fineness).bounds().grown(3);
    const auto on_page = [&](double x, double y) {
      return Pixel{std::clamp(static_cast<int>(x), 0, page.width - 1),
                   std::clamp(static_cast<int>(y), 0, page.height - 1)};
    };
    const Pixel first = on_page(box.x, box.y);
    const Pixel last = on_page(box.right(), box.bottom());
    for (const Pixel seed : {on_page(box.centre().x, box.centre().y), first, last}) {
      if (page.role(seed) == background) break;
      if (page.role(seed) != unseen) continue;
      const Box patch = page.flood(seed, seen, [](auto role) { return role == unseen; });
      if (patch.x > first.x || patch.y > first.y || patch.right() < last.x ||
          patch.bottom() < last.y)
        continue;
      page.flood(seed, background, [](auto role) { return role == seen; });
      found = {enclosing(found ? found->bounds : patch, patch), page.word(seed)};
      break;
    }
  }
  return found.value_or(Background{{}, page.word({0, 0})});
}

/// Marks as outside every pixel that the background does not enclose.
void mark_outside(Patches& page) {
  const auto passes = [](Patches::Role role) { return role < Patches::Role::background; };
  const auto enter = [&](Pixel pixel) {
    if (passes(page.role(pixel))) page.flood(pixel, Patches::Role::outside, passes);
  };
  for (int x = 0; x < page.width; ++x) {
    enter({x, 0});
    enter({x, page.height - 1});
  }
  for (int y = 0; y < page.height; ++y) {
    enter({0, y});
    enter({page.width - 1, y});
  }
}

}  // namespace

SvgPrint find_print(cairo_surface_t* rest, const std::vector<Shape>& segments) {
  Box screen{0, 0, 1.0 * cairo_image_surface_get_width(rest),
             1.0 * cairo_image_surface_get_height(rest)};
  const auto in_units = [](const Box& box) {
    return Shape().box(box).placed({}, 1 / svg_fineness).bounds();
  };
  const std::span<const std::uint32_t> words = words_of(rest);
  if (std::ranges::adjacent_find(words, std::not_equal_to()) == words.end())
    return {in_units(screen)};

  Patches page(rest);
  const Background background = mark_background(page, segments);

  if (contrast(background.shade, page.word({0, 0})) > smooth_step) {
    screen = background.bounds;
    mark_outside(page);
  }

  // Leave out whatever lies under a segment. A ghost or shadow there would make it look lit.
  Bitmap covered(page.width, page.height);
  for (const Shape& segment : segments)
    trace_shape(covered.context(), segment.placed({}, svg_fineness));
  cairo_set_line_width(covered.context(), 3);
  cairo_stroke_preserve(covered.context());
  covered.fill({});

  std::vector<std::uint8_t> levels;
  for (auto y = static_cast<int>(screen.y); y < screen.bottom(); ++y) {
    std::uint32_t behind = background.shade;
    for (auto x = static_cast<int>(screen.x); x < screen.right(); ++x) {
      const Patches::Role role = page.role({x, y});
      if (role == Patches::Role::background) behind = page.word({x, y});
      const bool printed = role < Patches::Role::background && covered.at({x, y}) == 0;
      levels.push_back(
          static_cast<std::uint8_t>(printed ? contrast(page.word({x, y}), behind) : 0));
    }
  }
  const auto width = static_cast<int>(screen.width);
  const Shape print = trace_outlines({levels.data(), width, static_cast<int>(screen.height), width},
                                     std::clamp(std::ranges::max(levels) / 2, 32, 96));
  return {in_units(screen), print.placed({screen.x, screen.y}).placed({}, 1 / svg_fineness)};
}

}  // namespace segbridge
