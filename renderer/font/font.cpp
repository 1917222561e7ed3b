#include "renderer/font/font.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "renderer/file/yaml.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr std::size_t longest_glyph = 400;

StrokeSet read_stroke(const Yaml& where, std::string_view word, Kind kind) {
  const std::string name = lower_case(word);
  for (const Stroke stroke : strokes_of(kind)) {
    if (name_of(stroke) == name) return set_of(stroke);
  }
  where.fail(fmt::format("a {} glyph has no stroke {}; {}", name_of(kind), quote(word),
                         suggest(word, stroke_names(kind))));
}

/// Reads a matrix glyph, which is rows of `x` and `.` with the top row first.
std::vector<StrokeSet> read_dots(const Yaml& value) {
  const std::string what =
      fmt::format("up to {} rows of x and . that are equally long, as in .x. xxx .x.", most_rows);
  const std::string text = lower_case(value.text(what, longest_glyph));
  const std::vector<std::string_view> rows = split(text, " \t\n");
  if (rows.empty() || rows.size() > most_rows) value.expected(what);
  std::vector<StrokeSet> columns(rows.front().size());
  int row = 0;
  for (const std::string_view dots : rows) {
    if (dots.size() != columns.size() || dots.find_first_not_of("x.") != std::string_view::npos)
      value.expected(what);
    for (std::size_t i = 0; i < dots.size(); ++i)
      columns[i] |= dots[i] == 'x' ? set_of(row_stroke(row)) : 0;
    ++row;
  }
  return columns;
}

/// Reads a glyph's strokes: `[a, b, c]`, `a b c`, or several forms as `a b c f | a b c`.
std::vector<StrokeSet> read_forms(const Yaml& value, Kind kind) {
  constexpr std::string_view what = "strokes, as in [a, b, c]";
  if (value.is_list()) {
    const std::vector<Yaml> items = value.items(what);
    if (items.size() > stroke_count) value.expected("each stroke once");
    StrokeSet form = 0;
    for (const Yaml& item : items) form |= read_stroke(item, item.text("a stroke"), kind);
    return {form};
  }
  const std::string text = value.text(what);
  if (text.size() > longest_glyph)
    value.expected(fmt::format("at most {} characters", longest_glyph));
  std::vector<StrokeSet> forms;
  for (const std::string_view words : split(text, "|")) {
    StrokeSet& form = forms.emplace_back();
    for (const std::string_view word : split(words, " \t,")) form |= read_stroke(value, word, kind);
  }
  if (forms.empty()) forms.push_back(0);
  return forms;
}

}  // namespace

void read_glyphs(const Yaml& map, Kind kind, Glyphs& glyphs) {
  for (const auto& [key, value] : map.entries(R"(glyphs, as in {"7": [a, b, c, f]})")) {
    const std::u32string codes = decode_utf8(key.text("a character"));
    if (codes.size() != 1) key.expected("one character");
    if (kind != Kind::matrix && (codes == U"." || codes == U":"))
      key.fail("'.' and ':' light a cell's dp and colon, so they take no glyph");
    glyphs[codes.front()] = kind == Kind::matrix ? read_dots(value) : read_forms(value, kind);
  }
}

Font load_font(const std::filesystem::path& path) {
  const Yaml document = Yaml::load(path);
  refuse_other_format(document, 1);
  const Keys keys(document, {"format", "kind", "proportional", "glyphs"});
  keys.require("format", "1");
  Font font{keys.require("kind", "7seg").named("kind", kind_names), {{U' ', {0}}}};
  read_glyphs(keys.require("glyphs", R"({"1": b c})"), font.kind, font.glyphs);
  if (const auto proportional = keys.find("proportional")) {
    font.is_proportional = proportional->flag();
    if (font.kind != Kind::matrix) proportional->fail("only a matrix font can be proportional");
  }
  return font;
}

std::size_t glyph_columns(const Glyphs& glyphs) {
  std::size_t widest = 1;
  for (const auto& glyph : glyphs) widest = std::max(widest, glyph.second.size());
  return widest;
}

std::size_t glyph_rows(const Glyphs& glyphs) {
  StrokeSet used = 1;
  for (const auto& glyph : glyphs) used |= std::ranges::max(glyph.second);
  return static_cast<std::size_t>(std::bit_width(used));
}

void check_dot_glyphs(const Glyphs& glyphs, std::size_t rows, const Yaml& blame) {
  for (const auto& [code, columns] : glyphs) {
    if (std::ranges::max(columns) >> rows != 0)
      blame.fail(fmt::format(
          "the glyph {} is taller than the {} rows of the matrix; name a smaller 'font'",
          quote(encode_utf8(code)), rows));
  }
}

}  // namespace segbridge
