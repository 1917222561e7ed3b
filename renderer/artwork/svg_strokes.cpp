#include "renderer/artwork/svg_strokes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace segbridge {
namespace {

/// A cell's strokes in five rows from the top, each from the left.
std::array<std::vector<Stroke>, 5> rows_of(Kind kind) {
  using enum Stroke;
  if (kind == Kind::seven) return {{{a}, {f, b}, {g}, {e, c}, {d}}};
  if (kind == Kind::fourteen) return {{{a}, {f, h, i, j, b}, {g1, g2}, {e, k, l, m, c}, {d}}};
  return {{{a1, a2}, {f, h, i, j, b}, {g1, g2}, {e, k, l, m, c}, {d1, d2}}};
}

bool lies_flat(const Box& box) { return box.width > 1.15 * box.height; }

/// Finds the digit that has this top and bottom stroke, or with 16 segments these left halves of
/// them. Returns its strokes by their index in `pieces`, or nothing if there is no such digit.
std::map<std::size_t, Stroke> digit_between(const Box& top, const Box& bottom, Kind kind,
                                            const std::vector<SvgPiece>& pieces) {
  const bool halves = kind == Kind::sixteen;
  const double width = (top.width + bottom.width) / (halves ? 0.9 : 2);
  const double height = bottom.centre().y - top.centre().y;
  const double lean = bottom.centre().x - top.centre().x;
  if (height < 0.9 * width || height > 5 * width || std::abs(lean) > 0.35 * height ||
      std::abs(top.width - bottom.width) > 0.35 * width)
    return {};

  const auto rows = rows_of(kind);
  // Each candidate's distance from the digit's axis, in widths, and its place in the list.
  std::array<std::vector<std::pair<double, std::size_t>>, 5> candidates;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Box& box = pieces[i].box;
    const double down = (box.centre().y - top.centre().y) / height;
    const double aside =
        (box.centre().x - top.centre().x - down * lean) / width - (halves ? 0.25 : 0);
    const long row = std::lround(down * 4);
    if (row < 0 || row > 4 || std::abs(aside) > 0.95) continue;
    const bool fits =
        row % 2 == 0 ? lies_flat(box) && box.width > 0.2 * width && box.width < 1.6 * width
                     : !lies_flat(box) && box.height > 0.18 * height && box.height < 0.75 * height;
    if (fits) candidates[static_cast<std::size_t>(row)].emplace_back(aside, i);
  }

  std::map<std::size_t, Stroke> found;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    auto& nearest = candidates[row];
    if (nearest.size() < rows[row].size()) return {};
    std::ranges::sort(nearest, {}, [](const auto& entry) { return std::abs(entry.first); });
    nearest.resize(rows[row].size());
    std::ranges::sort(nearest);
    const double left = nearest.front().first;
    const double right = nearest.back().first;
    const double least_span = row % 2 == 1 ? 0.6 : nearest.size() == 2 ? 0.25 : 0;
    if (std::abs(left + right) > 0.3 || right - left < least_span) return {};
    for (std::size_t i = 0; i < nearest.size(); ++i) found[nearest[i].second] = rows[row][i];
  }
  return found;
}

}  // namespace

std::vector<DrawnDigit> digits_by_position(std::vector<SvgPiece>& pieces, Kind kind) {
  std::ranges::stable_sort(pieces, {}, [](const SvgPiece& piece) { return piece.box.y; });
  std::vector<DrawnDigit> digits;
  for (std::size_t top = 0; top < pieces.size(); ++top) {
    for (std::size_t bottom = top + 1; bottom < pieces.size() && lies_flat(pieces[top].box);
         ++bottom) {
      if (!lies_flat(pieces[bottom].box)) continue;
      const auto found = digit_between(pieces[top].box, pieces[bottom].box, kind, pieces);
      if (found.empty()) continue;
      DrawnDigit& digit = digits.emplace_back();
      for (const auto& [i, stroke] : found) {
        digit.add(stroke, pieces[i]);
        pieces[i].box = {};
      }
      break;
    }
  }
  std::erase_if(pieces, [](const SvgPiece& piece) { return piece.box.width == 0; });
  return digits;
}

void find_mark(DrawnDigit& digit, Stroke mark, const std::vector<SvgPiece>& pieces) {
  if (digit.strokes.contains(mark)) return;
  const Box& cell = digit.box;
  // Finds the leftmost dot beside the digit between two heights, where 0 is the digit's top and 1
  // is its bottom.
  const auto dot_within = [&](double from, double to) {
    const SvgPiece* nearest = nullptr;
    for (const SvgPiece& piece : pieces) {
      const Box& box = piece.box;
      const double down = (box.centre().y - cell.y) / cell.height;
      const double beyond = (box.centre().x - cell.right()) / cell.height;
      const bool dot = std::max(box.width, box.height) <
                       std::min(0.3 * cell.height, 2 * std::min(box.width, box.height));
      if (dot && down > from && down <= to && beyond > -0.2 && beyond < 0.5 &&
          (nearest == nullptr || box.x < nearest->box.x))
        nearest = &piece;
    }
    return nearest;
  };
  const std::vector<const SvgPiece*> dots =
      mark == Stroke::dp ? std::vector{dot_within(0.84, 1.15)}
                         : std::vector{dot_within(0.1, 0.5), dot_within(0.5, 0.84)};
  if (std::ranges::count(dots, nullptr) > 0) return;
  for (const SvgPiece* const dot : dots) digit.add(mark, *dot);
}

}  // namespace segbridge
