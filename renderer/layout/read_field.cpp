#include "renderer/layout/read_field.hpp"

#include <fmt/core.h>

#include <span>

#include "renderer/file/data_files.hpp"
#include "renderer/layout/read_matrix.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr int most_cells = 128;

struct WiredStroke {
  std::vector<Bit> bits;
  Place place;
  std::optional<Yaml> path;

  WiredStroke operator+(Bit step) const { return {bits + step, place, path}; }
};
using WiredCell = std::map<Stroke, WiredStroke>;

std::string cell_name(const Field& field, std::size_t index) {
  return fmt::format("{}, cell {}", field.name, index + 1);
}

std::string stroke_name(const std::string& cell, Stroke stroke) {
  return fmt::format("{}, {}{}", cell, is_mark(stroke) ? "" : "stroke ", name_of(stroke));
}

/// Gives each stroke its path from the key `shapes`, unless the stroke has a path already.
void read_shapes(const Field& field, const Keys& keys, std::span<WiredCell> cells) {
  const auto shapes = keys.find("shapes");
  if (!shapes) return;
  std::vector<std::string> known = stroke_names(field.kind);
  known.insert(known.end(), {"dp", "colon"});
  const Keys paths(*shapes, known);
  for (WiredCell& cell : cells) {
    for (auto& [stroke, wired] : cell) {
      if (!wired.path) wired.path = paths.find(name_of(stroke));
    }
  }
}

/// Appends the cell, or with `repeat` the run of cells, that one list item describes.
void read_cells(const Field& field, const Yaml& item, std::vector<WiredCell>& cells) {
  const std::string name = cell_name(field, cells.size());
  std::vector<std::string> known = stroke_names(field.kind);
  known.insert(known.end(), {"dp", "colon", "repeat", "step", "shapes"});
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
  read_shapes(field, keys, {&cell, 1});
  cells.push_back(cell);

  if (keys.find("repeat") || keys.find("step")) {
    const int repeat = keys.require("repeat", "4").integer("repeat", 1, most_cells);
    const Bit step = read_bit(keys.require("step", "[2, 0]"), true);
    for (int i = 1; i < repeat; ++i) cells.push_back(moved(cells.back(), step));
  }
  if (cells.size() > most_cells)
    item.fail(fmt::format("a field holds at most {} cells", most_cells));
}

/// Reads the field's own `dp` or `colon` key. It gives marks by cell number, because few glasses
/// have them on every cell.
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

Cell wire_cell(const WiredCell& wired, const Field& field, Wiring& wiring) {
  const std::string name = cell_name(field, field.cells.size());
  Cell cell;
  for (const auto& entry : wired) {
    const Stroke stroke = entry.first;
    const auto add = [&](const std::string& dot, const std::vector<Bit>& bits) {
      Segment segment{stroke_name(name, stroke), bits, entry.second.place,
                      fmt::format("{}.{}.{}", field.name, field.cells.size() + 1, name_of(stroke))};
      if (!dot.empty()) segment.name += ", " + dot + " dot";
      if (!dot.empty()) segment.key += "." + dot;
      cell.parts.push_back({stroke, wiring.add(std::move(segment), name)});
    };
    std::vector<Bit> bits = entry.second.bits;
    const std::optional<Yaml>& path = entry.second.path;
    if (stroke != Stroke::colon || bits.size() != 2) {
      add("", bits);
      if (path) wiring.give_shape(cell.parts.back().segment, read_path(*path), *path);
      continue;
    }
    if (path) path->fail("a colon of two bits is two segments; draw them in an artwork file");
    const auto point = wired.find(Stroke::dp);
    if (point != wired.end() && point->second.bits == std::vector{bits[0]})
      std::swap(bits[0], bits[1]);
    add("upper", {bits[0]});
    add("lower", {bits[1]});
  }
  return cell;
}

