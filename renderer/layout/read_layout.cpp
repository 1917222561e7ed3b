#include "renderer/layout/read_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "renderer/file/data_files.hpp"
#include "renderer/layout/pictograms.hpp"
#include "renderer/layout/read_field.hpp"
#include "renderer/layout/read_units.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_fields = 64;
constexpr std::size_t most_steps = 256;

constexpr NameTable<BarShape> bar_shapes = {{BarShape::blocks, "blocks"},
                                            {BarShape::battery, "battery"},
                                            {BarShape::signal, "signal"},
                                            {BarShape::plain, "plain"}};

/// Reads a text that must be one short line, because previews and messages repeat it.
std::string read_line(const Yaml& value, std::string_view what, std::size_t longest = 64) {
  std::string text(trim(value.text(what)));
  const std::u32string codes = decode_utf8(text);
  if (codes.empty() || codes.size() > longest || std::ranges::any_of(codes, is_control)) {
    value.expected(fmt::format("{} of 1 to {} printable characters", what, longest));
  }
  return text;
}

/// The name of the pictogram that a name such as `symbol_warning`, `wifi` or `dot_2` speaks of, or
/// else `label`.
std::string_view pictogram_for_name(const std::string& name) {
  const std::string lower = lower_case(name);
  std::vector<std::string_view> words = split(lower, "_- ");
  std::erase_if(words, [](std::string_view word) {
    return word == "icon" || word == "symbol" || word == "unit" || parse_integer(word);
  });
  const Pictogram* const pictogram =
      words.size() == 1 ? pictogram_for_word(words.front()) : nullptr;
  return pictogram != nullptr ? pictogram->name : IconShape::label.name;
}

void guess_shape(Icon& icon) { icon.shape = {pictogram_for_name(icon.name)}; }

void guess_shape(Bar& bar) {
  const std::string_view pictogram = pictogram_for_name(bar.name);
  if (pictogram == "battery") bar.shape = BarShape::battery;
  if (pictogram == "signal" || pictogram == "wifi") bar.shape = BarShape::signal;
}

void read_shape(Icon& icon, const Yaml& value) {
  const std::vector<std::string> names = icon_shape_names();
  const Pictogram* const pictogram = pictogram_named(names[value.choice("shape", names)]);
  icon.shape = pictogram != nullptr ? IconShape{pictogram->name} : IconShape::label;
  icon.is_shape_given = true;
}

void read_shape(Bar& bar, const Yaml& value) { bar.shape = value.named("shape", bar_shapes); }

std::string label_for_name(std::string name) {
  for (const std::string_view prefix : {"icon_", "symbol_", "label_"}) {
    if (name.starts_with(prefix) && name != prefix) name.erase(0, prefix.size());
  }
  std::ranges::replace(name, '_', ' ');
  return name == lower_case(name) ? upper_case(name) : name;  // "kWh" keeps its case.
}

Element::Position read_point(const Yaml& value) {
  const std::vector<Yaml> numbers = value.items("a position as [X, Y]");
  if (numbers.size() != 2) value.expected("a position as [X, Y]");
  return {numbers[0].real("X", -4000, 4000), numbers[1].real("Y", -4000, 4000)};
}

void read_position(Element& element, const Keys& keys, double least_height) {
  if (const auto at = keys.find("at")) element.at = read_point(*at);
  if (const auto shift = keys.find("shift")) element.shift = read_point(*shift);
  if (const auto height = keys.find("height"))
    element.height = height->real("a height", least_height, 400);
  if (const auto width = keys.find("width")) element.width = width->real("a width", 4, 4000);
}

