#include "renderer/layout/read_field.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/support/data_files.hpp"
#include "renderer/support/text.hpp"

namespace segbridge {
namespace {

constexpr int most_cells = 128;

struct WiredStroke {
  std::vector<Bit> bits;
  Place place;
};
using WiredCell = std::map<Stroke, WiredStroke>;

std::string cell_name(const Field& field, std::size_t index) {
  return fmt::format("{}, cell {}", field.name, index + 1);
}

std::string stroke_name(const std::string& cell, Stroke stroke) {
  return fmt::format("{}, {}{}", cell, is_mark(stroke) ? "" : "stroke ", name_of(stroke));
}

WiredCell moved(WiredCell cell, Bit step) {
  for (auto& [stroke, wired] : cell) {
    for (Bit& bit : wired.bits)
      bit = {bit.seg + step.seg, bit.com + step.com, bit.chip + step.chip};
  }
  return cell;
}

/// Appends the cell, or with `repeat` the run of cells, that one list item describes.
void read_cells(const Field& field, const Yaml& item, std::vector<WiredCell>& cells) {
  const std::string name = cell_name(field, cells.size());
  std::vector<std::string> known = stroke_names(field.kind);
  known.insert(known.end(), {"dp", "colon", "repeat", "step"});
  const Keys keys(item.about(name), known);

  std::vector<Stroke> strokes = strokes_of(field.kind);
  strokes.insert(strokes.end(), {Stroke::dp, Stroke::colon});
  WiredCell cell;
  for (const Stroke stroke : strokes) {
    if (const auto value = keys.find(name_of(stroke))) {
      cell[stroke] = {read_bits(value->about(stroke_name(name, stroke))), value->place()};
    }
  }
  if (cell.empty()) item.about(name).fail("a cell needs at least one stroke, as in {b: [0, 3]}");
  cells.push_back(cell);

  if (keys.find("repeat") || keys.find("step")) {
    const int repeat = keys.require("repeat", "4").integer("repeat", 1, most_cells);
    const Bit step = read_bit(keys.require("step", "[2, 0]"), true);
    for (int i = 1; i < repeat; ++i) cells.push_back(moved(cells.back(), step));
  }
  if (cells.size() > most_cells)
    item.fail(fmt::format("a field holds at most {} cells", most_cells));
}

/// The field's own `dp` or `colon` key gives marks by cell number, as few glasses repeat them.
void read_marks(const Field& field, const Yaml& marks, Stroke mark, std::vector<WiredCell>& cells) {
  for (const auto& [key, value] : marks.entries("cell numbers and bits, as in {2: [4, 0]}")) {
    const auto index = static_cast<std::size_t>(
        key.integer("a cell number", 1, static_cast<int>(cells.size())) - 1);
    const Yaml bits = value.about(stroke_name(cell_name(field, index), mark));
    if (!cells[index].emplace(mark, WiredStroke{read_bits(bits), bits.place()}).second) {
      bits.fail("the cell already has this mark");
    }
  }
}

Cell wire_cell(const WiredCell& wired, const std::string& name, Wiring& wiring) {
  Cell cell;
  for (const auto& entry : wired) {
    const Stroke stroke = entry.first;
    const auto add = [&](std::string_view detail, const std::vector<Bit>& bits) {
      Segment segment{stroke_name(name, stroke).append(detail), bits, entry.second.place};
      cell.parts.push_back({stroke, wiring.add(std::move(segment), name)});
    };
    std::vector<Bit> bits = entry.second.bits;
    if (stroke != Stroke::colon || bits.size() != 2) {
      add("", bits);
      continue;
    }
    const auto point = wired.find(Stroke::dp);
    if (point != wired.end() && point->second.bits == std::vector{bits[0]})
      std::swap(bits[0], bits[1]);
    add(", upper dot", {bits[0]});
    add(", lower dot", {bits[1]});
  }
  return cell;
}

Glyphs read_font(const Field& field, const Keys& keys, const Yaml& kind) {
  const auto chosen = keys.find("font");
  const std::string name = chosen ? chosen->text("a font's name or file") : name_of(field.kind);
  const auto path = find_data("fonts", name, std::filesystem::path(field.place.file).parent_path());
  const Yaml& blame = chosen ? *chosen : kind;
  if (!path) blame.fail(explain_missing_data("fonts", name));
  Font font = load_font(*path);
  if (font.kind != field.kind) {
    blame.fail(fmt::format("the font {} is for {} cells, but the field is {}", quote(name),
                           name_of(font.kind), name_of(field.kind)));
  }
  if (const auto own = keys.find("glyphs")) read_glyphs(*own, field.kind, font.glyphs);
  return std::move(font.glyphs);
}

}  // namespace

void read_field(Field& field, const Keys& keys, Wiring& wiring) {
  const Yaml kind = keys.require("kind", "7seg");
  if (lower_case(kind.text("a kind")) == "matrix") {
    kind.fail("this version cannot draw matrix fields; choose from " + join(kind_names(), ", "));
  }
  field.kind = static_cast<Kind>(kind.choice("kind", kind_names()));

  const Yaml list = keys.require("cells", "[{a: [0, 0], b: [0, 1]}]");
  std::vector<WiredCell> cells;
  for (const Yaml& item : list.items("a list of cells, left to right")) {
    if (!item.is_empty()) read_cells(field, item, cells);
  }
  if (cells.empty()) list.fail("a field needs at least one cell");
  for (const Stroke mark : {Stroke::dp, Stroke::colon}) {
    if (const auto marks = keys.find(name_of(mark))) read_marks(field, *marks, mark, cells);
  }
  for (std::size_t i = 0; i < cells.size(); ++i) {
    field.cells.push_back(wire_cell(cells[i], cell_name(field, i), wiring));
  }
  field.glyphs = read_font(field, keys, kind);
}

}  // namespace segbridge
