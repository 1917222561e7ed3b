#include "renderer/reading/unit_table.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <string>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

struct Prefix {
  char letter;  ///< Its letter in UnitRow::prefixes.
  int power;
  std::array<std::string_view, 3> signs;
  std::string_view name;
};

constexpr auto prefixes = std::to_array<Prefix>(
    {{.letter = 'k', .power = 3, .signs = {"k", "K"}, .name = "kilo"},
     {.letter = 'm', .power = -3, .signs = {"m"}, .name = "milli"},
     {.letter = 'M', .power = 6, .signs = {"M"}, .name = "mega"},
     {.letter = 'G', .power = 9, .signs = {"G"}, .name = "giga"},
     {.letter = 'T', .power = 12, .signs = {"T"}, .name = "tera"},
     {.letter = 'P', .power = 15, .signs = {"P"}, .name = "peta"},
     {.letter = 'h', .power = 2, .signs = {"h", "H"}, .name = "hecto"},
     {.letter = 'd', .power = -1, .signs = {"d"}, .name = "deci"},
     {.letter = 'c', .power = -2, .signs = {"c"}, .name = "centi"},
     {.letter = 'u', .power = -6, .signs = {"\u00b5", "\u03bc", "u"}, .name = "micro"},
     {.letter = 'n', .power = -9, .signs = {"n"}, .name = "nano"},
     {.letter = 'p', .power = -12, .signs = {"p"}, .name = "pico"}});

enum Currencies : unsigned {
  euro = 1U << 0U,
  us_dollar = 1U << 1U,
  canadian_dollar = 1U << 2U,
  australian_dollar = 1U << 3U,
  sterling = 1U << 4U,
  franc = 1U << 5U,
  swedish_crown = 1U << 6U,
  norwegian_crown = 1U << 7U,
  danish_crown = 1U << 8U,
  dollars = us_dollar | canadian_dollar | australian_dollar,
  crowns = swedish_crown | norwegian_crown | danish_crown,
};

struct UnitRow {
  std::string_view kind;
  std::array<std::string_view, 4> symbols;  ///< These match only as written: `h` is not `H`.
  /// These match in any letter case. Those of several letters also match with a plural's `s`.
  std::array<std::string_view, 14> names;
  std::string_view prefixes;  ///< The prefixes that people use with it, by their letters.
  double size = 1;
  double zero = 0;
  std::string_view per;  ///< The time that a word such as `mph` includes.
  unsigned currencies = 0;
};

constexpr double btu = 1055.05585262;
constexpr double cubic_foot = 28.316846592;
constexpr double us_gallon = 3.785411784;

