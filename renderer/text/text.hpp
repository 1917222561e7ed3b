// Small string helpers, and the wording that error messages share.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace segbridge {

constexpr bool is_digit(char32_t code) { return code >= U'0' && code <= U'9'; }
constexpr bool is_ascii_letter(char32_t code) { return (code | 0x20U) - U'a' < 26; }
inline std::string or_empty(const char* text) { return text == nullptr ? "" : text; }

std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::string_view trim(std::string_view text);

/// The trimmed pieces between any of the separators. Empty pieces are left out.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
std::string join(const std::vector<std::string>& pieces, std::string_view separator);
bool is_among(std::string_view word, std::span<const std::string_view> words);
inline bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return is_among(word, std::span(words.begin(), words.size()));
}

/// Applies `make`, which is a function or a member, to each item, and lists the results.
template <typename Result, typename Items, typename Make>
std::vector<Result> list_of(const Items& items, Make make) {
  std::vector<Result> results;
  results.reserve(items.size());
  for (const auto& item : items) results.emplace_back(std::invoke(make, item));
  return results;
}

template <typename Items, typename Make>
std::vector<std::string> texts_of(const Items& items, Make make) {
  return list_of<std::string>(items, make);
}

template <typename Rows>
std::vector<std::string> names_in(const Rows& rows) {
  return texts_of(rows, &Rows::value_type::name);
}

/// The whole text as a decimal or `0x` number, whatever the locale.
std::optional<std::int64_t> parse_integer(std::string_view text);
std::optional<double> parse_real(std::string_view text);

/// Parses on, true, yes and 1, or their opposites, in any letter case.
std::optional<bool> parse_switch(std::string_view text);

/// A user's text for a message: in quotes, shortened, and harmless to a terminal.
std::string quote(std::string_view text, std::size_t longest = 60);

/// Reduces the text to letters, digits, `-` and `_`, with `_` for any other byte. The result is
/// never empty, and at most 64 bytes long.
std::string slug(std::string_view text);

/// Writes a count with its noun: "1 cell", "2 cells".
std::string count_of(std::uint64_t count, std::string_view noun);

/// The numbers below `end` that `has` accepts: "0 to 5, 9, 13 to 19".
std::string ranges_of(int end, const std::function<bool(int)>& has);

/// The place of the choice that the word most likely means, or `nullopt` if none is close to it.
std::optional<std::size_t> closest(std::string_view word, const std::vector<std::string>& choices);
/// "did you mean 'x'?" when a choice is close to the word, and otherwise a list of the choices.
std::string suggest(std::string_view word, const std::vector<std::string>& choices);

/// The index of the choice that equals the word in any letter case.
std::optional<std::size_t> find_choice(std::string_view word,
                                       const std::vector<std::string>& choices);

/// As find_choice(), but throws InputError: "unknown WHAT 'word'; did you mean ...".
std::size_t choose(std::string_view what, std::string_view word,
                   const std::vector<std::string>& choices);

/// Finds the row whose `name` is the word. Throws as choose() does.
template <typename Rows>
const auto& row_named(std::string_view what, std::string_view word, const Rows& rows) {
  return std::data(rows)[choose(what, word, names_in(rows))];
}

}  // namespace segbridge
