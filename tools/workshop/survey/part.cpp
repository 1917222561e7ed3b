#include "tools/workshop/survey/part.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr std::string_view word_ends = " \t,+";
/// The highest number of a cell or step after a name without quotes. A larger one is probably a
/// typing mistake.
constexpr int most_plain = 64;
constexpr std::size_t longest_word = 48;

/// Removes a name in quotes from the start of the text. Two quotes within it stand for one.
std::string take_quoted(std::string_view& text) {
  std::string name;
  while (text.starts_with('"') && text.find('"', 1) != std::string_view::npos) {
    const std::size_t end = text.find('"', 1);
    name += text.substr(1, end - 1);
    text.remove_prefix(end + 1);
    if (text.starts_with('"')) name += '"';
  }
  return name;
}

/// Parses one part. `quoted` is the name that stood in quotes before the word, or is empty.
Part parse_part(const std::string& quoted, std::string_view word) {
  const int most_numbered = quoted.empty() ? most_plain : 512;
  std::vector<std::string_view> pieces = split(word, ".");
  if (!quoted.empty()) pieces.insert(pieces.begin(), quoted);
  const auto refuse = [&](const std::string& cause) {
    return InputError(quote(quoted + std::string(word)) + " " + cause);
  };
  if (pieces.empty() || word.size() > longest_word || word.find('=') != std::string_view::npos ||
      std::ranges::any_of(decode_utf8(word), is_control))
    throw refuse("cannot be a segment's name");
  Part part{Part::Sort::icon, "main"};
  const bool owned = !quoted.empty() || !is_digit(static_cast<char32_t>(pieces.front().front()));
  if (owned) {
    part.owner = pieces.front();
    pieces.erase(pieces.begin());
  }
  if (pieces.empty()) return part;

  const std::size_t letters = pieces.front().find_first_not_of("0123456789");
  if (letters != std::string_view::npos)
    pieces.insert(pieces.begin() + 1, pieces.front().substr(letters));
  const auto number = parse_integer(pieces.front().substr(0, letters)).value_or(0);
  if (number < 1 || number > most_numbered)
    throw refuse(
        fmt::format("needs a cell's or step's number from 1 to {}, as in 3a, top.3a or battery.1",
                    most_numbered));
  part.number = static_cast<int>(number);
  part.sort = pieces.size() == 1 ? Part::Sort::step : Part::Sort::stroke;
  if (pieces.size() == 1 && owned) return part;

  const auto stroke = pieces.size() > 1 ? stroke_named(lower_case(pieces[1])) : std::nullopt;
  if (!stroke)
    throw refuse("needs a stroke after the cell's number: a to m, a1, g2 and so on, dp or colon");
  part.stroke = *stroke;
  if (pieces.size() > 2) part.dot = lower_case(pieces[2]);
  if (pieces.size() > 3 || (pieces.size() == 3 && (*stroke != Stroke::colon ||
                                                   (part.dot != "upper" && part.dot != "lower"))))
    throw refuse("goes on too long; only a colon has parts, as in 2.colon.upper");
  return part;
}

}  // namespace

Parts parts_of_one_bit(const Parts& named) {
  const std::set<Part> parts(named.begin(), named.end());
  if (parts.size() > 16) throw InputError("one bit takes at most 16 names");
  return {parts.begin(), parts.end()};
}

Parts parse_parts(std::string_view text) {
  Parts parts;
  for (std::size_t at = 0; (at = text.find_first_not_of(word_ends)) != std::string_view::npos;) {
    text.remove_prefix(at);
    const std::string quoted = take_quoted(text);
    const std::string_view word = text.substr(0, text.find_first_of(word_ends));
    parts.push_back(parse_part(quoted, word));
    text.remove_prefix(word.size());
  }
  return parts_of_one_bit(parts);
}

std::string key_suffix(const Part& part) {
  std::string rest = part.sort == Part::Sort::icon ? "" : fmt::format(".{}", part.number);
  if (part.sort == Part::Sort::stroke) rest += "." + name_of(part.stroke);
  return part.dot.empty() ? rest : rest + "." + part.dot;
}

std::string to_string(const Part& part) {
  const std::string rest = key_suffix(part);
  if (part.owner.find_first_of(" \t,+.\"") == std::string::npos && part.number <= most_plain &&
      !is_digit(static_cast<char32_t>(part.owner[0])) &&
      part.owner.size() + rest.size() <= longest_word)
    return part.owner + rest;
  std::string quoted = "\"";
  for (const char byte : part.owner) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"' + rest;
}

std::string to_string(const Parts& parts) {
  return join(texts_of(parts, [](const Part& part) { return to_string(part); }), " ");
}

}  // namespace segbridge
