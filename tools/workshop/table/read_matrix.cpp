// Reads a table whose rows are the COMs. It finds the rows of strokes first, then their COM labels,
// and then the pins' numbers.
#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "tools/workshop/table/pin_list.hpp"

#include "renderer/text/text.hpp"

namespace segbridge::tables {
namespace {

/// One set of COM rows. A long table has several, each with its own pins.
class Part {
 public:
  Part(const Grid& grid, std::vector<ComRow> rows) : grid_(grid), rows_(std::move(rows)) {
    for (std::size_t column = 0; column < grid.front().size(); ++column) {
      if (count(column, [](const GridCell& cell) { return cell.role == Role::stroke; }) > 0)
        stroke_columns_.push_back(column);
    }
    // Anything to the left of the column of labels is a title or a remark, and not a pin.
    const auto labels = rows_.front().column;
    if (labels && rows_.size() > 1 && rows_.back().column == labels &&
        (stroke_columns_.empty() || *labels < stroke_columns_.front()))
      first_ = *labels + 1;
  }

  /// Finds the row that best numbers the pins, among the rows from `begin` to `end`.
  void find_numbers(std::size_t begin, std::size_t end) {
    std::tuple<Numbering, bool, bool, std::ptrdiff_t> best;
    for (std::size_t i = begin; i < end; ++i) {
      if (std::ranges::count(rows_, i, &ComRow::row) > 0) continue;
      for (const Role role : {Role::seg, Role::short_seg, Role::number}) {
        std::set<int> numbers;
        std::size_t covered = 0;
        for (std::size_t column = first_; column < grid_[i].size(); ++column) {
          if (grid_[i][column].role != role) continue;
          numbers.insert(grid_[i][column].number);
          covered += std::ranges::binary_search(stroke_columns_, column);
        }
        if (numbers.empty() || 2 * covered < stroke_columns_.size() ||
            2 * numbers.size() <= covered)
          continue;
        const std::size_t start = start_of_numbers(i);
        const std::string head = head_of(i, start, role);
        const Numbering sort = role == Role::number ? numbering_named(head) : Numbering::seg;
        // Among rows of pins, the glass's are preferred to the processor's. Among rows of SEGs, the
        // chip's are preferred to the glass's.
        const bool apt = sort == Numbering::seg
                             ? mentions(head, {"ht", "tm", "chip", "driver"})
                             : !mentions(head, {"mcu", "cpu", "gpio", "arduino", "bit", "byte"});
        const auto distance =
            static_cast<std::ptrdiff_t>(i) - static_cast<std::ptrdiff_t>(rows_.front().row);
        const std::tuple rank(sort, covered == stroke_columns_.size() && numbers.size() >= covered,
                              apt, -std::abs(distance));
        if (rank <= best) continue;
        best = rank;
        numbers_ = &grid_[i];
        role_ = role;
        start_ = start;
        numbering_ = sort;
      }
    }
  }

  bool is_numbered() const { return numbers_ != nullptr; }

  void add_to(PinList& reading, bool is_first) const {
    if (!is_first && !is_numbered() && stroke_columns_.empty()) return;
    if (!is_first && is_numbered() != (reading.numbering != Numbering::none))
      reading.blame(
          label(rows_.front()),
          label(rows_.front()).text + " is given twice; correct it, or number these pins too");
    if (is_first) reading.numbering = numbering_;
    for (const ComRow& row : rows_) reading.coms.emplace(row.com, label(row));
    for (std::size_t column = first_; column < grid_.front().size(); ++column)
      read_pin(column, reading);
  }

 private:
  const GridCell& label(const ComRow& row) const { return grid_[row.row][row.column.value_or(0)]; }

  template <typename Test>
  std::size_t count(std::size_t column, Test test) const {
    return static_cast<std::size_t>(std::ranges::count_if(rows_, [&](const ComRow& row) {
      return row.column != column && test(grid_[row.row][column]);
    }));
  }

  /// Returns the column at which the row's numbers for segment pins start. One row may number the
  /// COMs first and then, after the word SEG, the SEGs.
  std::size_t start_of_numbers(std::size_t row) const {
    std::size_t start = 0;
    bool after_number = false;
    for (std::size_t i = first_; !stroke_columns_.empty() && i < stroke_columns_.front(); ++i) {
      const GridCell& cell = grid_[row][i];
      if (after_number && cell.role == Role::other && numbering_named(cell.text) == Numbering::seg)
        start = i;
      after_number = after_number || cell.role == Role::number;
    }
    return start;
  }

  /// Returns the words before a row's first number, except those of a title above the COM labels.
  std::string head_of(std::size_t row, std::size_t start, Role role) const {
    const auto begin = grid_[row].begin() + static_cast<std::ptrdiff_t>(start);
    const auto first = std::ranges::find(begin, grid_[row].end(), role, &Label::role);
    if (first == grid_[row].end()) return {};
    std::string head;
    for (auto cell = begin; cell != first; ++cell) {
      if (cell->row == first->row || cell->row >= label(rows_.front()).row)
        head += cell->text + " ";
    }
    return head;
  }

