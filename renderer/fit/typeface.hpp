// A field's font set against its cells: what each cell can show, given the strokes and bits it has.
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "renderer/layout/layout.hpp"

namespace segbridge {

/// One cell's worth of a value.
struct Symbol {
  char32_t code = U' ';
  bool point = false;
  bool colon = false;

  bool operator==(const Symbol&) const = default;
};

class Typeface {
 public:
  Typeface(const Field& field, const std::vector<Segment>& segments);

  /// Returns some of the cells, as a field of their own. The minus icon goes with the first cell,
  /// and the units' icons with the last.
  Typeface part(std::size_t first, std::size_t count) const;

  /// The number of cells. In a proportional font, it is the number of digits that have room.
  std::size_t cell_count() const { return count_; }
  bool marks_take_cells() const { return kind_ == Kind::matrix; }
  bool has_glyph(char32_t code) const;
  /// Whether the character looks like a digit, as `s` and `O` do in seven segments.
  bool looks_like_digit(char32_t code) const {
    return code < digit_like_.size() && digit_like_[code];
  }
  std::span<const Unit> units() const { return units_; }
  /// The names of all the field's units, for parse_reading().
  std::span<const std::string> unit_names() const { return shared_->unit_names; }
  bool has_minus_icon() const { return has_minus_icon_; }

  /// The strokes that show the symbol in that cell. Returns `nullopt` if the cell lacks a stroke or
  /// mark, or if a shared bit would light an extra one.
  std::optional<StrokeSet> strokes(std::size_t cell, Symbol symbol) const {
    const bool plain = symbol.code < 128 && !symbol.point && !symbol.colon && kind_ != Kind::matrix;
    const StrokeSet form = plain ? cells_[cell].ascii[symbol.code] : form_of(cell, symbol);
    return form == no_form ? std::nullopt : std::optional(form);
  }

  /// The number of columns in each cell of a matrix, and 1 for other kinds of field.
  std::size_t pitch() const { return shared_->pitch; }

  // The rest is for a matrix. There, strokes() only says whether a glyph exists.

  /// Returns a rectangle of that size, as a field of its own without icons. It has the narrow font
  /// if the usual one has no room, and no cells if neither has.
  Typeface rectangle(std::size_t columns, std::size_t rows) const;
  /// Returns the same dots with the narrow font, or `nullopt` if there is none that has room.
  std::optional<Typeface> narrow() const;
  /// Returns the same dots with another number of cells, as a proportional font has no fixed one.
  Typeface with_cells(std::size_t count) const;

  std::size_t columns() const { return columns_; }
  std::size_t rows() const { return rows_; }
  bool is_proportional() const { return shared_->is_proportional; }
  /// The columns that the widest character takes, with the dark one after it.
  std::size_t widest() const { return std::max(shared_->glyph_columns + 1, pitch()); }
  /// The columns from the start of this character to the start of the next.
  std::size_t width_of(char32_t code) const;
  /// Lights the character's dots from that column on, as far as they lie within `dots`.
  void draw(char32_t code, std::ptrdiff_t column, Dots& dots) const;

 private:
  static constexpr StrokeSet no_form = ~StrokeSet{0};

  struct CellFace {
    StrokeSet present = 0;
    /// For each stroke, all the strokes that light together with it.
    std::array<StrokeSet, stroke_count> lights{};
    // The forms of the commonest characters, chosen once.
    std::array<StrokeSet, 128> ascii{};
    StrokeSet degree = no_form;
  };

  static bool shows_exactly(const CellFace& cell, StrokeSet strokes);
  StrokeSet form_of(std::size_t cell, Symbol symbol) const;
  StrokeSet choose_form(const CellFace& cell, char32_t code) const;

  /// The character's glyph, which is empty if no font has the character.
  const std::vector<StrokeSet>& glyph(char32_t code) const;

  /// What a field's parts have in common, so that a copy is cheap. A matrix has one for each font.
  struct Shared {
    Glyphs glyphs;
    std::string outline_font;
    std::vector<Unit> units;
    std::vector<std::string> unit_names;
    bool is_proportional = false;
    std::size_t pitch = 1, glyph_columns = 0, glyph_rows = 0;
    /// The glyphs made from the outline font. The bits above a character's 24 hold its height.
    Glyphs outlined;
    std::vector<CellFace> cells;
    std::shared_ptr<Shared> narrow;
    /// The entries of `glyphs` for the commonest characters of a matrix, or null.
    std::array<const Dots*, 128> ascii{};

    void measure_dots(std::size_t gap_after);
  };

  /// Sets the size of a matrix, and with it the number of cells.
  void resize(std::size_t columns, std::size_t rows);

  Kind kind_;
  std::shared_ptr<Shared> shared_;
  std::span<const Unit> units_ = shared_->units;
  bool has_minus_icon_;
  bool has_degree_ = shared_->glyphs.contains(U'°');
  std::bitset<128> digit_like_;
  std::size_t count_ = 0;
  std::span<const CellFace> cells_;  ///< A matrix has none of these.
  std::size_t columns_ = 0, rows_ = 0;
};

}  // namespace segbridge
