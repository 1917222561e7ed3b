#include "tools/workshop/table/grid.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include <fmt/core.h>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "tools/workshop/table/words.hpp"

namespace segbridge::tables {
namespace {

constexpr std::size_t most_grid_cells = 100000;

using Texts = std::vector<std::string>;

/// Whether the cell is a name such as `C1` or `D0`, which may stand for a COM.
bool is_terse_com(const GridCell& cell) {
  return terse_com(cell.text, {"c", "d", "bit"}).has_value();
}

/// The extent in columns of the rows that name strokes.
struct Body {
  int heads = 0;  ///< The columns before this one hold the rows' labels.
  int first_stroke = 0, last_stroke = -1;
  int width = 0;  ///< The width of most rows.
  int widest = 0;
};

Body body_of(const Grid& grid) {
  Body body{.first_stroke = static_cast<int>(most_table_columns)};
  std::map<int, int> widths;
  std::map<int, int> labels;
  int rows = 0;
  // `C1` looks like a stroke, but it is a COM's label if every row of strokes starts that way.
  const bool terse = std::ranges::all_of(
      grid, [](const GridRow& row) { return !has_strokes(row) || is_terse_com(row.front()); });
  for (const GridRow& row : grid) {
    if (!has_strokes(row)) continue;
    ++rows;
    ++widths[static_cast<int>(row.size())];
    for (int column = 0; const GridCell& cell : row) {
      const bool is_terse = column == 0 && terse;
      if (cell.role == Role::stroke && !is_terse) {
        body.first_stroke = std::min(body.first_stroke, column);
        body.last_stroke = std::max(body.last_stroke, column);
      } else if (is_terse || (cell.is_heading() && (cell.role != Role::short_seg || column == 0))) {
        ++labels[column];
      }
      ++column;
    }
  }
  for (const auto& [column, count] : labels) {
    if (column < body.first_stroke && count == rows) body.heads = column + 1;
  }
  for (const auto& [width, count] : widths) {
    if (body.width == 0 || count >= widths.at(body.width)) body.width = width;
    body.widest = width;
  }
  return body;
}

/// Shifts a heading so that its labels stand over the strokes. They may be out of place because the
/// heading's corner cell is missing, or has several words.
void anchor(GridRow& row, const Body& body, bool separated) {
  const bool of_pins = std::ranges::count_if(row, &Label::is_pin) >= 2;
  std::vector<int> labels;
  for (int column = 0; const GridCell& cell : row) {
    if (of_pins ? cell.is_pin() : cell.role == Role::com || is_terse_com(cell))
      labels.push_back(column);
    ++column;
  }
  if (labels.size() < 2) return;
  const auto fits = [&](int shift) {
    return labels.front() + shift >= body.heads && labels.front() + shift <= body.first_stroke &&
           labels.back() + shift >= body.last_stroke;
  };
  if (separated && labels.front() >= body.heads && (fits(0) || std::ssize(row) == body.width))
    return;
  std::vector<int> shifts = {body.heads - labels.front(), body.width - static_cast<int>(row.size()),
                             0};
  std::erase_if(shifts, [&](int shift) { return !fits(shift); });
  if (shifts.empty()) shifts = {body.first_stroke - labels.front()};
  if (!fits(shifts.front())) return;
  const auto votes = [&](int shift) { return std::ranges::count(shifts, shift); };
  const int shift = std::ranges::max(shifts, {}, votes);
  for (GridCell& cell : row) cell.guessed = votes(shift) == 1 && shifts.size() > 1;
  if (shift >= 0) return void(row.insert(row.begin(), static_cast<std::size_t>(shift), GridCell{}));
  GridCell& corner = row[static_cast<std::size_t>(-shift)];
  for (int i = -shift; i-- > 0 && !corner.is_heading();)
    corner.text.insert(0, row[static_cast<std::size_t>(i)].text + " ");
  row.erase(row.begin(), row.begin() - shift);
}

/// Cuts each line with `pieces`, and puts its nth piece in the nth column.
template <typename Split>
Grid cut_in_order(const Block& block, const Vocabulary& vocabulary, bool separated, Split pieces) {
  Grid grid;
  for (const Line& line : block) {
    GridRow& row = grid.emplace_back();
    for (const std::string& piece : pieces(line.text))
      row.push_back(cell_of(trim(piece), line, vocabulary));
  }
  const Body body = body_of(grid);
  // Without separators, nothing shows which of a short row's cells are blank.
  int full = separated ? body.last_stroke + 1 : std::max(body.width, body.last_stroke + 1);
  const auto is_body = [&](std::size_t i) { return block[i].sort >= Line::Sort::labelled; };
  for (std::size_t i = 0; i < grid.size() && body.width > 0; ++i) {
    if (!is_body(i)) anchor(grid[i], body, separated);
    if (block[i].sort != Line::Sort::heading || separated) continue;
    const auto last =
        std::find_if(grid[i].rbegin(), grid[i].rend(), std::mem_fn(&Label::is_heading));
    full = std::max(full, std::min(static_cast<int>(grid[i].rend() - last), body.widest));
  }
  for (std::size_t i = 0; i < grid.size(); ++i) {
    // A wide gap inside a cell suggests that spaces were typed in place of a tab.
    const bool mixed = block[i].text.find_first_of("|;,") == std::string::npos &&
                       std::ranges::any_of(grid[i], [](const GridCell& cell) {
                         return cell.text.find("   ") != std::string::npos;
                       });
    // If a row is too long, two words side by side may really be one name.
    const auto end = grid[i].begin() + std::min<std::ptrdiff_t>(full, std::ssize(grid[i]));
    const bool wordy =
        !separated && end != grid[i].end() && end->role != Role::nothing &&
        std::adjacent_find(
            grid[i].begin() + std::min<std::ptrdiff_t>(body.heads, end - grid[i].begin()), end,
            [](const GridCell& left, const GridCell& right) {
              return left.role == Role::other && right.role == Role::other;
            }) != end;
    if (!is_body(i) || (std::ssize(grid[i]) >= full && !mixed && !wordy)) continue;
    for (GridCell& cell : grid[i])
      cell.guessed = !cell.is_heading() || cell.role == Role::short_seg;
  }
  return grid;
}

}  // namespace

Texts separated(std::string_view line, char separator) {
  if (separator == '|' && trim(line).starts_with('|')) line = trim(line).substr(1);
  Texts cells(1);
  bool quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool opens = !quoted && line[i] == '"' && trim(cells.back()).empty() &&
                       line.find('"', i + 1) != std::string_view::npos;
    if (quoted && line.substr(i).starts_with("\"\"")) {
      cells.back() += line[++i];
    } else if (opens || (quoted && line[i] == '"')) {
      quoted = opens;
    } else if (!quoted &&
               (line[i] == separator || (separator == ',' && line.substr(i).starts_with(": ") &&
                                         cells.size() == 1 && label_of(cells[0]).is_heading()))) {
      cells.emplace_back();
    } else if (separator != ',' || (line[i] != '{' && line[i] != '}')) {
      cells.back() += line[i];
    }
  }
  return cells;
}

