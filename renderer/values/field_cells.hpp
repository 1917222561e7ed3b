// What one field shows: its own value, with any ranges of its cells and rectangles laid over that.
#pragma once

#include <vector>

#include "renderer/values/field_dots.hpp"

namespace segbridge {

class FieldCells {
 public:
  explicit FieldCells(Typeface face);

  /// Replaces all that the field shows.
  void set(Fitted fitted);
  /// Replaces all that a matrix shows.
  void set(Drawn drawn);
  /// Replaces some cells. If they cover only a part of a number, the rest of that number becomes
  /// dashes.
  void cover(const CellsRef& range, const Fitted& fitted);
  /// Replaces a rectangle's dots, and leaves all others as they are.
  void cover(const RectangleRef& rectangle, Drawn drawn);

  const Typeface& face() const { return face_; }
  /// The field's sign and unit, and the cells of a field that is no matrix.
  const Fitted& fitted() const { return fitted_; }
  /// The dots of a matrix. Other kinds of field have none.
  const std::optional<FieldDots>& matrix() const { return matrix_; }
  /// The strokes of a cell, or the dots of a matrix's column, that ranges and rectangles cover.
  StrokeSet covered(std::size_t cell) const { return covered_.empty() ? 0 : covered_[cell]; }
  /// The characters in these cells, with the sign if they start with the first.
  std::string shown(std::size_t first, std::size_t count) const;

 private:
  /// The cells of one number, and whether the minus icon is its sign.
  struct Run {
    std::size_t first, end;
    bool minus;
  };

  void note_runs(const Fitted& fitted, std::size_t first, const Typeface& face);
  void note_covered(std::size_t first, std::size_t count, StrokeSet strokes);
  void paste(std::size_t first, const Fitted& fitted, const Typeface& face);

  Typeface face_;
  Fitted fitted_;
  std::optional<FieldDots> matrix_;
  std::vector<StrokeSet> covered_;
  /// The numbers in the field. They are looked for only once a range of cells is laid over it.
  std::optional<std::vector<Run>> runs_;
};

}  // namespace segbridge
