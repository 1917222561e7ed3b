#include "renderer/values/field_cells.hpp"

#include <algorithm>

#include "renderer/text/text.hpp"

namespace segbridge {

FieldCells::FieldCells(Typeface face)
    : face_(std::move(face)), fitted_{std::vector<FittedCell>(face_.cell_count())} {
  if (face_.marks_take_cells()) matrix_.emplace(face_);
}

void FieldCells::set(Fitted fitted) {
  if (matrix_) {
    matrix_->clear();
    matrix_->write(0, fitted, face_);
  }
  fitted_ = std::move(fitted);
  covered_.clear();
  runs_.reset();
}

void FieldCells::set(Drawn drawn) {
  set(Fitted{});
  matrix_->draw(std::move(drawn));
}

void FieldCells::note_runs(const Fitted& fitted, std::size_t first, const Typeface& face) {
  if (!runs_) runs_.emplace();
  const auto cell_at = [&](std::ptrdiff_t column) {
    return std::min(static_cast<std::size_t>(std::max<std::ptrdiff_t>(column, 0)) / face.pitch(),
                    face.cell_count() - 1);
  };
  for (Numeral numeral : find_numerals(list_of<Symbol>(fitted.cells, &FittedCell::symbol))) {
    // Narrow or scrolled characters do not line up with the cells, so find the cells by column. The
    // dark column after a number does not count as part of it.
    if (const std::vector<std::ptrdiff_t>& starts = fitted.starts; !starts.empty()) {
      numeral.end =
          numeral.end < starts.size() ? cell_at(starts[numeral.end] - 2) + 1 : face.cell_count();
      numeral.first = cell_at(starts[numeral.first]);
    }
    runs_->push_back({first + numeral.first, first + numeral.end, fitted.minus});
  }
}

void FieldCells::note_covered(std::size_t first, std::size_t count, StrokeSet strokes) {
  covered_.resize(matrix_ ? face_.columns() : face_.cell_count());
  for (std::size_t at = first; at < std::min(first + count, covered_.size()); ++at)
    covered_[at] |= strokes;
}

void FieldCells::paste(std::size_t first, const Fitted& fitted, const Typeface& face) {
  if (matrix_) return matrix_->write(first, fitted, face);
  std::ranges::copy(fitted.cells, std::span(fitted_.cells).subspan(first).begin());
}

void FieldCells::cover(const CellsRef& range, const Fitted& fitted) {
  const std::size_t end = range.first + range.count;
  if (!runs_) note_runs(fitted_, 0, face_);
  std::erase_if(*runs_, [&](const Run& run) {
    if (run.end <= range.first || run.first >= end) return false;
    const Typeface part = face_.part(run.first, run.end - run.first);
    Fitted dashes{std::vector<FittedCell>(part.cell_count())};
    show_dashes(0, part.cell_count(), part, dashes);
    paste(run.first, dashes, part);
    return true;
  });
  const Typeface part = face_.part(range.first, range.count);
  paste(range.first, fitted, part);
  note_runs(fitted, range.first, part);
  note_covered(range.first * face_.pitch(), range.count * face_.pitch(), ~StrokeSet{0});
  fitted_.minus = std::ranges::any_of(*runs_, &Run::minus);
  if (end < face_.cell_count()) return;
  fitted_.has_unit = fitted.has_unit;
  fitted_.unit = fitted.unit;
}

void FieldCells::cover(const RectangleRef& rectangle, Drawn drawn) {
  matrix_->draw(rectangle, std::move(drawn));
  note_covered(rectangle.x, rectangle.width, top_rows(rectangle.height) << rectangle.y);
}

std::string FieldCells::shown(std::size_t first, std::size_t count) const {
  Fitted some{.minus = fitted_.minus && first == 0};
  if (matrix_) return to_string(some) + matrix_->shown(first, count);
  const auto cells = std::span(fitted_.cells).subspan(first, count);
  some.cells = {cells.begin(), cells.end()};
  return to_string(some);
}

}  // namespace segbridge
