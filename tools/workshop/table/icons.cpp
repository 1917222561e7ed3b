#include "tools/workshop/table/icons.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/core.h>

#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge::tables {
namespace {

/// Removes a remark in brackets, so that `k (kilo)` becomes `k`.
std::string_view without_remark(std::string_view label) {
  const std::size_t bracket = label.find('(');
  return bracket > 1 && label.ends_with(')') ? trim(label.substr(0, bracket)) : label;
}

/// Returns the unit that the label names, spelt as in a reading. It is empty for any other label.
std::string unit_of(std::string_view label) {
  static const std::map<std::string, std::string> words = {
      {"℃", "°C"},    {"ºc", "°C"},         {"degc", "°C"},   {"'c", "°C"},
      {"'f", "°F"},   {"celsius", "°C"},    {"℉", "°F"},      {"ºf", "°F"},
      {"degf", "°F"}, {"fahrenheit", "°F"}, {"percent", "%"}, {"% percentage", "%"},
      {"ohm", "Ω"},   {"ohms", "Ω"},        {"volt", "V"},    {"volts", "V"},
      {"ua", "µA"}};
  // These units must match in letter case, which tells them from each other and from other legends.
  if (is_among(label, {"V", "A", "W", "g", "mV", "mA", "mW", "MW", "nA", "mΩ", "MΩ", "mm", "ms",
                       "Pa", "nF"}))
    return std::string(label);
  const std::string lower = lower_case(label);
  if (const auto word = words.find(lower); word != words.end()) return word->second;
  for (const char* unit :
       {"°C",   "°F",  "%",  "%RH",  "kV",  "µA",  "kW",   "Wh",  "kWh", "Ah",  "mAh",
        "VA",   "kVA", "Hz", "kHz",  "MHz", "Ω",   "kΩ",   "µF",  "kg",  "lb",  "oz",
        "ml",   "cm",  "km", "km/h", "m/s", "mph", "rpm",  "hPa", "kPa", "MPa", "psi",
        "mmHg", "ppm", "dB", "dBm",  "lux", "m³",  "kcal", "bpm"}) {
    if (lower_case(unit) == lower) return unit;
  }
  return {};
}

void add_units(const IconNames& names, Draft::Field& field, PinTable& table) {
  field.units = units_shown_by(names);
  const auto units = texts_of(field.units, [](const auto& unit) { return unit.first; });
  if (!units.empty())
    table.assume(fmt::format("These are the units of {}: {}.", field.name, some_of(units)));
}

void add_minus(const IconNames& names, Draft::Field& field, PinTable& table) {
  std::vector<std::pair<std::string, std::string>> signs;
  for (const auto& [label, name] : names) {
    if (is_among(lower_case(without_remark(label)),
                 {"-", "minus", "minus sign", "neg", "negative", "negative sign", "sign", "负号"}))
      signs.emplace_back(label, name);
  }
  // If the table also has `SIGN1`, then `SIGN` is part of a signal meter, and not a minus sign.
  if (signs.size() != 1 || names.contains(signs.front().first + "1")) return;
  field.minus = signs.front().second;
  table.assume(fmt::format("{} is the minus sign of {}.", quote(signs.front().first), field.name));
}

/// Whether the label looks like the name of a part of a digit.
bool looks_like_a_part(const std::string& label, const Vocabulary& vocabulary) {
  if (as_mark_name(label) || label == "1" || mentions(label, {"half", "digit"})) return true;
  std::vector<std::string_view> words = split(label, " /,+&?.-_()");
  words.emplace_back(label);
  return std::ranges::any_of(words, [&](std::string_view word) {
    const auto name = as_stroke_name(word);
    if (!name) return false;
    const Spelling::Order order = name->digit.first.order;
    if (order == Spelling::Order::letter_only)
      return vocabulary.stroke(word).has_value() && is_basic(*name->letters.begin());
    return is_basic(*name->letters.begin()) ||
           (order == Spelling::Order::number_first && vocabulary.stroke(word));
  });
}

}  // namespace

