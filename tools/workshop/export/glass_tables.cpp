#include "tools/workshop/export/glass_tables.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/text/text.hpp"
#include "tools/workshop/export/c_text.hpp"
#include "tools/workshop/export/font_tables.hpp"
#include "tools/workshop/export/matrix_tables.hpp"

namespace segbridge {
namespace {

/// Fills in the count and the `#define` lines for the elements. `sort` is FIELD, ICON or BAR.
template <typename Named>
void name_elements(const std::string& sort, const std::vector<Named>& elements, Blanks& blanks) {
  const std::vector<std::string> names = names_in(elements);
  std::vector<std::string> macros = identifiers_for(names);
  std::size_t widest = 0;
  for (std::string& macro : macros) {
    macro = blanks.macro(fmt::format("{}_{}", sort, macro));
    widest = std::max(widest, macro.size());
  }
  std::vector<std::string> lines;
  for (std::size_t i = 0; i < elements.size(); ++i) {
    std::string about = comment_text(names[i]);
    if constexpr (std::is_same_v<Named, Field>) {
      about += fmt::format(
          ": {} of {}",
          count_of(elements[i].cells.size(), elements[i].kind == Kind::matrix ? "column" : "cell"),
          name_of(elements[i].kind));
    } else if (lower_case(slug(elements[i].label)) != lower_case(slug(names[i]))) {
      about += ", labelled " + comment_text(elements[i].label);
    }
    if constexpr (std::is_same_v<Named, Bar>)
      about += ": " + count_of(elements[i].steps.size(), "step");
    lines.push_back(fmt::format("#define {:{}} {:{}}  // {}", macros[i], widest, i,
                                std::to_string(elements.size() - 1).size(), about));
    if constexpr (std::is_same_v<Named, Icon>) {
      const std::string old = blanks.macro("ICON_" + identifiers_for({elements[i].alias}).front());
      if (!elements[i].alias.empty() && std::ranges::count(macros, old) == 0)
        lines.push_back(fmt::format("#define {} {}", old, macros[i]));
    }
  }
  blanks.conditions["HAS_" + sort + "S"] = !elements.empty();
  blanks.texts[sort + "S"] = std::to_string(elements.size());
  blanks.texts[sort + "_NAMES"] = join(lines, "\n");
  if (!macros.empty()) blanks.texts["FIRST_" + sort] = macros.front();
}

/// Returns the rows as text. If there are none, it returns `unused`, as C has no empty arrays.
std::string rows_or(const std::vector<TableRow>& rows, const std::string& unused) {
  return rows.empty() ? unused : table_text(rows);
}

TableRow cell_row(const Field& field, std::size_t cell, FontTables::CellFont font,
                  const BitNumbers& bits, const std::string& none) {
  TableRow row{{fmt::format("{{{},", font.font), fmt::format("0x{:X}, {{", font.refusals)}};
  const std::vector<Cell::Part>& parts = field.cells[cell].parts;
  for (const Stroke stroke : exported_strokes(field.kind)) {
    const auto part = std::ranges::find(parts, stroke, &Cell::Part::stroke);
    row.items.push_back(
        (part == parts.end() ? none : std::to_string(bits.of(field, part->segment))) + ",");
  }
  row.items.back().pop_back();
  return row;
}

/// Fills in the tables of fields, cells and fonts. Returns the number of cells.
std::size_t describe_fields(const Layout& layout, const BitNumbers& bits, Blanks& blanks) {
  const std::string none = blanks.macro("NONE");
  FontTables fonts;
  std::vector<TableRow> cells, fields;
  std::size_t count = 0, most = 1;
  for (const Field& field : layout.fields) {
    const Typeface face(field, layout.segments);
    if (field.kind == Kind::matrix) {
      fields.push_back({{"{0, 0, " + none + "},"}, comment_text(field.name)});
      most = std::max(most, face.cell_count());
      continue;
    }
    const std::string minus =
        field.minus ? std::to_string(bits.of(field, layout.icons[*field.minus].segment)) : none;
    fields.push_back(
        {{fmt::format("{{{},", count), fmt::format("{},", field.cells.size()), minus + "},"},
         comment_text(field.name)});
    cells.push_back({.comment = fmt::format("{}: point, colon, {}", comment_text(field.name),
                                            join(stroke_names(field.kind), ", "))});
    for (std::size_t cell = 0; cell < field.cells.size(); ++cell)
      cells.push_back(cell_row(field, cell, fonts.add(field, face, cell), bits, none));
    count += field.cells.size();
    most = std::max(most, field.cells.size());
  }
  // Cells with fewer strokes are padded with NONE. C would pad them with 0, which is a real bit.
  for (TableRow& row : cells) {
    if (row.items.empty()) continue;
    while (row.items.size() < 2 + fonts.strokes()) {
      row.items.back() += ",";
      row.items.push_back(none);
    }
    row.items.emplace_back("}},");
  }
  fonts.fill(blanks);
  blanks.texts["MOST_CELLS"] = std::to_string(most);
  blanks.texts["CELL_ROWS"] = rows_or(cells, "{0, 0, {0}}");
  blanks.texts["FIELD_ROWS"] = rows_or(fields, "{0, 0, 0}");
  return count;
}

/// Fills in the tables of icons and bars. Returns the number of steps in all bars.
std::size_t describe_legends(const Layout& layout, const BitNumbers& bits, Blanks& blanks) {
  std::vector<TableRow> icons, steps;
  icons.reserve(layout.icons.size());
  for (const Icon& icon : layout.icons)
    icons.push_back({{fmt::format("{},", bits.of(icon, icon.segment))}, comment_text(icon.name)});
  std::string starts = "0";
  std::size_t count = 0;
  for (const Bar& bar : layout.bars) {
    for (std::size_t step = 0; step < bar.steps.size(); ++step) {
      if (step % 12 == 0) steps.push_back({.comment = comment_text(bar.name)});
      steps.back().items.push_back(fmt::format("{},", bits.of(bar, bar.steps[step])));
    }
    count += bar.steps.size();
    starts += fmt::format(", {}", count);
  }
  blanks.texts["ICON_ROWS"] = rows_or(icons, "0");
  blanks.texts["STEP_ROWS"] = rows_or(steps, "0");
  blanks.texts["BAR_ROW"] = starts;
  return count;
}

void describe_links(const Layout& layout, const BitNumbers& bits, Blanks& blanks) {
  std::vector<TableRow> rows;
  rows.reserve(bits.links().size());
  for (const BitNumbers::Link& link : bits.links()) {
    rows.push_back({{fmt::format("{{{},", link.spare), fmt::format("{}}},", link.real)},
                    comment_text(layout.segments[link.segment].key)});
  }
  blanks.conditions["HAS_LINKS"] = !rows.empty();
  blanks.texts["LINKS"] = std::to_string(rows.size());
  blanks.texts["LINK_ROWS"] = table_text(rows);
}

}  // namespace

void describe_glass(const Layout& layout, const BitNumbers& bits, Blanks& blanks) {
  const std::size_t cells = describe_fields(layout, bits, blanks);
  const std::size_t steps = describe_legends(layout, bits, blanks);
  describe_matrices(layout, bits, blanks);
  describe_links(layout, bits, blanks);
  name_elements("FIELD", layout.fields, blanks);
  name_elements("ICON", layout.icons, blanks);
  name_elements("BAR", layout.bars, blanks);

  const auto nibbles = static_cast<std::size_t>(bits.kept_nibbles()) +
                       static_cast<std::size_t>(bits.spare_nibbles());
  const bool wide = std::max({4 * nibbles, cells, steps}) > 0xFF;
  blanks.texts["KEPT_NIBBLES"] = std::to_string(bits.kept_nibbles());
  blanks.texts["SPARE_NIBBLES"] = std::to_string(bits.spare_nibbles());
  blanks.texts["INDEX_TYPE"] = wide ? "uint16_t" : "uint8_t";
  blanks.texts["READ_INDEX"] = wide ? "pgm_read_word" : "pgm_read_byte";
  blanks.texts["NONE"] = wide ? "0xFFFFU" : "0xFFU";
}

}  // namespace segbridge
