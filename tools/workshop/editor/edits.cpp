#include "tools/workshop/editor/edits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "renderer/layout/pictograms.hpp"
#include "renderer/layout/wiring.hpp"
#include "renderer/text/quantity.hpp"
#include "tools/workshop/editor/request.hpp"
#include "tools/workshop/survey/links.hpp"

namespace segbridge {
namespace {

struct Edit {
  Sketch& sketch;
  const Picture& picture;
  const Json& request;

  std::string text(std::string_view name) const {
    return std::string(trim(text_in(request, name)));
  }
  Piece& piece() const { return sketch.at(text("name")); }
  SegmentId segment() const {
    return static_cast<SegmentId>(&numbered(picture.parts(), text("segment")) -
                                  picture.parts().data());
  }
  Box box() const {
    const auto numbers = list_of<double>(texts_in(request, "box"), [](const std::string& number) {
      return std::clamp(parse_real(number).value_or(0), -1e6, 1e6);
    });
    if (numbers.size() != 4) throw InputError("a box is [X, Y, WIDTH, HEIGHT]");
    return picture.turned({numbers[0], numbers[1], numbers[2], numbers[3]});
  }
};

DraftValue half_units(double number) { return fmt::format("{}", std::round(2 * number) / 2 + 0.0); }
DraftValue point_value(double x, double y) {
  return DraftValue::list({half_units(x), half_units(y)});
}

void fix_at(Piece& piece, const Box& box) {
  piece.keys().set("at", point_value(box.x, box.y));
  piece.value.erase("shift");
}

/// Sets `crop` on a flat symbol, such as the minus sign, so that it fills the box drawn for it.
void crop_if_flat(Piece& piece) {
  const DraftValue* const shape =
      piece.sort == Part::Sort::icon ? piece.value.find("shape") : nullptr;
  const Pictogram* const pictogram =
      shape != nullptr ? pictogram_named(lower_case(shape->text)) : nullptr;
  if (pictogram != nullptr && pictogram->shape().bounds().height < Pictogram::height * 0.75)
    piece.value.set("crop", "true");
}

void fit_into(Piece& piece, const Box& box) {
  fix_at(piece, box);
  crop_if_flat(piece);
  const double least = piece.sort == Part::Sort::stroke ? 40 : 4;
  piece.value.set("width", half_units(std::clamp(box.width, 4.0, 4000.0)));
  piece.value.set("height", half_units(std::clamp(box.height, least, 400.0)));
}

std::string free_name(Sketch& sketch, std::string wanted) {
  std::ranges::replace_if(
      wanted, [](char byte) { return byte == ' ' || byte == '.' || byte == '='; }, '_');
  std::string name = wanted;
  for (int number = 2; sketch.find(name) != nullptr; ++number)
    name = fmt::format("{}_{}", wanted, number);
  return name;
}

/// Puts the mark after each cell that the text lists, and removes it from the field's other cells.
void set_marks(Sketch& sketch, Piece& field, Stroke mark, const std::string& text) {
  std::set<int> numbers;
  for (const std::string_view word : split(text, " ,;"))
    numbers.insert(integer_between(std::string(word), 1, field.count()));
  std::set<int> missing = numbers;
  std::erase_if(field.wiring, [&](const auto& entry) {
    if (entry.first.stroke == mark) missing.erase(entry.first.number);
    return entry.first.stroke == mark && !numbers.contains(entry.first.number);
  });
  for (const int number : missing) sketch.provide({field.sort, field.name, number, mark});
  field.is_rewired = true;
}

void set_rows(Piece& matrix, int rows) {
  std::erase_if(matrix.wiring, [&](auto& entry) { return entry.first.stroke >= row_stroke(rows); });
  for (int index = 0; index < matrix.count() * rows; ++index)
    matrix.wiring[{matrix.sort, "", index / rows + 1, row_stroke(index % rows)}];
  matrix.is_rewired = true;
}

std::string add_piece(const Edit& edit) {
  const auto sort = value_named("sort", edit.text("sort"), sort_names);
  const std::string shape = edit.text("shape");
  const std::string label = edit.text("label");
  if (sort == Part::Sort::icon && shape.empty() && label.empty())
    throw InputError("type the legend's text first");
  const std::string wanted = sort == Part::Sort::stroke ? "main"
                             : sort == Part::Sort::step ? "bar"
                                                        : shape + label;
  Piece& piece = edit.sketch.add(sort, free_name(edit.sketch, wanted));
  if (!shape.empty()) piece.keys().set("shape", shape);
  if (!label.empty()) piece.keys().set("label", label);
  crop_if_flat(piece);
  const Box box = edit.box();
  const bool is_sized = box.width > 0 && box.height > 0;
  is_sized ? fit_into(piece, box) : fix_at(piece, box);
  if (sort == Part::Sort::step) {
    piece.value.set("shape", "plain");
    piece.grow(4);
  }
  if (sort == Part::Sort::stroke) {
    // A cell with the room after it is about two thirds as wide as it is high.
    piece.grow(
        is_sized ? static_cast<int>(std::clamp(1.5 * box.width / box.height + 0.5, 1.0, 32.0)) : 4);
    for (int number = 1; number < piece.count(); ++number)
      piece.wiring[{sort, "", number, Stroke::dp}];
  }
  return fmt::format("Added the {} {}", name_in(sort_names, sort), piece.name);
}

/// Moves or resizes a piece. One that has no `at` is moved with `shift`, so that it keeps its place
/// in the automatic arrangement.
std::string place_piece(const Edit& edit) {
  Piece& piece = edit.piece();
  const Box from = edit.picture.box_of(piece.name);
  const Box to = edit.box();
  const bool has_box = edit.picture.artwork().boxes.contains(piece.name);
  if (std::abs(to.width - from.width) + std::abs(to.height - from.height) > 0.25) {
    if (!has_box) throw InputError(piece.name + " takes its size from the drawing around it");
    fit_into(piece, to);
    return "Sized " + piece.name;
  }
  if (has_box && piece.value.find("at") != nullptr) {
    fix_at(piece, to);
  } else {
    const DraftValue* const old = piece.value.find("shift");
    const auto before = [&](std::size_t axis) {
      return old == nullptr ? 0 : parse_real(old->items[axis].text).value_or(0);
    };
    piece.keys().set("shift", point_value(before(0) + to.x - from.x, before(1) + to.y - from.y));
  }
  return "Moved " + piece.name;
}

std::string set_key(const Edit& edit) {
  Piece& piece = edit.piece();
  const std::string name = piece.name;
  const std::string key = edit.text("key");
  const std::string value = edit.text("value");
  const bool is_field = piece.sort == Part::Sort::stroke;
  const bool is_matrix = is_field && piece.kind() == Kind::matrix;
  if (key == "name") {
    edit.sketch.rename(name, value);
    return fmt::format("Renamed {} to {}", name, value);
  }
  if (key == "kind" && is_field) {
    piece.change_kind(value_named("kind", value, kind_names));
  } else if (key == "count" && piece.sort != Part::Sort::icon) {
    const int count = integer_between(value, 1, is_matrix ? 512 : is_field ? 128 : 256);
    std::erase_if(piece.wiring, [&](const auto& entry) { return entry.first.number > count; });
    piece.grow(count);
    piece.is_rewired = true;
    piece.is_open = false;
  } else if (key == "rows" && is_matrix) {
    set_rows(piece, integer_between(value, 1, most_rows));
  } else if (is_among(key, {"dp", "colon"}) && is_field && !is_matrix) {
    set_marks(edit.sketch, piece, *stroke_named(key), value);
  } else if (is_among(key, {"label", "shape", "slant", "pitch", "thickness", "small_from",
                            "small_size", "minus"})) {
    value.empty() ? piece.value.erase(key) : piece.keys().set(key, value);
    if (key == "label" && piece.sort == Part::Sort::icon && !value.empty())
      piece.value.erase("shape");
    if (key == "shape" && piece.value.find("height") != nullptr) crop_if_flat(piece);
  } else {
    throw InputError(fmt::format("{} has no {}", name, quote(key)));
  }
  const std::string what = key == "dp" ? "points" : key == "colon" ? "colons" : key;
  return fmt::format("Set the {} of {} to {}", what, name, value.empty() ? "none" : value);
}

std::string set_unit(const Edit& edit) {
  Piece& field = edit.piece();
  const std::string unit = edit.text("unit");
  const std::vector<std::string> icons = texts_in(edit.request, "icons");
  field.set_unit(unit, icons);
  return fmt::format("{} shows {} by {}", field.name, unit,
                     icons.empty() ? "no icon" : join(icons, " and "));
}

std::string remove_piece(const Edit& edit) {
  edit.sketch.remove(edit.text("name"));
  return "Removed " + edit.text("name");
}

std::string wire_segment(const Edit& edit) {
  const Part& part = edit.picture.parts()[edit.segment()];
  const std::string& name = edit.picture.layout().segments[edit.segment()].name;
  const std::vector<Bit> bits = parse_typed_bits(edit.text("bits"));
  edit.sketch.wire(part, bits);
  if (bits.empty()) return "Took the bit from " + name;
  const Parts all = edit.sketch.naming().at(bits.front());
  return fmt::format("Gave {} the bit {}{}", name, DraftValue::bits(bits).yaml(),
                     all.size() > 1 ? ", which now lights " + to_string(all) : "");
}

std::string drop_segment(const Edit& edit) {
  Part part = edit.picture.parts()[edit.segment()];
  Piece& piece = edit.sketch.at(std::exchange(part.owner, ""));
  if (piece.sort != Part::Sort::stroke || piece.kind() == Kind::matrix)
    throw InputError("only a cell's stroke or mark can be removed alone");
  piece.wiring.erase(part);
  piece.is_rewired = true;
  if (piece.wiring.empty()) edit.sketch.remove(std::string(piece.name));
  return "Removed " + edit.picture.layout().segments[edit.segment()].name;
}

std::string drop_all_unwired(const Edit& edit) {
  const std::vector<std::string> losses = edit.sketch.drop_unwired();
  if (losses.empty()) throw InputError("every segment has a bit");
  return "Removed " + join(losses, ", ");
}

std::string change_chip(const Edit& edit) {
  const std::string key = edit.text("key");
  const std::string value = edit.text("value");
  if (key == "chip") {
    for (const char* const old : {"package", "bias", "commons", "clock", "outputs", "sync"})
      edit.sketch.document.erase(old);
    for (const auto& [own, text] : chip_keys(chip_named(value)))
      edit.sketch.document.set(own, text);
  } else if (is_among(key, {"bias", "commons"})) {
    edit.sketch.document.set(key, value);
  } else {
    throw InputError("a chip has no " + quote(key));
  }
  return fmt::format("Set the {} to {}", key, value);
}

std::string lay_photo(const Edit& edit) {
  edit.sketch.photo = edit.text("photo").substr(0, 1000);
  return "Changed the photograph";
}

}  // namespace

std::string edit(Sketch& sketch, const Picture& picture, const Json& request) {
  static const NameTable<std::string (*)(const Edit&)> edits = {
      {add_piece, "add"},     {place_piece, "place"},     {set_key, "set"},
      {set_unit, "unit"},     {remove_piece, "remove"},   {wire_segment, "wire"},
      {drop_segment, "drop"}, {drop_all_unwired, "tidy"}, {change_chip, "chip"},
      {lay_photo, "photo"}};
  return value_named("edit", text_in(request, "do"), edits)({sketch, picture, request});
}

std::vector<std::string> link_icons(Sketch& sketch, const Picture& picture,
                                    const std::function<bool(const Piece&)>& is_chosen) {
  std::vector<std::string> said;
  const auto chooses = [&](const std::string& name) { return is_chosen(sketch.at(name)); };
  for (const IconLink& link : missing_links(picture.layout(), picture.artwork())) {
    if (!chooses(link.field) && std::ranges::none_of(link.icons, chooses)) continue;
    Piece& field = sketch.at(link.field);
    link.unit.empty() ? field.value.set("minus", link.icons.front())
                      : field.set_unit(link.unit, link.icons);
    said.push_back(to_string(link));
  }
  return said;
}

bool hold_others(Sketch& sketch, const std::string& name, const Picture& before,
                 const Picture& after) {
  const std::map<std::string, Box>& boxes = before.artwork().boxes;
  if (std::ranges::none_of(boxes, [&](const auto& entry) {
        const Box now = after.box_of(entry.first);
        return entry.first != name &&
               std::hypot(now.x - entry.second.x, now.y - entry.second.y) > 1;
      }))
    return false;
  for (Piece& piece : sketch.pieces) {
    if (piece.value.find("at") == nullptr && boxes.contains(piece.name))
      fix_at(piece, piece.name == name ? after.box_of(name) : boxes.at(piece.name));
  }
  return true;
}

std::vector<Bit> parse_typed_bits(std::string_view text) {
  const std::vector<std::string_view> words = split(text, " ,;");
  if (words.empty()) return {};
  const std::string list = "[" + join({words.begin(), words.end()}, ", ") + "]";
  std::vector<Bit> bits;
  try {
    bits = read_bits(Yaml::parse(text.starts_with('[') ? std::string(text) : list, ""));
  } catch (const InputError&) {
    throw InputError(quote(text) + " is no bit; give its SEG and COM, counted from 0, as in 3, 0");
  }
  for (const Bit bit : bits) {
    if (!Frame::holds(bit)) throw InputError("no chip has the bit " + to_string(bit));
  }
  return bits;
}

}  // namespace segbridge