constexpr auto unit_rows = std::to_array<UnitRow>({
    {.kind = "°C",
     .symbols = {"°C"},
     .names = {"c", "°c", "° c", "ºc", "˚c", "℃", "'c", "*c", "degc", "deg c", "celsius",
               "degrees c", "degrees celsius"}},
    {.kind = "°C",
     .symbols = {"°F", "F"},
     .names = {"f", "°f", "° f", "ºf", "˚f", "℉", "'f", "*f", "degf", "deg f", "fahrenheit",
               "degrees f", "degrees fahrenheit"},
     .size = 5.0 / 9,
     .zero = -160.0 / 9},
    {.kind = "°C", .symbols = {"K", "°K"}, .names = {"kelvin"}, .zero = -273.15},
    {.kind = "°", .symbols = {"°", "º"}, .names = {"deg", "degree"}},
    {.kind = "%", .symbols = {"%"}, .names = {"percent"}},
    {.kind = "%RH", .symbols = {"%RH"}, .names = {"%rh", "% rh"}},
    {.kind = "ppm", .symbols = {"ppm"}, .names = {"ppm"}},
    {.kind = "ppm", .symbols = {"ppb"}, .names = {"ppb"}, .size = 0.001},
    {.kind = "s", .symbols = {"s"}, .names = {"sec", "second"}, .prefixes = "mun"},
    {.kind = "s", .symbols = {"min"}, .names = {"min", "minute"}, .size = 60},
    {.kind = "s", .symbols = {"h"}, .names = {"hr", "hour"}, .size = 3600},
    {.kind = "s", .symbols = {"d"}, .names = {"day"}, .size = 86400},
    {.kind = "s", .symbols = {"wk"}, .names = {"week"}, .size = 7 * 86400},
    {.kind = "W", .symbols = {"W"}, .names = {"w", "watt"}, .prefixes = "kMGTmun"},
    {.kind = "W", .symbols = {"BTU/h"}, .names = {"btu/h", "btu/hr"}, .size = btu / 3600},
    {.kind = "Wh",
     .symbols = {"Wh"},
     .names = {"wh", "watt-hour", "watt hour", "watthour"},
     .prefixes = "kMGTmu"},
    {.kind = "Wh", .symbols = {"J"}, .names = {"joule"}, .prefixes = "kMGm", .size = 1.0 / 3600},
    {.kind = "Wh",
     .symbols = {"cal"},
     .names = {"calorie"},
     .prefixes = "kMG",
     .size = 4.184 / 3600},
    {.kind = "Wh", .symbols = {"BTU"}, .names = {"btu"}, .prefixes = "k", .size = btu / 3600},
    {.kind = "V", .symbols = {"V"}, .names = {"v", "volt", "vac", "vdc"}, .prefixes = "kMmun"},
    {.kind = "A", .symbols = {"A"}, .names = {"a", "amp", "ampere"}, .prefixes = "kmunp"},
    {.kind = "Ah", .symbols = {"Ah"}, .names = {"ah"}, .prefixes = "kmu"},
    {.kind = "VA", .symbols = {"VA"}, .names = {"va"}, .prefixes = "kMm"},
    {.kind = "VAh", .symbols = {"VAh"}, .names = {"vah"}, .prefixes = "kM"},
    {.kind = "var", .symbols = {"var"}, .names = {"var"}, .prefixes = "kMm"},
    {.kind = "varh", .symbols = {"varh"}, .names = {"varh"}, .prefixes = "kM"},
    {.kind = "\u03a9", .symbols = {"\u03a9", "\u2126"}, .names = {"ohm"}, .prefixes = "kMGmu"},
    {.kind = "S", .symbols = {"S"}, .names = {"siemens"}, .prefixes = "dmu"},
    // A bare F means Fahrenheit, whose row comes first. So the farad's symbol needs a prefix.
    {.kind = "F", .symbols = {"F"}, .names = {"farad"}, .prefixes = "munp"},
    {.kind = "Hz", .symbols = {"Hz"}, .names = {"hz", "hertz"}, .prefixes = "kMGT"},
    // The millihertz has a row of its own, so that `mhz` is left to mean MHz.
    {.kind = "Hz", .symbols = {"mHz"}, .size = 0.001},
    {.kind = "rpm",
     .symbols = {"rpm"},
     .names = {"rpm", "1/min", "u/min", "r/min", "rev/min"},
     .prefixes = "k"},
    {.kind = "Pa", .symbols = {"Pa"}, .names = {"pa", "pascal"}, .prefixes = "hkMGdm"},
    {.kind = "Pa", .symbols = {"bar"}, .names = {"bar"}, .prefixes = "kdcmu", .size = 1e5},
    {.kind = "Pa", .symbols = {"psi"}, .names = {"psi"}, .prefixes = "k", .size = 6894.757293168},
    {.kind = "Pa", .symbols = {"inHg"}, .names = {"inhg", "in hg"}, .size = 3386.389},
    {.kind = "Pa", .symbols = {"mmHg"}, .names = {"mmhg", "mm hg"}, .size = 133.322387415},
    {.kind = "Pa", .symbols = {"Torr"}, .names = {"torr"}, .prefixes = "m", .size = 101325.0 / 760},
    {.kind = "Pa", .symbols = {"atm"}, .names = {"atm"}, .size = 101325},
    {.kind = "m", .symbols = {"m"}, .names = {"meter", "metre"}, .prefixes = "kdcmun"},
    {.kind = "m", .symbols = {"in"}, .names = {"inch", "inches"}, .size = 0.0254},
    {.kind = "m", .symbols = {"ft"}, .names = {"foot", "feet"}, .size = 0.3048},
    {.kind = "m", .symbols = {"yd"}, .names = {"yard"}, .size = 0.9144},
    {.kind = "m", .symbols = {"mi"}, .names = {"mile"}, .size = 1609.344},
    {.kind = "m", .symbols = {"nmi"}, .names = {"nautical mile"}, .size = 1852},
    {.kind = "m", .symbols = {"mph"}, .names = {"mph", "mp/h"}, .size = 1609.344, .per = "h"},
    {.kind = "m", .symbols = {"kph"}, .names = {"kph", "kmh", "kmph"}, .size = 1000, .per = "h"},
    {.kind = "m", .symbols = {"kn"}, .names = {"kn", "kt", "knot"}, .size = 1852, .per = "h"},
    {.kind = "m²", .symbols = {"m²", "m2", "m^2"}},
    {.kind = "m²", .symbols = {"cm²", "cm2"}, .size = 1e-4},
    {.kind = "m²", .symbols = {"km²", "km2"}, .size = 1e6},
    {.kind = "m²", .symbols = {"ft²", "ft2"}, .names = {"sq ft"}, .size = 0.3048 * 0.3048},
    {.kind = "L", .symbols = {"L", "l"}, .names = {"liter", "litre"}, .prefixes = "kMhdcmu"},
    {.kind = "L",
     .symbols = {"m³", "m3", "m^3"},
     .names = {"cubic meter", "cubic metre"},
     .size = 1000},
    {.kind = "L", .symbols = {"cm³", "cm3"}, .size = 0.001},
    {.kind = "L", .symbols = {"ft³", "ft3"}, .names = {"cubic feet"}, .size = cubic_foot},
    {.kind = "L", .symbols = {"CCF"}, .names = {"ccf"}, .size = 100 * cubic_foot},
    {.kind = "L", .symbols = {"gal"}, .names = {"gal", "gallon"}, .size = us_gallon},
    {.kind = "L", .symbols = {"lpm"}, .names = {"lpm"}, .per = "min"},
    {.kind = "L", .symbols = {"gpm"}, .names = {"gpm"}, .size = us_gallon, .per = "min"},
    {.kind = "L", .symbols = {"cfm"}, .names = {"cfm"}, .size = cubic_foot, .per = "min"},
    {.kind = "g", .symbols = {"g"}, .names = {"gram"}, .prefixes = "kmun"},
    {.kind = "g", .symbols = {"t"}, .names = {"tonne"}, .size = 1e6},
    {.kind = "g", .symbols = {"oz"}, .names = {"ounce"}, .size = 453.59237 / 16},
    {.kind = "g", .symbols = {"lb"}, .names = {"lb", "pound"}, .size = 453.59237},
    {.kind = "B", .symbols = {"B"}, .names = {"byte"}, .prefixes = "kMGTP"},
    {.kind = "B", .symbols = {"KiB"}, .names = {"kib"}, .size = 0x1p10},
    {.kind = "B", .symbols = {"MiB"}, .names = {"mib"}, .size = 0x1p20},
    {.kind = "B", .symbols = {"GiB"}, .names = {"gib"}, .size = 0x1p30},
    {.kind = "B", .symbols = {"TiB"}, .names = {"tib"}, .size = 0x1p40},
    {.kind = "B", .symbols = {"bit", "b"}, .names = {"bit"}, .prefixes = "kMGT", .size = 0.125},
    {.kind = "B", .symbols = {"Kibit"}, .size = 0x1p7},
    {.kind = "B", .symbols = {"Mibit"}, .size = 0x1p17},
    {.kind = "B",
     .symbols = {"bps"},
     .names = {"bps"},
     .prefixes = "kMGT",
     .size = 0.125,
     .per = "s"},
    {.kind = "B", .symbols = {"Bps"}, .prefixes = "kMGT", .per = "s"},
    {.kind = "lx", .symbols = {"lx"}, .names = {"lx", "lux"}, .prefixes = "km"},
    {.kind = "N", .symbols = {"N"}, .names = {"newton"}, .prefixes = "kMm"},
    {.kind = "Nm", .symbols = {"Nm", "N·m", "N.m"}, .prefixes = "kcm"},
    {.kind = "Sv", .symbols = {"Sv"}, .names = {"sievert"}, .prefixes = "mun"},
    {.kind = "mol", .symbols = {"mol"}, .names = {"mol"}, .prefixes = "kmun"},
    // These convert to no other unit. A horsepower has several sizes, and the rest are not linear.
    {.kind = "hp", .symbols = {"hp"}, .names = {"hp"}},
    {.kind = "Bft", .symbols = {"Bft"}, .names = {"bft", "beaufort"}},
    {.kind = "dB", .symbols = {"dB"}, .names = {"db"}},
    {.kind = "dBA", .symbols = {"dBA"}, .names = {"dba"}},
    {.kind = "dBm", .symbols = {"dBm"}, .names = {"dbm"}},
    {.kind = "¤", .symbols = {"EUR", "€"}, .names = {"eur", "euro"}, .currencies = euro},
    {.kind = "¤", .symbols = {"USD"}, .names = {"usd"}, .currencies = us_dollar},
    {.kind = "¤", .symbols = {"CAD"}, .names = {"cad"}, .currencies = canadian_dollar},
    {.kind = "¤", .symbols = {"AUD"}, .names = {"aud"}, .currencies = australian_dollar},
    {.kind = "¤", .symbols = {"$"}, .names = {"dollar"}, .currencies = dollars},
    {.kind = "¤",
     .symbols = {"ct", "¢"},
     .names = {"ct", "cent"},
     .size = 0.01,
     .currencies = euro | dollars},
    {.kind = "¤", .symbols = {"GBP", "£"}, .currencies = sterling},
    {.kind = "¤", .symbols = {"GBp"}, .names = {"pence"}, .size = 0.01, .currencies = sterling},
    {.kind = "¤", .symbols = {"CHF"}, .names = {"chf"}, .currencies = franc},
    {.kind = "¤", .symbols = {"Rp"}, .names = {"rappen"}, .size = 0.01, .currencies = franc},
    {.kind = "¤", .symbols = {"SEK"}, .currencies = swedish_crown},
    {.kind = "¤", .symbols = {"NOK"}, .currencies = norwegian_crown},
    {.kind = "¤", .symbols = {"DKK"}, .names = {"dkk"}, .currencies = danish_crown},
    {.kind = "¤", .symbols = {"kr"}, .names = {"kr"}, .currencies = crowns},
    {.kind = "¤", .symbols = {"öre", "øre", "Öre", "Øre"}, .size = 0.01, .currencies = crowns},
});

