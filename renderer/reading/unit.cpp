#include "renderer/reading/unit.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "renderer/reading/unit_table.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// Whether a longer word or phrase is a unit that the glass may leave out, as `Volts` is. The words
/// in `3 weeks` and `5 euros` do not count, so they stay on the glass.
bool is_spelled_out(std::string_view word) {
  constexpr auto kinds =
      std::to_array<std::string_view>({"W", "Wh", "V", "A", "\u03a9", "°C", "%", "%RH"});
  constexpr auto others = std::to_array<std::string_view>(
      {"kvarh", "kbits", "mbits", "bytes", "degrees", "seconds", "minutes", "hours", "litres",
       "liters", "metres", "meters", "miles", "knots", "grams"});
  const UnitParts parts = parts_of_unit(word);
  return (!parts.per && is_among(parts.top.kind, kinds)) || is_among(lower_case(word), others);
}

}  // namespace

bool is_unit(std::string_view word) {
  constexpr std::size_t longest_symbol = 4;
  constexpr std::size_t longest_unit = 12;
  if (word.empty() || word.size() > 2 * longest_unit) return false;
  if (word.size() > longest_unit) return is_spelled_out(word);
  if (std::ranges::all_of(word, is_ascii_letter))
    return word.size() <= longest_symbol || is_spelled_out(word) || changes_number(word);
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (is_ascii_letter(word[i]) || static_cast<unsigned char>(word[i]) >= 0x80) continue;
    const bool power = (word[i] == '2' || word[i] == '3') && i > 0 &&
                       std::string_view("mst^HO").find(word[i - 1]) != std::string_view::npos &&
                       (i + 1 == word.size() || word[i + 1] == '/' || word[i + 1] == 'O');
    const bool sign = std::string_view("%/^$'\"").find(word[i]) != std::string_view::npos;
    if (!power && !sign) return is_spelled_out(word) || changes_number(word);
  }
  return true;
}

bool changes_number(std::string_view suffix) {
  const std::string_view word = trim(suffix);
  if (word.empty() || word.size() > 16 || word.starts_with("°")) return false;
  const bool attached = word.data() == suffix.data();
  const std::string lower = lower_case(word);
  // With a space, K is kelvin.
  if (is_among(word,
               {"k", "M", "G", "T", "Ki", "Mi", "Gi", "Ti", "u", "n", "p", "\u00b5", "\u03bc"}) ||
      (attached && word == "K") ||
      is_among(lower, {"am",       "pm",      "a.m.",    "p.m.", "a.m", "p.m", "dozen", "hundred",
                       "thousand", "million", "billion", "mio",  "mrd", "mln", "mn",    "bn",
                       "tn",       "tsd",     "mill",    "lakh", "doz", "тыс", "млн",   "млрд"}))
    return true;
  const char32_t first = decode_utf8(word).front();
  if (std::u32string_view(U"^²³¹¼½¾千万萬亿億").find(first) != std::u32string_view::npos ||
      (first >= U'\u2070' && first <= U'\u207b') || (first >= U'\u2150' && first <= U'\u215e'))
    return true;
  // The suffix may be the rest of a hexadecimal number, unless it is one of the few units that are
  // spelled with those letters.
  const bool hex =
      lower.find_first_not_of("abcdef", lower.starts_with('x') ? 1 : 0) == std::string::npos;
  return attached && hex &&
         !is_among(lower,
                   {"x", "a", "b", "c", "d", "f", "ac", "dc", "cc", "cd", "db", "dba", "dbc"});
}

std::optional<int> unit_shift(std::string_view from, std::string_view to) {
  return from == to ? 0 : shift_between(parts_of_unit(from), parts_of_unit(to));
}

}  // namespace segbridge
