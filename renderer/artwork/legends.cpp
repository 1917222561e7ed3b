#include "renderer/artwork/legends.hpp"

#include <algorithm>
#include <array>

#include "renderer/artwork/words.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using Words = std::vector<std::string>;

struct KnownUnit {
  std::array<std::string_view, 3> words;  ///< What people call it, in lower case.
  std::string_view text;
};

constexpr std::array<KnownUnit, 11> known_units = {{
    {.words = {"percentrh", "%rh", "rh%"}, .text = "%RH"},
    {.words = {"volt", "volts"}, .text = "V"},
    {.words = {"amp", "amps", "ampere"}, .text = "A"},
    {.words = {"watt", "watts"}, .text = "W"},
    {.words = {"kilo", "kiloprefix"}, .text = "k"},
    {.words = {"milli"}, .text = "m"},
    {.words = {"mega"}, .text = "M"},
    {.words = {"micro"}, .text = "µ"},
    {.words = {"ohm", "ohms"}, .text = "Ω"},
    {.words = {"microstrain"}, .text = "µε"},
    {.words = {"hertz"}, .text = "Hz"},
}};

/// The usual spellings of units. Icon names are mostly in lower case, so this list gives a unit its
/// capitals back.
constexpr auto unit_spellings = std::to_array<std::string_view>(
    {"V",    "mV",  "kV",   "A",   "mA",  "W",   "kW",  "VA",  "kVA", "Wh",
     "kWh",  "Ah",  "mAh",  "Hz",  "kHz", "MHz", "Pa",  "hPa", "kPa", "MPa",
     "mbar", "psi", "mmHg", "mm",  "cm",  "km",  "kg",  "mg",  "lb",  "oz",
     "ml",   "Nm",  "dB",   "rpm", "bpm", "ppm", "lux", "mph", "kmh", "RH"});

/// Removes the run of words, and returns whether it was there.
bool take_words(Words& words, const Words& run) {
  const auto found = std::search(words.begin(), words.end(), run.begin(), run.end());
  if (run.empty() || found == words.end()) return false;
  words.erase(found, found + std::ssize(run));
  return true;
}

/// The field that the icon is named after, as in `t1_celsius`.
const Field* namesake(const Icon& icon, const Layout& layout) {
  const Field* best = nullptr;
  for (const Field& field : layout.fields) {
    Words words = words_in(icon.name);
    // The icon `arrow_left` is an arrow, and does not belong to a field named `left`.
    if (take_words(words, words_in(field.name)) && join(words, "") != "arrow" &&
        (best == nullptr || field.name.size() > best->name.size()))
      best = &field;
  }
  return best;
}

/// What the name says without its field, place and number: `celsius` for `t1_celsius_upper`.
std::string gist_of(const Icon& icon, Words words, const Field* field) {
  std::erase_if(words, [](const std::string& word) {
    return is_among(word, {"icon", "symbol", "sym", "unit", "label"});
  });
  const Words whole = words;
  if (field != nullptr) take_words(words, words_in(field->name));
  if (pictogram_for_word(join(words, "")) == nullptr) {
    std::erase_if(words, [](const std::string& word) {
      return is_among(word, {"upper", "lower", "left", "right", "top", "bottom", "sign"});
    });
    // A single letter keeps its number, because only the number tells `v1` from `v2`.
    if (!words.empty() && words.front().size() > 1)
      std::erase_if(words, [](const std::string& word) { return parse_integer(word).has_value(); });
  }
  return words.empty() && whole.empty() ? icon.name : join(words.empty() ? whole : words, "");
}

/// Whether the icon's label only repeats its name, as the default label does.
bool repeats_name(const Icon& icon) {
  if (lower_case(icon.label) == icon.name) return true;
  const std::string name = join(words_in(icon.name), " ");
  const std::string label = join(words_in(icon.label), " ");
  return label == name || "icon " + label == name || "symbol " + label == name;
}

struct Meaning {
  Legend legend;
  bool is_unit = false;
};

