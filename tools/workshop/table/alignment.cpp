// Cuts lines into columns by where their words stand on a screen.
#include <algorithm>
#include <numeric>
#include <tuple>

#include "tools/workshop/table/grid.hpp"
#include "tools/workshop/table/words.hpp"

namespace segbridge::tables {
namespace {

struct Span {
  int begin = 0, end = 0;
  std::size_t id = 0;  ///< Identifies a column, even after others are inserted before it.
};

/// Returns the width of the gap between two spans. It is negative if they overlap.
int gap_between(Span one, Span other) {
  return std::max(one.begin, other.begin) - std::min(one.end, other.end);
}

/// Returns twice the distance between the middles of two spans.
int offset_between(Span one, Span other) {
  return std::abs(one.begin + one.end - other.begin - other.end);
}

/// Returns the index of the span nearest to `to`. The spans must be sorted, and not empty.
std::size_t nearest_span(const std::vector<Span>& spans, Span to) {
  const auto after = std::ranges::lower_bound(spans, to.begin, {}, &Span::begin);
  const auto nearest = std::ranges::min_element(
      after - (after != spans.begin()), after + (after != spans.end()), {}, [&](Span span) {
        return std::pair(std::max(gap_between(span, to), -1), offset_between(span, to));
      });
  return static_cast<std::size_t>(nearest - spans.begin());
}

struct AlignedLine {
  Line::Sort sort = Line::Sort::prose;
  /// The spans of its words. Once the line is placed, each has its column's id.
  std::vector<Span> spans;
  GridRow cells;
  std::ptrdiff_t weight = 0;  ///< How many of its words are surely whole cells.
};

/// Puts each word of the line into a column. A word joins the nearest column if it is also the word
/// nearest to that column. Otherwise it continues the cell before it, or starts a new column.
void place_line(AlignedLine& line, std::vector<Span>& columns) {
  const int reach = line.sort == Line::Sort::heading ? 3 : 1;
  std::vector<Span> added;
  GridRow cells;
  std::vector<Span> spans;
  for (std::size_t i = 0; i < line.spans.size(); ++i) {
    Span word = line.spans[i];
    GridCell& cell = line.cells[i];
    const Span column = columns.empty() ? Span{-9, -9} : columns[nearest_span(columns, word)];
    const bool close = i > 0 && word.begin == line.spans[i - 1].end + 1;
    const bool continues = close && cells.back().role == Role::other && cell.role != Role::stroke &&
                           cell.role != Role::com && cell.role != Role::seg &&
                           (line.sort != Line::Sort::heading || cell.role == Role::other);
    const int gap = gap_between(word, column);
    const bool flush =
        word.begin == column.begin || word.end == column.end || offset_between(word, column) <= 1;
    const bool taken = !spans.empty() && spans.back().id == column.id;
    const bool first_word = word.begin == column.begin && cell.role == Role::other;
    if (!columns.empty() && !taken && gap < (continues ? 0 : reach) &&
        (first_word || nearest_span(line.spans, column) == i)) {
      word.id = column.id;
      cell.guessed = gap >= 0;
      cell.loose = !flush;
    } else if (continues) {
      cells.back().text += " " + cell.text;
      continue;
    } else {
      word.id = columns.size() + added.size();
      added.push_back(word);
    }
    spans.push_back(word);
    cells.push_back(std::move(cell));
  }
  const auto middle = columns.insert(columns.end(), added.begin(), added.end());
  std::ranges::inplace_merge(columns, middle, {}, &Span::begin);
  line.spans = std::move(spans);
  line.cells = std::move(cells);
}

}  // namespace

Grid cut_by_alignment(const Block& block, const Vocabulary& vocabulary, int tab_width) {
  std::vector<AlignedLine> lines;
  for (const Line& line : block) {
    AlignedLine& aligned = lines.emplace_back(AlignedLine{line.sort});
    for (const Word& word : words_in(line.text, {tab_width})) {
      aligned.spans.push_back({word.begin, word.end});
      aligned.cells.push_back(cell_of(word.text, line, vocabulary));
      aligned.weight += aligned.cells.back().role != Role::other;
    }
  }
  // The fullest rows of strokes are placed first, so that they define the columns. Headings come
  // next, and prose last.
  std::vector<std::size_t> order(lines.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) {
    const Line::Sort sort = lines[i].sort;
    return std::tuple(sort == Line::Sort::strokes, sort == Line::Sort::heading, sort,
                      lines[i].weight);
  });
  const std::size_t fullest = lines[order.front()].cells.size();
  std::vector<Span> columns;
  for (const std::size_t i : order) {
    AlignedLine& line = lines[i];
    // A short row with only single spaces may have lost its blank cells, as in text from a PDF.
    const bool squeezed = line.sort == Line::Sort::strokes && line.cells.size() < fullest &&
                          std::ranges::adjacent_find(line.spans, [](Span left, Span right) {
                            return right.begin > left.end + 1;
                          }) == line.spans.end();
    place_line(line, columns);
    for (GridCell& cell : line.cells) cell.guessed = cell.guessed || squeezed;
    if (columns.size() > most_table_columns) return Grid(1);
  }
  std::vector<std::size_t> index(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) index[columns[i].id] = i;
  Grid grid;
  for (AlignedLine& line : lines) {
    GridRow& row = grid.emplace_back();
    for (std::size_t i = 0; i < line.cells.size(); ++i) {
      row.resize(std::max(row.size(), index[line.spans[i].id] + 1));
      row[index[line.spans[i].id]] = std::move(line.cells[i]);
    }
  }
  return grid;
}

}  // namespace segbridge::tables
