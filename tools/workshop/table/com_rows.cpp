#include "tools/workshop/table/com_rows.hpp"

#include <algorithm>
#include <set>

#include "renderer/layout/frame.hpp"
#include "renderer/text/text.hpp"

namespace segbridge::tables {
namespace {

std::optional<int> com_in(const GridCell& cell, ComStyle style) {
  if (style == ComStyle::worded || style == ComStyle::number) {
    const Role role = style == ComStyle::worded ? Role::com : Role::number;
    return cell.role == role ? std::optional(cell.number) : std::nullopt;
  }
  return style == ComStyle::letter ? terse_com(cell.text, {"c"})
                                   : terse_com(cell.text, {"d", "bit"});
}

/// Finds the rows with labels such as `COM1`. The labels stand either in one column, or each under
/// its COM's own pin, which makes a diagonal.
std::vector<ComRow> worded_rows(const Grid& grid) {
  const bool any_strokes = std::ranges::any_of(grid, has_strokes);
  std::vector<int> counts(grid.front().size());
  for (const GridRow& row : grid) {
    if (any_strokes && !has_strokes(row)) continue;
    for (std::size_t i = 0; i < row.size(); ++i) counts[i] += row[i].role == Role::com;
  }
  const auto column = static_cast<std::size_t>(std::ranges::max_element(counts) - counts.begin());
  std::vector<ComRow> rows;
  for (std::size_t i = 0; i < grid.size() && counts[column] > 0; ++i) {
    const GridRow& row = grid[i];
    std::set<int> coms;
    for (const GridCell& cell : row) {
      if (cell.role == Role::com) coms.insert(cell.number);
    }
    const bool heading = !has_strokes(row) &&
                         (coms.size() > 1 || std::ranges::count(row, Role::seg, &Label::role) > 1);
    if (heading || coms.empty()) continue;
    const auto own =
        static_cast<std::size_t>(std::ranges::find(row, Role::com, &Label::role) - row.begin());
    if (row[column].role == Role::com) {
      rows.push_back({i, column, row[column].number});
    } else if (coms.size() == 1 && (counts[column] == 1 || has_strokes(row))) {
      rows.push_back({i, own, row[own].number});
    }
  }
  return rows;
}

/// Finds the rows with short labels such as `C1` or `1`. As those could mean something else, they
/// count only if one column has such a label beside every row of strokes.
std::vector<ComRow> terse_rows(const Grid& grid, ComStyle style) {
  const auto says_com = [](const GridRow& row) {
    return std::ranges::any_of(row, [](const GridCell& cell) {
      return cell.role == Role::other &&
             mentions(cell.text, {"com", "coms", "common", "commons", "bp"});
    });
  };
  if (style == ComStyle::number && std::ranges::none_of(grid, says_com)) return {};
  const auto strokes = list_of<bool>(grid, has_strokes);
  for (std::size_t column = 0; column < grid.front().size(); ++column) {
    std::vector<ComRow> rows;
    std::set<int> coms;
    bool whole = true;
    for (std::size_t i = 0; i < grid.size() && whole; ++i) {
      const auto com = com_in(grid[i][column], style);
      if (com) rows.push_back({i, column, *com});
      if (com) coms.insert(*com);
      whole = com || !strokes[i];
    }
    // Bits count as COMs only up to bit 3. In a whole byte, the driver decides which SEG each half
    // belongs to.
    const int most = style == ComStyle::bit ? 3 : 8;
    if (whole && coms.size() > 1 && *coms.begin() <= 1 && *coms.rbegin() <= most &&
        *coms.rbegin() - *coms.begin() + 1 == std::ssize(coms))
      return rows;
  }
  return {};
}

}  // namespace

std::vector<ComRow> com_rows(const Grid& grid, ComStyle style) {
  if (style == ComStyle::worded) return worded_rows(grid);
  if (style != ComStyle::unlabelled) return terse_rows(grid, style);
  std::vector<ComRow> rows;
  for (std::size_t i = 0; i < grid.size(); ++i) {
    if (has_strokes(grid[i])) rows.push_back({i, std::nullopt, static_cast<int>(rows.size())});
  }
  return rows;
}

}  // namespace segbridge::tables
