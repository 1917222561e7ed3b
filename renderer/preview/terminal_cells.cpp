#include "renderer/preview/terminal_cells.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace segbridge {
namespace {

/// A stroke runs between two of a cell's nine corners, which count 0 to 2 across and down.
struct Run {
  Stroke stroke;
  std::array<int, 2> from, to;
};

constexpr std::array<Run, 19> stroke_runs = {{
    {.stroke = Stroke::a, .from = {0, 0}, .to = {2, 0}},
    {.stroke = Stroke::a1, .from = {0, 0}, .to = {1, 0}},
    {.stroke = Stroke::a2, .from = {1, 0}, .to = {2, 0}},
    {.stroke = Stroke::b, .from = {2, 0}, .to = {2, 1}},
    {.stroke = Stroke::c, .from = {2, 1}, .to = {2, 2}},
    {.stroke = Stroke::d, .from = {0, 2}, .to = {2, 2}},
    {.stroke = Stroke::d1, .from = {0, 2}, .to = {1, 2}},
    {.stroke = Stroke::d2, .from = {1, 2}, .to = {2, 2}},
    {.stroke = Stroke::e, .from = {0, 1}, .to = {0, 2}},
    {.stroke = Stroke::f, .from = {0, 0}, .to = {0, 1}},
    {.stroke = Stroke::g, .from = {0, 1}, .to = {2, 1}},
    {.stroke = Stroke::g1, .from = {0, 1}, .to = {1, 1}},
    {.stroke = Stroke::g2, .from = {1, 1}, .to = {2, 1}},
    {.stroke = Stroke::h, .from = {0, 0}, .to = {1, 1}},
    {.stroke = Stroke::i, .from = {1, 0}, .to = {1, 1}},
    {.stroke = Stroke::j, .from = {2, 0}, .to = {1, 1}},
    {.stroke = Stroke::k, .from = {1, 1}, .to = {0, 2}},
    {.stroke = Stroke::l, .from = {1, 1}, .to = {1, 2}},
    {.stroke = Stroke::m, .from = {1, 1}, .to = {2, 2}},
}};

/// The lines that leave the middle of a character.
enum Arm : unsigned { west = 1, east = 2, north = 4, south = 8, falling = 16, rising = 32 };

/// The character for these lit and unlit arms. Lit lines are heavy and join up. Unlit ones are
/// light, and leave the corners open.
Spot spot_for(unsigned lit, unsigned unlit) {
  constexpr std::u32string_view heavy = U" ╸╺━╹┛┗┻╻┓┏┳┃┫┣╋";
  constexpr std::u32string_view slanted = U" ╲╱╳";
  if (lit % falling != 0) return {heavy[lit % falling], Shade::lit};
  if (lit != 0) return {slanted[lit / falling], Shade::lit};
  if (unlit == (west | east)) return {U'─', Shade::unlit};
  if (unlit == (north | south)) return {U'│', Shade::unlit};
  if (unlit == falling || unlit == rising) return {slanted[unlit / falling], Shade::unlit};
  return {};
}

void draw_marks(const Cell& cell, const Layout& layout, const Frame& frame, SpotRows& rows) {
  const std::size_t x = rows.size();
  const std::size_t half = x / 2;
  const Segment* point = nullptr;
  bool upper = true;
  for (const Cell::Part& part : cell.parts) {
    const Segment& segment = layout.segments[part.segment];
    const Spot dot{U'●', shade_of(segment, frame)};
    if (part.stroke == Stroke::dp) {
      point = &segment;
      rows.back()[x] = dot;
    } else if (part.stroke == Stroke::colon) {
      if (upper) rows[half - 1][x] = dot;
      rows[half + 1][x] = !upper && point != nullptr && point->bits == segment.bits ? Spot{} : dot;
      upper = false;
    }
  }
}

/// Draws one cell. `half` is the number of characters from one of its nine corners to the next.
SpotRows draw_cell(const Cell& cell, const Layout& layout, const Frame& frame, int half) {
  const std::size_t side = 2 * static_cast<std::size_t>(half) + 1;
  std::array<std::array<unsigned, 49>, 2> arms{};  // The unlit and the lit arms of each spot.
  const auto place = [&](int x, int y) {
    return static_cast<std::size_t>(y) * side + static_cast<std::size_t>(x);
  };
  std::array<unsigned, 2> diagonals{};  // The counts of lit falling and rising diagonals.
  for (const Cell::Part& part : cell.parts) {
    const auto* const run = std::ranges::find(stroke_runs, part.stroke, &Run::stroke);
    if (run == stroke_runs.end()) continue;
    const bool lit = is_lit(layout.segments[part.segment], frame);
    const int dx = std::clamp(run->to[0] - run->from[0], -1, 1);
    const int dy = run->to[1] - run->from[1];
    const int steps = half * std::max(dy, run->to[0] - run->from[0]);
    if (lit && dx != 0 && dy != 0) ++diagonals[dx > 0 ? 0 : 1];
    for (int step = 0; step <= steps; ++step) {
      unsigned& here = arms[lit ? 1 : 0][place(run->from[0] * half + step * dx,
                                               run->from[1] * half + step * dy)];
      if (dx != 0 && dy != 0) {
        if (step > 0 && step < steps) here |= dx > 0 ? falling : rising;
        continue;
      }
      if (step > 0) here |= dx != 0 ? west : north;
      if (step < steps) here |= dx != 0 ? east : south;
    }
  }
  // If both halves of a diagonal are lit, join them in the middle of the cell.
  if (diagonals[0] == 2) arms[1][place(half, half)] |= falling;
  if (diagonals[1] == 2) arms[1][place(half, half)] |= rising;

  SpotRows rows(side, SpotRow(side + 2));
  for (std::size_t i = 0; i < side * side; ++i)
    rows[i / side][i % side] = spot_for(arms[1][i], arms[0][i]);
  draw_marks(cell, layout, frame, rows);
  return rows;
}

SpotRows draw_dots(const Field& field, const Layout& layout, const Frame& frame,
                   std::size_t width) {
  SpotRows rows;
  const std::size_t height = field.cells.front().parts.size();
  const std::size_t dot = 2 * field.cells.size() <= width ? 2 : 1;
  for (std::size_t i = 0; i < field.cells.size(); ++i) {
    if (i == 0 || rows.back().size() + dot + 1 > width) rows.resize(rows.size() + height);
    for (std::size_t y = 0; y < height; ++y) {
      SpotRow& row = rows[rows.size() - height + y];
      if (i != 0 && field.gap_after != 0 && i % field.gap_after == 0) row.emplace_back();
      row.push_back({U'●', shade_of(layout.segments[field.cells[i].parts[y].segment], frame)});
      row.resize(row.size() + dot - 1);
    }
  }
  return rows;
}

}  // namespace

Shade shade_of(const Segment& segment, const Frame& frame) {
  return is_lit(segment, frame) ? Shade::lit : Shade::unlit;
}

SpotRows draw_cells(const Field& field, const Layout& layout, const Frame& frame,
                    std::size_t width) {
  if (field.kind == Kind::matrix) return draw_dots(field, layout, frame, width);
  // Diagonals are clearer in larger cells, so use those if the field still fits on one line.
  const bool large = field.kind != Kind::seven && 9 * field.cells.size() <= width;
  SpotRows rows;
  for (const Cell& cell : field.cells) {
    const SpotRows drawn = draw_cell(cell, layout, frame, large ? 3 : 2);
    if (rows.empty() || rows.back().size() + drawn.front().size() > width)
      rows.resize(rows.size() + drawn.size());
    for (std::size_t y = 0; y < drawn.size(); ++y) {
      SpotRow& row = rows[rows.size() - drawn.size() + y];
      row.insert(row.end(), drawn[y].begin(), drawn[y].end());
    }
  }
  return rows;
}

}  // namespace segbridge