/// Whether the word is among the spellings. The unused places at the end of the array are empty.
template <std::size_t Size>
bool has_spelling(const std::array<std::string_view, Size>& spellings, std::string_view word) {
  for (const std::string_view spelling : spellings) {
    if (spelling.empty()) break;
    if (spelling == word) return true;
  }
  return false;
}

bool has_symbol(const UnitRow& row, std::string_view word) {
  return has_spelling(row.symbols, word);
}

bool has_name(const UnitRow& row, std::string_view word) {
  return has_spelling(row.names, word) ||
         (word.size() > 2 && word.ends_with('s') &&
          has_spelling(row.names, word.substr(0, word.size() - 1)));
}

/// The length of the prefix's sign at the start of the word, or 0.
std::size_t sign_length(const Prefix& prefix, std::string_view word) {
  for (const std::string_view sign : prefix.signs) {
    if (word.starts_with(sign)) return sign.size();
  }
  return 0;
}

struct FoundRow {
  const UnitRow* row = nullptr;
  int power = 0;
};

FoundRow find_row(std::string_view base, const Prefix* prefix,
                  bool (*has)(const UnitRow&, std::string_view)) {
  for (const UnitRow& row : unit_rows) {
    if (prefix != nullptr && row.prefixes.find(prefix->letter) == std::string_view::npos) continue;
    if (has(row, base)) return {&row, prefix != nullptr ? prefix->power : 0};
  }
  return {};
}