/// Reads what icons and bars share, in the short or the long form, and returns their wiring.
template <typename Legend>
Yaml read_legend(Legend& legend, const Yaml& value, const std::string& wiring_key,
                 std::string_view example, std::optional<Yaml>& path, std::optional<Yaml>& alias) {
  legend.label = label_for_name(legend.name);
  guess_shape(legend);
  if (!value.is_map()) return value;

  std::vector<std::string> known = {wiring_key, "label", "shape", "path",
                                    "at",       "shift", "width", "height"};
  if constexpr (std::is_same_v<Legend, Icon>) known.insert(known.end(), {"alias", "crop"});
  const Keys keys(value, known);
  alias = keys.find("alias");
  path = keys.find("path");
  if (const auto label = keys.find("label")) {
    legend.label = read_line(*label, "a label");
    // An icon shows the label that it was given; a bar's label is only a caption.
    if constexpr (std::is_same_v<Legend, Icon>) legend.shape = IconShape::label;
  }
  if (const auto shape = keys.find("shape")) read_shape(legend, *shape);
  if constexpr (std::is_same_v<Legend, Icon>) {
    if (const auto crop = keys.find("crop")) legend.is_cropped = crop->flag();
  }
  read_position(legend, keys, 4);
  return keys.require(wiring_key, example);
}

class LayoutReader {
 public:
  explicit LayoutReader(const Yaml& document)
      : keys_(document,
              {"format", "name", "description", "chip", "package", "bias", "commons", "clock",
               "outputs", "sync", "fields", "icons", "bars", "shared", "artwork", "rotate"}),
        wiring_(shared_bits()) {
    keys_.require("format", "1");
    const auto name = keys_.find("name");
    layout_.name = name ? read_line(*name, "a name")
                        : printable(std::filesystem::path(document.place().file).stem().string());
    if (const auto description = keys_.find("description")) {
      layout_.description = read_line(*description, "a description", 400);
    }
    if (const auto artwork = keys_.find("artwork")) layout_.artwork = artwork->path("an SVG file");
    const Place chip_place = keys_.require("chip", "ht1621").place();
    layout_.chip = chip_key("chip", chip_place);
    layout_.package = chip_key("package", chip_place);
    layout_.bias = chip_key("bias", chip_place);
    layout_.commons = chip_key("commons", chip_place);
    layout_.clock = chip_key("clock", chip_place);
    layout_.outputs = chip_key("outputs", chip_place);
    layout_.sync = chip_key("sync", chip_place);

    for (const auto& entry : section("fields")) add_field(entry);
    for (const auto& entry : section("icons")) add_icon(entry);
    for (const auto& entry : section("bars")) add_bar(entry);
    for (std::size_t i = 0; i < field_keys_.size(); ++i) read_units(field_keys_[i], i, layout_);
    layout_.segments = wiring_.take_segments();
    if (layout_.segments.empty())
      document.fail("the glass is empty; add 'fields', 'icons' or 'bars'");
    if (const auto rotate = keys_.find("rotate")) {
      const std::string degrees = rotate->text("0 or 180");
      if (degrees != "0" && degrees != "180")
        rotate->fail("a glass turns by 0 or 180 degrees, not by " + quote(degrees));
      if (degrees == "180") layout_ = turned_over(layout_);
    }
  }

  Layout take() { return std::move(layout_); }

 private:
  std::vector<Bit> shared_bits() const {
    const auto shared = keys_.find("shared");
    if (!shared || shared->items("a list of bits").empty()) return {};
    return read_bits(shared->about("shared"));
  }

  ChipKey chip_key(const std::string& key, const Place& otherwise) const {
    const auto value = keys_.find(key);
    if (!value) return {"", otherwise};
    return {read_line(*value, "a value for " + key), value->place()};
  }

  std::vector<Yaml::Entry> section(const std::string& key) const {
    const auto value = keys_.find(key);
    if (!value) return {};
    return value->entries(fmt::format("the {} by name, each as 'NAME: ...'", key));
  }

  void name_element(Element& element, const Yaml& key, std::string_view sort) {
    element.name = read_line(key, "a name");
    element.place = key.place();
    if (element.name.find('=') != std::string::npos) key.fail("a name cannot contain '='");
    const auto [first, fresh] = names_.try_emplace(element.name, sort, element.place.line);
    if (!fresh)
      key.fail(fmt::format("the name {} is taken by the {} on line {}", quote(element.name),
                           first->second.first, first->second.second));
  }