  void read_pin(std::size_t column, PinList& reading) const {
    TablePin pin;
    const GridCell* com = nullptr;
    for (const ComRow& row : rows_) {
      const GridCell& cell = grid_[row.row][column];
      if (cell.role == Role::com || row.column == column) com = &cell;
      if (cell.role == Role::com && cell.number != row.com && row.column)
        reading.warnings.push_back(fmt::format("{} in {} also has the label {}, which was taken.",
                                               cell.text, place_of(cell), label(row).text));
      if (row.column == column || !cell.is_name()) continue;
      pin.names.emplace_back(row.com, cell);
      if (cell.role == Role::stroke) reading.strokes += cell.number;
    }
    const auto stroke = std::ranges::find_if(
        pin.names, [](const auto& name) { return name.second.role == Role::stroke; });
    const bool strokes = stroke != pin.names.end();
    if (is_numbered()) pin.head = (*numbers_)[column];
    if (pin.head.role == Role::com) com = &pin.head;
    const bool listed = is_numbered() ? (pin.head.role == role_ && column >= start_) ||
                                            (strokes && pin.head.is_pin())
                                      : strokes || is_unnumbered_pin(column);
    if (listed && com == nullptr) {
      if (!is_numbered())
        pin.head = pin.names.empty() ? grid_[rows_.front().row][column] : pin.names.front().second;
      // Text from a PDF loses the blank cells around the diagonal of COMs. The numbers of the COM
      // pins are then left over, and are not segment pins.
      if (pin.names.empty() && has_squeezed_diagonal()) return;
      reading.pins.push_back(std::move(pin));
    } else if (com != nullptr && !pin.names.empty() &&
               (strokes || (listed && rows_.front().column))) {
      const GridCell& stray = (strokes ? *stroke : pin.names.front()).second;
      reading.blame(
          stray, quote(stray.text) + " stands on a COM pin; is a cell missing or extra before it?");
    } else if (strokes &&
               (2 * pin.names.size() >= rows_.size() || column < stroke_columns_.back()) &&
               is_beside_pins(column)) {
      reading.blame(stroke->second,
                    quote(stroke->second.text) +
                        " has no pin or SEG number; is a cell missing or extra before it?");
    } else {
      for (const auto& name : pin.names) {
        if (name.second.role == Role::stroke) reading.strokes -= name.second.number;
        if (!name.second.is_pin() || name.second.role == Role::short_seg)
          reading.remarks.push_back(name.second);
      }
    }
  }

  /// Whether the column is next to a numbered pin. Strokes that are further away belong to a
  /// drawing or a remark.
  bool is_beside_pins(std::size_t column) const {
    const GridRow& numbers = *numbers_;
    return (column > 0 && numbers[column - 1].role == role_) ||
           (column + 1 < numbers.size() && numbers[column + 1].role == role_);
  }

  bool is_unnumbered_pin(std::size_t column) const {
    const std::size_t filled = count(column, [](const GridCell& cell) {
      return cell.role != Role::empty && cell.role != Role::number;
    });
    const bool inside = !stroke_columns_.empty() && column > stroke_columns_.front() &&
                        column < stroke_columns_.back();
    return inside ? filled > 0 : 2 * filled > rows_.size();
  }

  bool has_squeezed_diagonal() const {
    for (std::size_t column = first_; column < grid_.front().size(); ++column) {
      if (count(column, [](const GridCell& cell) { return cell.role == Role::com; }) ==
          rows_.size())
        return true;
    }
    return false;
  }

  const Grid& grid_;
  std::vector<ComRow> rows_;
  std::vector<std::size_t> stroke_columns_;
  std::size_t first_ = 0;  ///< The first column that may be a pin.
  const GridRow* numbers_ = nullptr;
  std::size_t start_ = 0;     ///< Where the numbers of the segment pins start in `numbers_`.
  Role role_ = Role::number;  ///< The role of the numbers in `numbers_`.
  Numbering numbering_ = Numbering::none;
};

}  // namespace

PinList read_matrix(const Grid& grid, ComStyle style) {
  // This is more than any chip has, so that a later error can name the chip and its limit.
  constexpr int most_coms = 32;
  std::vector<std::vector<ComRow>> parts;
  for (const ComRow& row : com_rows(grid, style)) {
    if (parts.empty() || std::ranges::count(parts.back(), row.com, &ComRow::com) > 0)
      parts.emplace_back();
    parts.back().push_back(row);
    if (std::ssize(parts.back()) > most_coms) return {};
  }
  PinList reading;
  bool numbers_follow = false;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::size_t begin = i == 0 ? 0 : parts[i - 1].back().row + 1;
    const std::size_t last = parts[i].back().row;
    const std::size_t end = i + 1 == parts.size() ? grid.size() : parts[i + 1].front().row;
    Part part(grid, parts[i]);
    if (!numbers_follow) part.find_numbers(begin, parts.size() == 1 ? end : last);
    if (i == 0) numbers_follow = !part.is_numbered();
    if (numbers_follow) part.find_numbers(last, end);
    part.add_to(reading, i == 0);
  }
  if (style == ComStyle::bit && !parts.empty())
    reading.warnings.emplace_back(
        "No COM is named, so bit 0 is taken as COM 0, as in the chip's RAM; see --coms.");
  return reading;
}

}  // namespace segbridge::tables