std::map<std::string, std::vector<std::string>> units_shown_by(const IconNames& names) {
  std::map<std::string, std::vector<std::string>> units;
  for (const auto& [label, name] : names) {
    if (const std::string unit = unit_of(without_remark(label)); !unit.empty())
      units.try_emplace(unit, std::vector{name});
  }
  // A multimeter has separate icons for a prefix and its unit, and lights both.
  for (const auto& [label, name] : names) {
    const std::string_view written = without_remark(label);
    if (!is_among(written, {"n", "u", "µ", "μ", "m", "k", "K", "M"})) continue;
    const std::string prefix(written == "K" ? "k" : is_among(written, {"u", "μ"}) ? "µ" : written);
    const bool large = prefix == "k" || prefix == "M";
    for (const char* base :
         large ? std::array{"W", "Wh", "Hz", "Ω"} : std::array{"V", "A", "W", "Ω"}) {
      if (units.contains(base))
        units.try_emplace(prefix + base, std::vector{name, units.at(base).front()});
    }
  }
  return units;
}

void add_icons(PinTable& table, Draft& draft) {
  std::map<std::string, std::vector<Bit>> bits;
  // How many labels differ only in letter case. A meter may have both m and M.
  std::map<std::string, int> spellings;
  std::map<std::string_view, std::set<std::string_view>> remarks;
  for (const PinTable::Entry& entry : table.entries)
    remarks[without_remark(entry.cell.text)].insert(entry.cell.text);
  for (const PinTable::Entry& entry : table.entries) {
    // A remark stays only where it tells two labels apart.
    const std::string_view bare = without_remark(entry.cell.text);
    const std::string label(remarks.at(bare).size() == 1 ? bare : entry.cell.text);
    const std::u32string codes = decode_utf8(label);
    if (codes.size() > 64 || std::ranges::any_of(codes, is_control))
      table.refuse(entry.cell,
                   quote(label) + " is too long or not printable, so it cannot name an icon");
    if (!bits.contains(label)) ++spellings[lower_case(label)];
    if (std::ranges::count(bits[label], entry.bit) == 0) bits[label].push_back(entry.bit);
  }
  for (const char* cross : {"x", "X", "xx", "XX", "xxx", "XXX", "0", "00"}) {
    const auto filler = bits.find(cross);
    if (filler == bits.end() || filler->second.size() < 3) continue;
    table.assume(fmt::format("{} marks the bits without a segment.", quote(cross)));
    bits.erase(filler);
  }
  std::set<std::string> used;
  for (const Draft::Field& field : draft.fields) used.insert(field.name);
  IconNames names;
  std::vector<std::string> doubtful;
  for (const auto& [label, own] : bits) {
    const std::string lower = lower_case(label);
    const bool twin = spellings.at(lower) > 1;
    std::string name = label == "-" ? "minus" : twin ? label : lower;
    std::ranges::replace_if(
        name, [](char c) { return c == ' ' || c == '='; }, '_');
    while (!used.insert(name).second) name += "_icon";
    const bool mixed = label != lower && label != upper_case(label);
    draft.icons.push_back({name, {own}, mixed || twin || label == "-" ? label : ""});
    names[label] = name;
    if (own.size() > 1)
      table.assume(fmt::format("{} is one icon on {} bits.", quote(label), own.size()));
    if (looks_like_a_part(label, table.vocabulary)) doubtful.push_back(upper_case(label));
  }
  if (!doubtful.empty())
    table.warn("These are icons, as they fit no digit: " + some_of(doubtful) + ".");
  std::ranges::stable_sort(draft.icons, {}, [](const Draft::Symbol& icon) {
    const std::string stem = icon.name.substr(0, icon.name.find_last_not_of("0123456789") + 1);
    return std::tuple(stem, icon.name.size(), icon.name);
  });
  if (draft.fields.size() != 1) return;
  add_units(names, draft.fields.front(), table);
  add_minus(names, draft.fields.front(), table);
}

}  // namespace segbridge::tables