/// Finds the word's row in the table. A symbol wins over a name, and a whole word over a prefix:
/// `kN` is a force, and `kn` a speed.
FoundRow search_unit(std::string_view word) {
  const std::string lower = lower_case(word);
  for (const auto has : {has_symbol, has_name}) {
    const std::string_view text = has == has_symbol ? word : lower;
    if (const FoundRow found = find_row(text, nullptr, has); found.row != nullptr) return found;
    for (const Prefix& prefix : prefixes) {
      const std::size_t length =
          lower.starts_with(prefix.name) ? prefix.name.size() : sign_length(prefix, word);
      if (length == 0) continue;
      if (const FoundRow found = find_row(text.substr(length), &prefix, has); found.row != nullptr)
        return found;
    }
  }
  // There are no millibits, so take `mbit` and `gbps` as `Mbit` and `Gbps`.
  if (word != lower || word.size() < 3 || (word.front() != 'm' && word.front() != 'g')) return {};
  return search_unit(upper_case(word.substr(0, 1)).append(word.substr(1)));
}

/// As search_unit(), with a cache. The search is slow, and the same few words come with every
/// reading.
FoundRow find_unit(std::string_view word) {
  constexpr std::size_t longest_name = 24, most_kept = 256;
  if (word.empty() || word.size() > longest_name) return {};
  thread_local std::map<std::string, FoundRow, std::less<>> kept;
  if (const auto found = kept.find(word); found != kept.end()) return found->second;
  if (kept.size() == most_kept) kept.clear();
  return kept.emplace(word, search_unit(word)).first->second;
}

