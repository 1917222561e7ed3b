// What a field's cells show, and the steps that every kind of value is placed with.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "renderer/fit/typeface.hpp"
#include "renderer/reading/numerals.hpp"

namespace segbridge {

struct FittedCell {
  Symbol symbol;
  StrokeSet strokes = 0;

  bool operator==(const FittedCell&) const = default;
};

/// A text that is longer than its field, prepared for scrolling through it.
struct Strip {
  std::vector<Symbol> symbols;
  /// The numerals that show only while all of each is in the field. A matrix has none of these.
  std::vector<Numeral> numerals;
  std::string warning;
  bool has_dashes = false;  ///< Dashes stand in for a number in it.
  /// Whether the text is read from the right, so that it scrolls from the last position to 0.
  bool runs_back = false;
  /// How far the text moves, in cells or in a matrix's columns.
  std::size_t last_position = 0;
  std::vector<std::ptrdiff_t> starts;  ///< On a matrix, each symbol's column at position 0.
};

struct Fitted {
  std::vector<FittedCell> cells;
  /// A warning about what could not be shown. It is empty if at most decimals or a unit were lost.
  std::string warning;
  bool has_dashes = false;          ///< Dashes stand in for the value, or for a number in it.
  bool minus = false;               ///< The field's minus icon is lit.
  bool has_unit = false;            ///< The value has a unit, whether or not that is shown.
  std::optional<std::size_t> unit;  ///< The index in Field::units of the unit whose icons are lit.
  /// The whole text, if it is too long. A caller that can scroll shows it in place of `cells`.
  std::optional<Strip> strip;
  bool is_shortened = false;  ///< The number has lost decimals, or the time its colons.
  bool is_narrow = false;     ///< The cells are for Typeface::narrow().
  /// On a matrix, the column at which each cell starts. It is empty if each starts at its pitch.
  std::vector<std::ptrdiff_t> starts;
};

/// Returns the value with a stand-in for each character that the font lacks.
std::string with_nearest_characters(std::string_view value, const Typeface& face);

/// Splits the value into symbols, one for each cell that it would take.
std::vector<Symbol> to_symbols(std::string_view value, const Typeface& face);
void append_symbols(std::string_view value, const Typeface& face, std::vector<Symbol>& symbols);

/// As find_numerals() for a text, but the positions count symbols in place of bytes.
std::vector<Numeral> find_numerals(std::span<const Symbol> symbols);

/// Puts the symbols as far right as every stroke and mark allows, but not before cell `leftmost`.
/// If there is no such place, it returns false. The cells from `leftmost` on must be blank.
bool place_right(std::span<const Symbol> symbols, const Typeface& face, Fitted& fitted,
                 std::size_t leftmost = 0);

/// Fills the cells from `first` up to `end` with dashes. A cell that cannot show a dash goes blank.
void show_dashes(std::size_t first, std::size_t end, const Typeface& face, Fitted& fitted);

/// The dots that show the cells on a matrix.
Dots dots_of(const Fitted& fitted, const Typeface& face);

/// Returns what the cells show as text: one character per cell, each followed by its marks. A lit
/// minus icon adds a `-` in front.
std::string to_string(const Fitted& fitted);

}  // namespace segbridge
