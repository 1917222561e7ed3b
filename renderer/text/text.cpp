#include "renderer/text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

#include "renderer/text/error.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// The least number of insertions, deletions, changes and swaps of neighbours that turn one word
/// into the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> before(to.size() + 1);
  std::vector<std::size_t> above(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= from.size(); ++i) {
    before.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t change = from[i - 1] == to[j - 1] ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::string shift_letters(std::string_view text, char from, char to) {
  std::string shifted(text);
  for (char& letter : shifted) {
    if (letter >= from && letter < from + 26) letter = static_cast<char>(letter - from + to);
  }
  return shifted;
}

}  // namespace

std::string lower_case(std::string_view text) { return shift_letters(text, 'A', 'a'); }
std::string upper_case(std::string_view text) { return shift_letters(text, 'a', 'A'); }

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (const auto piece = trim(text.substr(0, end)); !piece.empty()) pieces.push_back(piece);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

std::string join(const std::vector<std::string>& pieces, std::string_view separator) {
  std::string text;
  for (const std::string& piece : pieces) {
    if (&piece != pieces.data()) text += separator;
    text += piece;
  }
  return text;
}

bool is_among(std::string_view word, std::span<const std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  const bool hex =
      (text.starts_with("0x") || text.starts_with("0X")) && !text.substr(2).starts_with('-');
  if (hex) text.remove_prefix(2);
  std::int64_t value = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value, hex ? 16 : 10);
  if (error != std::errc{} || end != last) return std::nullopt;
  return value;
}

std::optional<double> parse_real(std::string_view text) {
  double value = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error != std::errc{} || end != last || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<bool> parse_switch(std::string_view text) {
  const std::string word = lower_case(trim(text));
  if (word == "on" || word == "true" || word == "yes" || word == "1") return true;
  if (word == "off" || word == "false" || word == "no" || word == "0") return false;
  return std::nullopt;
}

std::string quote(std::string_view text, std::size_t longest) {
  std::u32string codes = decode_utf8(text.substr(0, 4 * longest + 1));
  if (codes.size() > longest) codes = codes.substr(0, longest) + U"…";
  return "'" + printable(encode_utf8(codes)) + "'";
}

std::string count_of(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string ranges_of(int end, const std::function<bool(int)>& has) {
  std::vector<std::string> ranges;
  for (int last = 0; last < end; ++last) {
    if (!has(last)) continue;
    const int first = last;
    while (last + 1 < end && has(last + 1)) ++last;
    ranges.push_back(first == last ? std::to_string(last) : fmt::format("{} to {}", first, last));
  }
  return join(ranges, ", ");
}

std::optional<std::size_t> closest(std::string_view word, const std::vector<std::string>& choices) {
  const std::string typed = lower_case(word.substr(0, 64));
  std::optional<std::size_t> best;
  std::size_t least = (typed.size() + 1) / 3 + 1;
  for (std::size_t place = 0; place < choices.size(); ++place) {
    const std::size_t distance = edit_distance(typed, lower_case(choices[place]));
    if (distance < least) {
      least = distance;
      best = place;
    }
  }
  if (best || typed.size() < 3) return best;
  const auto longer = std::ranges::find_if(choices, [&](const std::string& choice) {
    return lower_case(choice).find(typed) != std::string::npos;
  });
  return longer == choices.end() ? best : std::optional<std::size_t>(longer - choices.begin());
}

std::string suggest(std::string_view word, const std::vector<std::string>& choices) {
  if (const auto meant = closest(word, choices))
    return fmt::format("did you mean {}?", quote(choices[*meant]));
  if (choices.empty()) return "there are none";
  constexpr std::size_t longest = 20;
  std::vector<std::string> listed = choices;
  if (listed.size() > longest) {
    listed.resize(longest);
    listed.push_back(fmt::format("and {} more", choices.size() - longest));
  }
  return "choose from " + printable(join(listed, ", "));
}

std::optional<std::size_t> find_choice(std::string_view word,
                                       const std::vector<std::string>& choices) {
  const std::string wanted = lower_case(word);
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (choices[i].size() == wanted.size() && lower_case(choices[i]) == wanted) return i;
  }
  return std::nullopt;
}

std::size_t choose(std::string_view what, std::string_view word,
                   const std::vector<std::string>& choices) {
  if (const auto index = find_choice(word, choices)) return *index;
  throw InputError(fmt::format("unknown {} {}; {}", what, quote(word), suggest(word, choices)));
}

std::string slug(std::string_view text) {
  std::string safe(text.empty() ? "_" : text.substr(0, 64));
  std::ranges::replace_if(
      safe, [](unsigned char c) { return c > 127 || (std::isalnum(c) == 0 && c != '-'); }, '_');
  return safe;
}

}  // namespace segbridge