  SegmentId wire(const std::string& name, const std::string& key, const Yaml& bits,
                 const std::optional<Yaml>& path) {
    const SegmentId id = wiring_.add({name, read_bits(bits.about(name)), bits.place(), key}, name);
    if (path) wiring_.give_shape(id, read_path(*path), *path);
    return id;
  }

  void add_field(const Yaml::Entry& entry) {
    if (layout_.fields.size() == most_fields)
      entry.key.fail(fmt::format("a layout holds at most {} fields", most_fields));
    Field& field = layout_.fields.emplace_back();
    name_element(field, entry.key, "field");
    const Keys keys(
        entry.value.about(field.name),
        {"kind",       "cells",     "dp",     "colon",   "glyphs",    "font",  "outline_font",
         "at",         "shift",     "width",  "height",  "slant",     "pitch", "small_from",
         "small_size", "thickness", "shapes", "columns", "gap_after", "units", "minus"});
    read_position(field, keys, 40);
    read_field(field, keys, wiring_);
    field_keys_.push_back(keys);
  }

  void add_icon(const Yaml::Entry& entry) {
    Icon& icon = layout_.icons.emplace_back();
    name_element(icon, entry.key, "icon");
    const std::string name = "icon " + icon.name;
    std::optional<Yaml> path, alias;
    const Yaml bits = read_legend(icon, entry.value.about(name), "bit", "[8, 0]", path, alias);
    icon.segment = wire(name, icon.name, bits, path);
    if (path) drawn_icons_.insert(icon.name);
    Element other_name;
    if (alias) name_element(other_name, *alias, "icon");
    icon.alias = other_name.name;
  }

  void add_bar(const Yaml::Entry& entry) {
    Bar& bar = layout_.bars.emplace_back();
    name_element(bar, entry.key, "bar");
    const std::string name = "bar " + bar.name;
    std::optional<Yaml> path, alias;
    const Yaml list =
        read_legend(bar, entry.value.about(name), "steps", "[[9, 0], [9, 1]]", path, alias);
    const std::string what =
        fmt::format("a list of 1 to {} steps, as in [[9, 0], [9, 1]]", most_steps);
    const std::vector<Yaml> steps = list.items(what);
    if (steps.empty() || steps.size() > most_steps) list.expected(what);
    const std::vector<Yaml> paths =
        path ? path->items("a path for each step") : std::vector<Yaml>{};
    if (path && paths.size() != steps.size()) path->expected("a path for each step");
    for (const Yaml& step : steps) {
      if (!step.is_list()) step.expected(what);
      const std::size_t index = bar.steps.size();
      bar.steps.push_back(wire(fmt::format("{}, step {}", name, index + 1),
                               fmt::format("{}.{}", bar.name, index + 1), step,
                               path ? std::optional(paths[index]) : std::nullopt));
    }
    for (std::size_t i = 0; i < layout_.icons.size(); ++i) {
      const Icon& icon = layout_.icons[i];
      const bool automatic = !icon.at && !path && !drawn_icons_.contains(icon.name);
      if (automatic && lower_case(icon.name) == lower_case(bar.name) + "_outline") bar.outline = i;
    }
  }

  Keys keys_;
  Wiring wiring_;
  Layout layout_;
  std::vector<Keys> field_keys_;  ///< Kept for `units` and `minus`, which need the icons.
  std::map<std::string, std::pair<std::string_view, int>> names_;  ///< Each name's sort and line.
  std::set<std::string> drawn_icons_;
};

}  // namespace

Layout read_layout(const Yaml& document) {
  refuse_other_format(document, 1);
  return LayoutReader(document).take();
}

Layout load_layout(const std::string& name_or_file) {
  return read_layout(Yaml::load(find_data("layouts", name_or_file)));
}

Layout parse_layout(const std::string& text, const std::string& file) {
  return read_layout(Yaml::parse(text, file));
}

}  // namespace segbridge