std::vector<Cut> cuts_of(const Block& block, const Vocabulary& vocabulary,
                         const std::string& file) {
  const auto holds = [&](std::string_view signs) {
    return std::ranges::any_of(block, [&](const Line& line) {
      return line.sort != Line::Sort::prose && line.text.find_first_of(signs) != std::string::npos;
    });
  };
  std::vector<Cut> cuts;
  const auto add = [&](Grid grid, Cut::Trust trust) {
    const std::size_t width = std::ranges::max_element(grid, {}, &GridRow::size)->size();
    const bool vast = width > most_table_columns || width * grid.size() > most_grid_cells;
    if (vast && std::ranges::any_of(grid, has_strokes))
      throw InputError({file, block.front().number},
                       fmt::format("a pin table holds at most {} columns and {} cells",
                                   most_table_columns, most_grid_cells));
    if (vast || width == 0) return;
    for (std::size_t i = 0; i < grid.size(); ++i) {
      grid[i].resize(width);
      for (int column = 0; GridCell & cell : grid[i]) {
        cell.row = block[i].number;
        cell.column = ++column;
      }
    }
    cuts.push_back({std::move(grid), trust});
  };
  for (const char separator : {'|', ';', ',', '\t'}) {
    if (!holds({&separator, 1})) continue;
    add(cut_in_order(block, vocabulary, true,
                     [&](const std::string& line) { return separated(line, separator); }),
        separator == '\t' ? Cut::Trust::usual : Cut::Trust::firm);
  }
  for (const int tab_width : {8, 4, 2}) {
    if (tab_width == 8 || holds("\t"))
      add(cut_by_alignment(block, vocabulary, tab_width), Cut::Trust::usual);
  }
  for (const bool tight : {false, true}) {
    if (tight && !holds(",/:")) continue;
    const auto words = [&](const std::string& line) {
      Texts texts;
      for (Word& word : words_in(line, {.tight = tight})) texts.push_back(std::move(word.text));
      return texts;
    };
    add(cut_in_order(block, vocabulary, false, words),
        tight ? Cut::Trust::if_flawless : Cut::Trust::usual);
  }
  // If a cut by separators finds the most strokes, spaces are probably inside names, so the other
  // cuts are trusted less.
  const auto strokes_in = [](const Cut& cut) {
    int count = 0;
    for (const GridRow& row : cut.grid) {
      for (const GridCell& cell : row) count += cell.role == Role::stroke ? cell.number : 0;
    }
    return count;
  };
  const auto fullest = std::ranges::max_element(cuts, {}, strokes_in);
  for (Cut& cut : cuts) {
    if (fullest->trust == Cut::Trust::firm && strokes_in(*fullest) > 0 &&
        cut.trust == Cut::Trust::usual)
      cut.trust = Cut::Trust::if_flawless;
  }
  return cuts;
}

GridCell cell_of(std::string_view text, const Line& line, const Vocabulary& vocabulary) {
  return {line.sort == Line::Sort::strokes ? vocabulary.label(text) : label_of(text),
          std::string(text)};
}

Grid transposed(const Grid& grid) {
  Grid turned(grid.front().size());
  for (const GridRow& row : grid) {
    for (std::size_t column = 0; column < row.size(); ++column)
      turned[column].push_back(row[column]);
  }
  return turned;
}

bool has_strokes(const GridRow& row) {
  return std::ranges::count(row, Role::stroke, &Label::role) > 0;
}

std::string place_of(const GridCell& cell) {
  return fmt::format("row {}, column {}", cell.row, cell.column);
}

}  // namespace segbridge::tables