void read_stroked(Field& field, const Keys& keys, Wiring& wiring) {
  const Yaml list = keys.require("cells", "[{a: [0, 0], b: [0, 1]}]");
  std::vector<WiredCell> cells;
  for (const Yaml& item : list.items("a list of cells, left to right")) {
    if (!item.is_empty()) read_cells(field, item, cells);
  }
  if (cells.empty()) list.fail("a field needs at least one cell");
  for (const Stroke mark : {Stroke::dp, Stroke::colon}) {
    if (const auto marks = keys.find(name_of(mark))) read_marks(field, *marks, mark, cells);
  }
  read_shapes(field, keys, cells);
  for (const WiredCell& cell : cells) field.cells.push_back(wire_cell(cell, field, wiring));
  if (const auto pitch = keys.find("pitch")) field.pitch = pitch->real("a pitch", 10, 400);
  if (const auto thickness = keys.find("thickness"))
    field.thickness = thickness->real("a thickness", 3, field.kind == Kind::seven ? 18 : 12);
  if (const auto from = keys.find("small_from"))
    field.small_from = static_cast<std::size_t>(from->integer("a cell number", 1, most_cells) - 1);
  if (const auto size = keys.find("small_size")) field.small_size = size->real("a share", 0.3, 1);
}

void read_fonts(Field& field, const Keys& keys, const Yaml& kind) {
  const auto chosen = keys.find("font");
  const Yaml& blame = chosen ? *chosen : kind;
  const auto load = [&](const std::string& name, const std::filesystem::path& folder) {
    Font font = load_font(blame.blaming([&] { return find_data("fonts", name, folder); }));
    if (font.kind != field.kind) {
      blame.fail(fmt::format("the font {} is for {} cells, but the field is {}", quote(name),
                             name_of(font.kind), name_of(field.kind)));
    }
    return font;
  };
  Font font =
      load(chosen ? chosen->text("a font's name or file") : name_of(field.kind), blame.folder());
  const auto own = keys.find("glyphs");
  if (own) read_glyphs(*own, field.kind, font.glyphs);
  if (field.kind == Kind::matrix) {
    const std::size_t rows = field.cells.front().parts.size();
    Font narrow = font.is_proportional ? Font{} : load("narrow", {});
    if (!chosen && glyph_rows(font.glyphs) > rows) {
      font = std::move(narrow);
      if (own) read_glyphs(*own, field.kind, font.glyphs);
    } else if (field.gap_after == 0) {  // Narrow characters would straddle the gaps in the glass.
      field.narrow_glyphs = std::move(narrow.glyphs);
    }
    check_dot_glyphs(font.glyphs, rows, blame);
  }
  field.glyphs = std::move(font.glyphs);
  field.is_proportional = font.is_proportional && field.gap_after == 0;
}

}  // namespace

void read_field(Field& field, const Keys& keys, Wiring& wiring) {
  const Yaml kind = keys.require("kind", "7seg");
  field.kind = kind.named("kind", kind_names);
  const bool matrix = field.kind == Kind::matrix;
  using Names = std::vector<std::string>;
  for (const std::string& key : matrix ? Names{"cells", "dp", "colon", "shapes", "pitch",
                                               "small_from", "small_size", "thickness"}
                                       : Names{"columns", "gap_after"}) {
    if (const auto misplaced = keys.find(key))
      misplaced->fail(fmt::format("a {} field has no '{}'; its wiring stands under '{}'",
                                  name_of(field.kind), key, matrix ? "columns" : "cells"));
  }
  (matrix ? read_matrix : read_stroked)(field, keys, wiring);
  if (const auto slant = keys.find("slant")) field.slant = slant->real("degrees", -30, 30);

  read_fonts(field, keys, kind);
  const auto outline = keys.find("outline_font");
  field.outline_font =
      outline ? outline->text("a font family, or off", 128) : (matrix ? "sans-serif" : "off");
  if (parse_switch(field.outline_font) == false) field.outline_font.clear();
  if (matrix && field.cells.size() < glyph_columns(field.glyphs))
    kind.fail("the matrix has fewer columns than one character");
}

}  // namespace segbridge
