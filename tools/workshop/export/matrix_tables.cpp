#include "tools/workshop/export/matrix_tables.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/text/unicode.hpp"
#include "tools/workshop/export/c_text.hpp"
#include "tools/workshop/export/font_tables.hpp"

namespace segbridge {
namespace {

/// Adds a row for each column, with the bits of its dots from the top.
void add_dots(const Field& field, const BitNumbers& bits, std::vector<TableRow>& rows) {
  for (const Cell& column : field.cells) {
    std::vector<std::string>& items = rows.emplace_back().items;
    items.resize(column.parts.size());
    for (const Cell::Part& dot : column.parts)
      items[static_cast<std::size_t>(dot.stroke)] = fmt::format("{},", bits.of(field, dot.segment));
  }
}

/// Adds a row for each character, with its columns from the left. Returns the total of columns.
std::size_t add_font(const Typeface& face, std::u32string_view codes, std::size_t width,
                     std::vector<TableRow>& rows) {
  for (const char32_t code : codes) {
    Dots dots(width);
    face.draw(code, 0, dots);
    rows.push_back({texts_of(dots, [](StrokeSet lit) { return fmt::format("0x{:02X},", lit); }),
                    comment_text(encode_utf8(code))});
  }
  return width * codes.size();
}

}  // namespace

void describe_matrices(const Layout& layout, const BitNumbers& bits, Blanks& blanks) {
  std::vector<TableRow> matrices, dots, font;
  std::size_t first_dot = 0, font_size = 0, tallest = 0;
  for (const Field& field : layout.fields) {
    matrices.push_back({{"{0, 0, 0, 0, 0, 0, 0, 0, 0},"}, comment_text(field.name)});
    if (field.kind != Kind::matrix) continue;
    const Typeface face(field, layout.segments);
    const std::size_t width = glyph_columns(field.glyphs);
    const std::size_t first_column = font_size;
    const auto codes = exported_codes();
    font_size += add_font(face, std::u32string(codes.begin(), codes.end()), width, font);
    const std::size_t first_narrow = font_size;
    const std::optional<Typeface> narrow = face.is_proportional() ? face : face.narrow();
    const std::size_t narrow_width = narrow ? narrow->pitch() - 1 : 0;
    if (narrow) font_size += add_font(*narrow, U"0123456789-.", narrow_width, font);
    matrices.back().items = {
        fmt::format("{{{}, {}, {}, {}, {}, {}, {}, {}, {}}},", first_dot, first_column,
                    field.cells.size(), face.rows(), face.cell_count(),
                    face.is_proportional() ? 0 : face.pitch(), width, first_narrow, narrow_width)};
    add_dots(field, bits, dots);
    first_dot += face.rows() * field.cells.size();
    tallest = std::max(tallest, face.rows());
  }
  blanks.conditions["HAS_MATRIX"] = tallest > 0;
  blanks.texts["MATRIX_ROWS"] = table_text(matrices);
  blanks.texts["DOT_ROWS"] = table_text(dots);
  blanks.texts["COLUMN_ROWS"] = table_text(font);
  blanks.texts["COLUMN_TYPE"] = tallest > 8 ? "uint16_t" : "uint8_t";
}

}  // namespace segbridge
