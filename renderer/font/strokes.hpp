// The kinds of cell, and the names of their strokes and marks.
//
//     7seg        14seg         16seg
//      a            a           a1 a2
//    f   b      f h i j b     f h i j b
//      g          g1 g2         g1 g2
//    e   c      e k l m c     e k l m c
//      d            d           d1 d2
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "renderer/text/names.hpp"

namespace segbridge {

enum class Kind { seven, fourteen, sixteen, matrix };
constexpr NameTable<Kind> kind_names = {{Kind::seven, "7seg"},
                                        {Kind::fourteen, "14seg"},
                                        {Kind::sixteen, "16seg"},
                                        {Kind::matrix, "matrix"}};

/// The strokes of all kinds of cell. The enum also holds the marks `dp` and `colon`, which lie to
/// the right of the cell.
enum class Stroke { a, a1, a2, b, c, d, d1, d2, e, f, g, g1, g2, h, i, j, k, l, m, dp, colon };
constexpr std::size_t stroke_count = 21;

using StrokeSet = std::uint32_t;

constexpr StrokeSet set_of(Stroke stroke) { return StrokeSet{1} << static_cast<unsigned>(stroke); }
constexpr bool contains(StrokeSet set, Stroke stroke) { return (set & set_of(stroke)) != 0; }
constexpr bool is_mark(Stroke stroke) { return stroke == Stroke::dp || stroke == Stroke::colon; }

/// A matrix's cells are its columns, and their strokes are its rows.
constexpr std::size_t most_rows = 16;
constexpr Stroke row_stroke(int row) { return static_cast<Stroke>(row); }
/// The lit dots of a matrix or of a rectangle in it: a set of rows for each column, from the left.
using Dots = std::vector<StrokeSet>;
/// The set of the first `count` rows.
constexpr StrokeSet top_rows(std::size_t count) { return (StrokeSet{1} << count) - 1; }

inline std::string name_of(Kind kind) { return name_in(kind_names, kind); }
const std::string& name_of(Stroke stroke);

/// A full cell's strokes, without the marks.
const std::vector<Stroke>& strokes_of(Kind kind);
std::vector<std::string> stroke_names(Kind kind);

/// Finds a stroke by its name, which must be in lower case.
std::optional<Stroke> stroke_named(std::string_view name);

}  // namespace segbridge
