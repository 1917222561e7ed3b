// The dots of one matrix, with the text that clients are told for each of its cells and rectangles.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "renderer/fit/fitted.hpp"
#include "renderer/values/drawing.hpp"
#include "renderer/values/target.hpp"

namespace segbridge {

class FieldDots {
 public:
  explicit FieldDots(const Typeface& face);

  /// Turns all dots dark, and forgets the rectangles.
  void clear();
  /// Replaces the dots of `face.cell_count()` cells, from the cell `first` on.
  void write(std::size_t first, const Fitted& fitted, const Typeface& face);
  /// Replaces all dots.
  void draw(Drawn drawn);
  /// Replaces the dots of the rectangle, and no others.
  void draw(const RectangleRef& rectangle, Drawn drawn);

  const Dots& dots() const { return dots_; }
  /// What was last drawn in each rectangle. One that another has wholly covered is not among them.
  const std::vector<std::pair<RectangleRef, std::string>>& rectangles() const {
    return rectangles_;
  }
  /// The text of these cells, as it lies under any rectangles.
  std::string shown(std::size_t first, std::size_t count) const;

 private:
  Dots dots_;
  std::vector<std::string> texts_;  ///< For each cell, the characters that stand in it.
  std::vector<std::pair<RectangleRef, std::string>> rectangles_;
};

}  // namespace segbridge
