// A stroke font: which strokes draw each character in one kind of cell.
#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "renderer/font/strokes.hpp"

namespace segbridge {

class Yaml;

/// The forms of each character, best first. A cell uses the first form that it has the strokes for.
/// In a matrix font, the list holds the character's columns instead.
using Glyphs = std::map<char32_t, std::vector<StrokeSet>>;

struct Font {
  Kind kind = Kind::seven;
  Glyphs glyphs;
  /// Whether each character on a matrix takes only its own width, and not that of the widest.
  bool is_proportional = false;
};

Font load_font(const std::filesystem::path& path);

/// Adds a `glyphs` map to `glyphs`, replacing the characters that it names.
void read_glyphs(const Yaml& map, Kind kind, Glyphs& glyphs);

/// The width, in columns, of the widest glyph in a matrix font.
std::size_t glyph_columns(const Glyphs& glyphs);
/// The number of rows that the tallest glyph in a matrix font needs.
std::size_t glyph_rows(const Glyphs& glyphs);
/// Throws an error that points at `blame` if a glyph is taller than the matrix.
void check_dot_glyphs(const Glyphs& glyphs, std::size_t rows, const Yaml& blame);

}  // namespace segbridge
