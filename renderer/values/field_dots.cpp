#include "renderer/values/field_dots.hpp"

#include <algorithm>

#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// The cell that a symbol starts in. Several narrow ones may share a cell.
std::size_t cell_of_symbol(const Fitted& fitted, std::size_t symbol, const Typeface& face) {
  if (fitted.starts.empty()) return symbol;
  const auto column =
      static_cast<std::size_t>(std::max<std::ptrdiff_t>(fitted.starts[symbol] + 1, 0));
  return std::min(column / face.pitch(), face.cell_count() - 1);
}

}  // namespace

FieldDots::FieldDots(const Typeface& face)
    : dots_(face.columns()), texts_(face.cell_count(), " ") {}

void FieldDots::clear() {
  std::ranges::fill(dots_, 0);
  rectangles_.clear();
}

void FieldDots::write(std::size_t first, const Fitted& fitted, const Typeface& face) {
  const std::span<StrokeSet> rest = std::span(dots_).subspan(first * face.pitch());
  // Clear more than the face's own columns, which leave out the dark column after its cells and any
  // spare columns at the end of the matrix.
  const bool reaches_end = first + face.cell_count() == texts_.size();
  std::ranges::fill(reaches_end ? rest : rest.first(face.cell_count() * face.pitch()), 0);
  std::ranges::copy(dots_of(fitted, face), rest.begin());
  const auto texts = std::span(texts_).subspan(first, face.cell_count());
  for (std::string& text : texts) text.clear();
  for (std::size_t symbol = 0; symbol < fitted.cells.size(); ++symbol)
    texts[cell_of_symbol(fitted, symbol, face)] += encode_utf8(fitted.cells[symbol].symbol.code);
}

void FieldDots::draw(Drawn drawn) {
  dots_ = std::move(drawn.dots);
  for (std::string& text : texts_) text.clear();
  texts_.front() = std::move(drawn.shown);
}

void FieldDots::draw(const RectangleRef& rectangle, Drawn drawn) {
  const StrokeSet rows = top_rows(rectangle.height) << rectangle.y;
  for (std::size_t column = 0; column < rectangle.width; ++column) {
    StrokeSet& lit = dots_[rectangle.x + column];
    lit = (lit & ~rows) | ((drawn.dots[column] << rectangle.y) & rows);
  }
  std::erase_if(rectangles_, [&](const auto& entry) {
    const RectangleRef& old = entry.first;
    return old.x >= rectangle.x && old.x + old.width <= rectangle.x + rectangle.width &&
           old.y >= rectangle.y && old.y + old.height <= rectangle.y + rectangle.height;
  });
  rectangles_.emplace_back(rectangle, std::move(drawn.shown));
}

std::string FieldDots::shown(std::size_t first, std::size_t count) const {
  std::string shown;
  for (const std::string& text : std::span(texts_).subspan(first, count)) shown += text;
  return shown;
}

}  // namespace segbridge
