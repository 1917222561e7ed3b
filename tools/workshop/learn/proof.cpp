#include "tools/workshop/learn/proof.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/chip/controller.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/text/unicode.hpp"
#include "renderer/values/renderer.hpp"

namespace segbridge {
namespace {

/// Writes the sample as a value that fills its field. The result is empty if the font lacks one of
/// its letters.
std::string value_of_cells(std::span<const Symbol> symbols, const FieldTheory& theory,
                           const Draft::Field& field) {
  std::string text;
  for (std::size_t cell = 0; cell < symbols.size(); ++cell) {
    if (!theory.shapes.contains(symbols[cell].code)) return {};
    // A mark that is lit in every sample and has no bit is printed on the glass.
    const auto needs_drawing = [&](Stroke mark) {
      return field.cells[cell].contains(mark) ||
             theory.cells[cell].segments.at(mark).pattern.varies();
    };
    text += encode_utf8(symbols[cell].code);
    if (symbols[cell].point && needs_drawing(Stroke::dp)) text += '.';
    if (symbols[cell].colon && needs_drawing(Stroke::colon)) text += ':';
  }
  return text;
}

std::optional<Bit> first_difference(const Layout& layout, FieldRef field, const Frame& one,
                                    const Frame& other) {
  for (const SegmentId segment : segments_in(layout.fields[field.index])) {
    for (const Bit bit : layout.segments[segment].bits) {
      if (one.test(bit) != other.test(bit)) return bit;
    }
  }
  return std::nullopt;
}

}  // namespace

std::string first_misdrawn(Draft draft, std::span<const ColumnTheory> columns,
                           const Samples& samples, const ChipSpec& chip) {
  if (draft.fields.empty()) return {};
  draft.keys = chip_keys(chip);
  Renderer renderer(parse_layout(to_yaml(draft), "the new layout"));
  FieldRef field;
  for (std::size_t index = 0; index < columns.size(); ++index) {
    const ColumnTheory& column = columns[index];
    if (!column.field) continue;
    const auto rows = set_in_cells(column.shown, column.field->habit);
    for (std::size_t sample = 0; sample < rows.size(); ++sample) {
      const std::string value =
          value_of_cells(rows[sample], *column.field, draft.fields[field.index]);
      if (value.empty()) continue;
      renderer.set(field, {.typed = value});
      const SampleRow& row = samples.rows[sample];
      if (const auto bit =
              first_difference(renderer.layout(), field, renderer.frame(), frame_of(row.ram, chip)))
        return fmt::format("{}: the likeliest wiring draws {} in row {} wrongly, at the bit {}",
                           column.name, quote(row.values[index]), row.line, to_string(*bit));
    }
    renderer.set(field, {});
    ++field.index;
  }
  return {};
}

}  // namespace segbridge