Meaning meaning_of(const Icon& icon, const Layout& layout) {
  Meaning meaning{{&icon, icon.label}};
  Legend& legend = meaning.legend;
  const Words words = words_in(icon.name);
  const bool by_name = repeats_name(icon);
  const std::string gist =
      by_name ? gist_of(icon, words, namesake(icon, layout)) : lower_case(icon.label);
  meaning.is_unit = std::ranges::count(words, "unit") > 0;
  // A label in capitals is a word printed on the glass, and does not name a pictogram. The same
  // goes for `sun` if there is also a `mon`, since it then means Sunday.
  const bool is_print =
      by_name ? gist == "sun" && std::ranges::any_of(layout.icons,
                                                     [](const Icon& other) {
                                                       return lower_case(other.label) == "mon";
                                                     })
              : icon.label == upper_case(icon.label) && icon.label != gist;

  const Pictogram* const meant =
      !is_print || gist.starts_with("°") ? pictogram_for_word(gist) : nullptr;
  const Pictogram* const named = pictogram_named(icon.shape.name);
  const bool holds = named != nullptr && (icon.is_shape_given || !is_print);
  if (const Pictogram* const pictogram = holds ? named : meant) {
    // With `shape: label`, the icon is still the pictogram's unit, but it stays text.
    if (holds || !icon.is_shape_given) legend.pictogram = pictogram;
    if (!pictogram->unit.empty()) legend.text = pictogram->unit;
    meaning.is_unit = meaning.is_unit || !pictogram->unit.empty();
    return meaning;
  }
  for (const KnownUnit& known : known_units) {
    if (is_print || gist.empty() || !is_among(gist, known.words)) continue;
    legend.text = known.text;
    meaning.is_unit = true;
    return meaning;
  }
  if (by_name && meaning.is_unit) legend.text = gist;
  for (const std::string_view unit : unit_spellings) {
    if (unit.size() != gist.size() || lower_case(unit) != gist) continue;
    meaning.is_unit = true;
    // `mA` and `MA` differ, so a name with capitals of its own keeps them.
    if (by_name && icon.name == lower_case(icon.name)) legend.text = unit;
  }
  return meaning;
}

/// Guesses the field of a unit that no field lists and that is named after none. Returns null if no
/// field is likely.
const Field* likely_field(const Legend& unit, const Layout& layout) {
  const std::string_view topic = unit.text.starts_with("°")   ? "temp"
                                 : unit.text.starts_with("%") ? "hum"
                                                              : "main";
  for (const Field& field : layout.fields) {
    if (layout.fields.size() == 1 || lower_case(field.name).starts_with(topic)) return &field;
  }
  return nullptr;
}

/// Returns the legend to show for the icon as one of the field's `units`, or `nullopt` if they do
/// not list it.
std::optional<Legend> as_unit_of(const Field& field, Legend legend, const Layout& layout) {
  const auto number = static_cast<std::size_t>(legend.icon - layout.icons.data());
  const auto lists = [&](const Field& any) {
    return std::ranges::any_of(
        any.units, [&](const Unit& unit) { return std::ranges::count(unit.icons, number) > 0; });
  };
  if (!lists(field)) return std::nullopt;
  const auto alone = std::ranges::find(field.units, std::vector{number}, &Unit::icons);
  const bool keeps_pictogram = legend.pictogram != nullptr &&
                               (legend.icon->is_shape_given || !legend.pictogram->unit.empty());
  if (alone == field.units.end() || keeps_pictogram) return legend;
  // Show the unit's own spelling if the label only repeats the icon's name, or if one label has to
  // serve several fields.
  const bool vague = std::ranges::count_if(layout.fields, lists) > 1 ||
                     (repeats_name(*legend.icon) && !legend.text.starts_with(alone->name));
  if (vague) return Legend{legend.icon, alone->name};
  return legend;
}

}  // namespace

LegendGroups legends_of(const Layout& layout) {
  LegendGroups legends{std::vector<FieldLegends>(layout.fields.size())};
  const Pictogram* const dash = pictogram_named("minus");
  for (std::size_t number = 0; number < layout.icons.size(); ++number) {
    const Icon& icon = layout.icons[number];
    if (twin_of(icon, layout)) continue;
    const auto [legend, is_unit] = meaning_of(icon, layout);
    const Legend minus{&icon, "-", dash};
    bool listed = false;
    for (std::size_t i = 0; i < layout.fields.size(); ++i) {
      const auto unit = as_unit_of(layout.fields[i], legend, layout);
      const bool is_sign = layout.fields[i].minus == number;
      if (unit) legends.by_field[i].units.push_back(*unit);
      if (is_sign) legends.by_field[i].sign = {minus};
      listed = listed || unit || is_sign;
    }
    if (listed) continue;

    const bool is_minus = legend.pictogram == dash;
    const Field* field = namesake(icon, layout);
    if (field == nullptr && is_unit) field = likely_field(legend, layout);
    if (field == nullptr && is_minus && !layout.fields.empty()) field = layout.fields.data();
    if (field == nullptr) {
      legends.loose.push_back(legend);
      continue;
    }
    FieldLegends& own = legends.by_field[static_cast<std::size_t>(field - layout.fields.data())];
    if (is_minus && own.sign.empty() && !field->minus) {
      own.sign = {minus};
    } else {
      (is_unit ? own.units : own.captions).push_back(legend);
    }
  }
  return legends;
}

}  // namespace segbridge
