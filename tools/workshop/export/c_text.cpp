#include "tools/workshop/export/c_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

bool is_ascii_word(std::u32string_view codes) {
  return std::ranges::all_of(codes,
                             [](char32_t code) { return is_digit(code) || is_ascii_letter(code); });
}

/// Spells a character in ASCII for an identifier. A space in the result separates words.
std::string spelled_out(char32_t code) {
  static const std::map<char32_t, std::string> signs = {{U'%', " PERCENT "},  {U'+', " PLUS "},
                                                        {U'°', " DEG "},      {U'µ', "U"},
                                                        {U'\u03a9', " OHM "}, {U'\u2126', " OHM "}};
  if (const auto sign = signs.find(code); sign != signs.end()) return sign->second;
  const std::u32string nearest = nearest_characters(code);
  if (is_ascii_word(nearest)) return upper_case(encode_utf8(nearest));
  return code < 0x80 ? " " : fmt::format(" U{:04X} ", static_cast<unsigned>(code));
}

/// Joins the name's words with single underscores, as C++ reserves names with two in a row.
std::string identifier_for(const std::string& name) {
  std::string spaced;
  for (const char32_t code : decode_utf8(name)) spaced += spelled_out(code);
  const std::vector<std::string_view> words = split(spaced, " ");
  if (words.empty()) return name == "-" ? "MINUS" : "SIGN";
  return join({words.begin(), words.end()}, "_");
}

/// Whether the character could break a line of source, or change its direction of writing.
bool disturbs_source(char32_t code) {
  return is_control(code) || code == 0x61C || (code >= 0x200B && code <= 0x200F) ||
         (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::vector<std::string> identifiers_for(const std::vector<std::string>& names) {
  std::vector<std::string> identifiers(names.size());
  std::set<std::string> taken;
  // Where names clash, one that is already an identifier keeps it. Names that had to be spelled out
  // choose next, and those that still clash get a number.
  enum class Claim { plain, spelled, numbered };
  for (const Claim claim : {Claim::plain, Claim::spelled, Claim::numbered}) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string wanted = identifier_for(names[i]);
      if (!identifiers[i].empty() || (claim == Claim::plain && wanted != upper_case(names[i])))
        continue;
      std::string free = wanted;
      for (int number = 2; claim == Claim::numbered && taken.contains(free); ++number)
        free = fmt::format("{}_{}", wanted, number);
      if (taken.insert(free).second) identifiers[i] = free;
    }
  }
  return identifiers;
}

// The closing quote ensures that no backslash ends the line, which would continue a comment.
std::string comment_text(std::string_view text) {
  std::string quoted = "\"";
  for (const char32_t code : decode_utf8(text)) {
    const char last = quoted.back();
    if ((last == '*' && code == U'/') || (last == '/' && code == U'*') ||
        (last == '?' && code == U'?'))
      quoted += ' ';
    quoted += disturbs_source(code) ? fmt::format("<U+{:04X}>", static_cast<unsigned>(code))
                                    : encode_utf8(code);
  }
  return quoted + '"';
}

std::string table_text(const std::vector<TableRow>& rows) {
  std::vector<std::size_t> widths;
  for (const TableRow& row : rows) {
    widths.resize(std::max(widths.size(), row.items.size()));
    for (std::size_t i = 0; i < row.items.size(); ++i)
      widths[i] = std::max(widths[i], row.items[i].size());
  }
  std::string text = "\n";
  for (const TableRow& row : rows) {
    text += "   ";
    for (std::size_t i = 0; i < row.items.size(); ++i)
      text += fmt::format(" {:>{}}", row.items[i], widths[i]);
    if (!row.comment.empty()) text += (row.items.empty() ? " // " : "  // ") + row.comment;
    text += '\n';
  }
  return text;
}

}  // namespace segbridge