UnitPart part_of(const FoundRow& found, std::string_view word) {
  const UnitRow* const row = found.row;
  if (row == nullptr) return {.word = word};
  return {row->kind, row->size, row->zero, row->currencies, found.power, word};
}

UnitPart find_part(std::string_view word) {
  const FoundRow found = find_unit(word);
  return part_of(found.row != nullptr && found.row->per.empty() ? found : FoundRow{}, word);
}

/// Splits what looks like an SI prefix off an unknown word. A word such as `pm` stays whole,
/// because the table knows `m` and does not give it the prefix `p`.
UnitPart without_prefix(const UnitPart& part) {
  for (const Prefix& prefix : prefixes) {
    const std::string_view base = part.word.substr(sign_length(prefix, part.word));
    if (prefix.power % 3 == 0 && !base.empty() && base != part.word &&
        find_unit(base).row == nullptr)
      return {.power = prefix.power, .word = base};
  }
  return part;
}

}  // namespace

UnitParts parts_of_unit(std::string_view unit) {
  if (const FoundRow found = find_unit(unit); found.row != nullptr) {
    if (found.row->per.empty()) return {part_of(found, unit)};
    return {part_of(found, unit), find_part(found.row->per)};
  }
  for (const std::string_view stroke : {"/", " per "}) {
    const std::size_t at = unit.find(stroke);
    if (at == std::string_view::npos) continue;
    std::string_view top = trim(unit.substr(0, at));
    const UnitPart per = find_part(trim(unit.substr(at + stroke.size())));
    // In a price of energy, `c` is a cent and `p` a penny.
    if (per.kind == "Wh" && top == "c") top = "ct";
    if (per.kind == "Wh" && top == "p") top = "pence";
    return {find_part(top), per};
  }
  return {{.word = unit}};
}

std::optional<int> powers_between(const UnitPart& from, const UnitPart& to) {
  if (from.kind != to.kind || (from.currencies != 0 && (from.currencies & to.currencies) == 0))
    return std::nullopt;
  if (!from.kind.empty()) return from.power - to.power;
  for (const UnitPart& source : {from, without_prefix(from)}) {
    for (const UnitPart& target : {to, without_prefix(to)}) {
      if (source.word == target.word) return source.power - target.power;
    }
  }
  return std::nullopt;
}

std::optional<int> shift_between(const UnitParts& from, const UnitParts& to) {
  const auto shift = [](const UnitPart& one, const UnitPart& other) {
    return one.size == other.size && one.zero == other.zero ? powers_between(one, other)
                                                            : std::nullopt;
  };
  if (from.per.has_value() != to.per.has_value()) return std::nullopt;
  const auto above = shift(from.top, to.top);
  const auto below = from.per ? shift(*from.per, *to.per) : 0;
  return above && below ? std::optional(*above - *below) : std::nullopt;
}

}  // namespace segbridge
