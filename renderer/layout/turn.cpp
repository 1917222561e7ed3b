// Turns a layout over, for a glass that is mounted upside down.
#include <algorithm>

#include "renderer/layout/layout.hpp"

namespace segbridge {
namespace {

Stroke opposite(Stroke stroke) {
  using enum Stroke;
  constexpr std::array<std::pair<Stroke, Stroke>, 9> pairs = {
      {{a, d}, {b, e}, {c, f}, {a1, d2}, {a2, d1}, {g1, g2}, {h, m}, {i, l}, {j, k}}};
  for (const auto& [one, other] : pairs) {
    if (stroke == one) return other;
    if (stroke == other) return one;
  }
  return stroke;
}

std::vector<Cell> turned_cells(const Field& field) {
  int last_row = 0;
  for (const Cell& cell : field.cells) {
    for (const Cell::Part& part : cell.parts)
      last_row = std::max(last_row, static_cast<int>(part.stroke));
  }
  std::vector<Cell> cells(field.cells.size());
  for (std::size_t index = 0; index < cells.size(); ++index) {
    std::vector<Cell::Part> parts = field.cells[cells.size() - 1 - index].parts;
    std::ranges::reverse(parts);
    for (const auto [stroke, segment] : parts) {
      if (field.kind == Kind::matrix) {
        cells[index].parts.push_back({row_stroke(last_row - static_cast<int>(stroke)), segment});
      } else if (!is_mark(stroke)) {
        cells[index].parts.push_back({opposite(stroke), segment});
      } else if (stroke == Stroke::colon && index > 0) {
        // The colon is now left of its own cell, so it goes to the cell before. A point is dropped,
        // because it is now at the top.
        cells[index - 1].parts.push_back({stroke, segment});
      }
    }
  }
  return cells;
}

}  // namespace

Layout turned_over(const Layout& layout) {
  Layout turned = layout;
  turned.unturned = std::make_shared<Layout>(layout);
  for (Field& field : turned.fields) field.cells = turned_cells(field);
  return turned;
}

}  // namespace segbridge
