#include "tools/workshop/capture/dump_text.hpp"

#include <algorithm>
#include <span>

#include "renderer/text/error.hpp"
#include "renderer/text/hex.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using Words = std::span<const std::string_view>;

constexpr std::string_view separators = " \t\r,;\"[]{}";
/// The fewest bytes that count as a dump after a prefix, or with marks between them. A title or a
/// time of day could pass for a shorter one.
constexpr std::size_t fewest_bytes = 4;

std::string_view without_0x(std::string_view word) {
  return word.substr(word.starts_with("0x") || word.starts_with("0X") ? 2 : 0);
}

bool is_hex_digit(char digit) { return hex_value(digit) >= 0; }

bool is_hex(std::string_view word) {
  return !without_0x(word).empty() && std::ranges::all_of(without_0x(word), is_hex_digit);
}

bool is_decimal(std::string_view word) { return std::ranges::all_of(word, is_digit); }
bool is_byte(std::string_view word) { return is_hex(word) && without_0x(word).size() <= 2; }

/// Removes no-break spaces, the codes for colours, the byte that a Bus Pirate read back as in
/// `0xA0(0x00)`, and a count such as ESPHome's `(16)`.
std::string without_asides(std::string_view line) {
  std::string text;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const std::string_view rest = line.substr(at, 12);
    const bool is_space = rest.starts_with("\u00A0");
    const std::size_t end = is_space ? 1 : rest.find(rest.front() == '(' ? ')' : 'm');
    const bool is_aside =
        end != std::string_view::npos && (is_space || rest.starts_with("\x1b[") ||
                                          (rest.front() == '(' && is_hex(rest.substr(1, end - 1))));
    text += is_aside ? ' ' : rest.front();
    if (is_aside) at += end;
  }
  return text;
}

/// Puts a space after each label that touches its value, as in `data=60DB` and `RX:60 DB`.
std::string with_labels_apart(std::string_view line) {
  std::string text;
  bool is_label = false;  // Whether the word so far has a letter that is no hexadecimal digit.
  for (const char symbol : line) {
    text += symbol;
    if (symbol == '=' || (symbol == ':' && is_label)) text += ' ';
    if (!is_ascii_letter(symbol))
      is_label = false;
    else if (!is_hex_digit(symbol))
      is_label = true;
  }
  return text;
}

/// Splits a word such as `00:FD:F5:80` into its bytes. The list is empty for any other word, such
/// as a time, an IP address or a date.
std::vector<std::string_view> bytes_between_marks(std::string_view word) {
  std::vector<std::string_view> bytes = split(word, ".:-");
  const bool are_padded =
      std::ranges::all_of(bytes, [](auto byte) { return without_0x(byte).size() == 2; });
  const bool has_one_mark =
      (word.find('.') == std::string_view::npos) || (word.find(':') == std::string_view::npos);
  if (!has_one_mark || bytes.size() < fewest_bytes + (are_padded ? 0 : 1) ||
      !std::ranges::all_of(bytes, is_byte))
    bytes.clear();
  return bytes;
}

/// Whether this word can be the last of a logger's prefix. A garbled byte must not count as such a
/// word, as the bytes after it would then be read as a whole dump.
bool ends_prefix(std::string_view word) {
  if (std::string_view(":>=|<)").find(word.back()) != std::string_view::npos) return true;
  const bool is_time = is_digit(word.front()) && word.size() > 3 &&
                       word.find_first_of(".:") != std::string_view::npos;
  const bool is_count = word.ends_with("ms") && is_decimal(word.substr(0, word.size() - 2));
  return is_time || is_count ||
         (std::ranges::all_of(word, is_ascii_letter) &&
          std::ranges::count_if(word, std::not_fn(is_hex_digit)) > 1);
}

/// Returns the words of the dump itself, which stand at the end of the line.
std::vector<std::string_view> dump_among(Words words) {
  if (words.empty()) return {};
  if (auto bytes = bytes_between_marks(words.back()); !bytes.empty()) {
    for (const std::string_view word : words.first(words.size() - 1)) {
      if (!bytes_between_marks(word).empty())
        throw InputError(quote(word) + " stands apart from the other bytes of the dump");
    }
    return bytes;
  }
  const auto other = std::find_if_not(words.rbegin(), words.rend(), is_hex);
  Words dump = words.last(static_cast<std::size_t>(other - words.rbegin()));
  if (other != words.rend()) {
    std::size_t digits = 0;
    for (const std::string_view word : dump)
      digits += std::max<std::size_t>(without_0x(word).size(), dump.size() > 1 ? 2 : 0);
    const Words before = words.first(words.size() - dump.size() - 1);
    const bool follows_bytes =
        !before.empty() && other->back() != ':' &&
        std::ranges::all_of(before.last(std::min<std::size_t>(before.size(), 2)), is_byte);
    if (digits < 2 * fewest_bytes || !ends_prefix(*other) || follows_bytes)
      throw InputError(quote(*other) + " is not hexadecimal, as a dump of the RAM must be");
  }
  // A long decimal number before single bytes is a time stamp or a line number, so drop it.
  if (dump.size() > fewest_bytes && dump.front().size() > 2 && is_decimal(dump.front()) &&
      std::ranges::all_of(dump.subspan(1), is_byte))
    dump = dump.subspan(1);
  return {dump.begin(), dump.end()};
}

/// Returns the text after a logger's prefix in brackets, such as `[12][D]`. If no dump follows the
/// brackets, it returns the whole text.
std::string_view after_bracketed_prefix(std::string_view text) {
  const std::size_t end = text.rfind(']');
  if (end == std::string_view::npos) return text;
  const std::string_view rest = text.substr(end + 1);
  return std::ranges::count_if(rest, is_hex_digit) >= std::ptrdiff_t{2 * fewest_bytes} &&
                 rest.find('[') == std::string_view::npos
             ? rest
             : text;
}

}  // namespace

std::vector<HexWords> hex_words_in(std::string_view line) {
  const std::string plain = with_labels_apart(without_asides(line));
  const std::string_view text = after_bracketed_prefix(plain);
  const std::vector<std::string_view> dump = dump_among(split(text, separators));
  std::vector<HexWords> lists(1);
  const char* last_end = nullptr;
  for (const std::string_view word : dump) {
    if (last_end != nullptr && std::find(last_end, word.data(), ']') != word.data())
      lists.emplace_back();
    lists.back().emplace_back(without_0x(word));
    last_end = word.data() + word.size();
  }
  return lists;
}

}  // namespace segbridge
