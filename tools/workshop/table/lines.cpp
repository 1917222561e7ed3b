#include "tools/workshop/table/lines.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/workshop/table/words.hpp"

namespace segbridge::tables {
namespace {

constexpr int most_lines = 1024;
constexpr std::size_t longest_line = 8192;

char32_t plain_character(char32_t code) {
  const auto among = [&](std::u32string_view codes) { return codes.find(code) != codes.npos; };
  if (code > 0xFF00 && code < 0xFF5F) code -= 0xFEE0;  // Turn full-width forms into ASCII.
  if (among(U"\u00A0\u202F*`")) return U' ';
  if (among(U"│┃║¦")) return U'|';
  if (among(U"‘’")) return U'\'';
  if (among(U"“”")) return U'"';
  const bool dash = (code >= 0x2010 && code <= 0x2015) || code == 0x2212;
  return dash || (code >= 0x2500 && code < 0x2580) ? U'-' : code;
}

std::string plain_line(std::string_view line) {
  std::string text;
  for (const char32_t code : decode_utf8(line)) {
    if (code != 0x200B && code != 0xFEFF)
      text += code == 0x3000 ? "  " : encode_utf8(plain_character(code));
  }
  // Blank out comment marks. Stars are already blank, so only the slash of a C comment is left.
  const std::size_t start = std::min(text.find_first_not_of(" \t"), text.size());
  if (trim(line).ends_with("*/")) text[text.rfind('/')] = ' ';
  const bool filler =
      text[start] == '/' && !trim(line).starts_with("//") && !trim(line).starts_with("/*");
  for (std::size_t i = start;
       !filler && i < text.size() && std::string_view("/#>!").find(text[i]) != text.npos; ++i)
    text[i] = ' ';
  for (const std::string_view markup : {"<br>", "<br/>", "<br />", "<b>", "</b>", "&nbsp;"}) {
    for (std::size_t at = 0; (at = text.find(markup, at)) != std::string::npos;)
      text.replace(at, markup.size(), markup.size(), ' ');
  }
  return text;
}

/// Turns an HTML table into lines of cells with bars between them.
std::string without_tags(const std::string& html) {
  std::string text;
  for (std::size_t at = 0; at < html.size(); ++at) {
    const std::size_t end = html[at] == '<' ? html.find_first_of("<>", at + 1) : std::string::npos;
    if (end == std::string::npos || html[end] == '<') {
      text += html[at] == '\n' ? ' ' : html[at];
      continue;
    }
    const std::vector<std::string> runs = runs_in(html.substr(at, end - at));
    if (!runs.empty() && is_among(runs[0], {"td", "th"}) && html[at + 1] != '/') text += '|';
    if (!runs.empty() && is_among(runs[0], {"tr", "table", "p"}))
      text += html[at + 1] == '/' ? "\n" : "";
    if (!runs.empty() && runs[0] == "table") text += '\n';
    at = end;
  }
  return text;
}

}  // namespace

std::vector<Line> lines_in(std::string text, const std::string& file) {
  if (lower_case(text).find("</td>") != std::string::npos) text = without_tags(text);
  std::vector<Line> lines;
  bool gap = false;
  int number = 0;
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find('\n', at), text.size());
    if (++number > most_lines || end - at > longest_line)
      throw InputError({file, number}, fmt::format("a pin table holds at most {} lines of {} bytes",
                                                   most_lines, longest_line));
    std::string line = plain_line(std::string_view(text).substr(at, end - at));
    if (line.find_first_not_of(" \t,;") == std::string::npos) gap = true;
    if (line.find_first_not_of(" \t,;|+-=_:~/\\\"") == std::string::npos) continue;
    lines.push_back({.text = std::move(line), .number = number, .follows_gap = gap});
    gap = false;
  }
  return lines;
}

std::vector<Line> refolded(std::vector<Line> lines, const Vocabulary& vocabulary) {
  std::ptrdiff_t alone = 0;
  std::ptrdiff_t in_company = 0;
  for (const Line& line : lines) {
    const std::vector<Word> words = words_in(line.text, {.tight = true});
    (words.size() == 1 ? alone : in_company) += std::ranges::count_if(
        words, [&](const Word& word) { return vocabulary.label(word.text).role == Role::stroke; });
  }
  if (alone < 7 || 9 * in_company > alone) return lines;
  std::vector<Line> rows;
  Label head;
  Label before;
  for (Line& line : lines) {
    const Label label = vocabulary.label(line.text);
    // A label starts a new row, unless it continues a run of labels, which is a heading, or it is a
    // COM that is named again on its own pin.
    const bool in_heading = label.role == before.role && label.role == head.role;
    const bool own_pin =
        label.role == Role::com &&
        (head.role == Role::com ? label.number == head.number
                                : head.is_pin() && before.role != head.role && rows.size() > 2);
    const bool icon =
        label.role == Role::short_seg || (label.role == Role::number && head.role == Role::seg);
    if (rows.empty() || (label.is_heading() && !in_heading && !own_pin && !icon)) {
      head = label;
      rows.push_back(std::move(line));
    } else {
      rows.back().text += "|" + line.text;
    }
    before = label;
  }
  return rows;
}

}  // namespace segbridge::tables
