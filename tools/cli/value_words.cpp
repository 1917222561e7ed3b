#include "tools/cli/value_words.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {

namespace {

bool is_name_like(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '-' || c >= 0x80;
  });
}

/// Whether the text before `=` looks like a name, even if the glass has no such name. A misspelt
/// name then gets a suggestion, while `t=21` and `PM2.5=7` remain text for the glass to show.
bool reads_as_name(std::string_view text) {
  if (text.find(", cell ") != std::string_view::npos ||
      text.find(", step ") != std::string_view::npos)
    return true;
  const std::vector<std::string_view> parts = split(text, ".");
  // The name may be that of a rectangle, such as `main.8x8+0+0`.
  if (parts.size() == 2 && is_name_like(parts[0]) && is_digit(parts[1].front()) &&
      parts[1].find_first_not_of("0123456789xX+-") == std::string_view::npos &&
      parts[1].find_first_of("xX") < parts[1].size() - 1)
    return true;
  if (parts.empty() || !std::ranges::all_of(parts, is_name_like)) return false;
  if (parts.size() == 1)
    return text.size() > 1 && text == parts[0] &&
           std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
  // What is left may name one segment, such as `main.3.dp` or `battery.2`, or a range of cells,
  // such as `main.1-3`.
  return is_digit(parts[1].front()) &&
         parts[1].find_first_not_of("0123456789-") == std::string_view::npos &&
         !is_digit(parts[0].front()) && (parts.size() > 2 || !is_digit(parts[0].back()));
}

}  // namespace

std::vector<Setting> parse_words(const std::vector<std::string>& words,
                                 const std::function<bool(const std::string&)>& is_name) {
  std::vector<Setting> settings;
  std::optional<std::string> bare;
  for (const std::string& word : words) {
    const std::size_t equals = word.find('=');
    const std::string name = word.substr(0, equals);
    if (equals != std::string::npos && (reads_as_name(name) || is_name(name))) {
      settings.push_back({name, word.substr(equals + 1)});
      continue;
    }
    if (bare) {
      throw InputError(
          fmt::format("{} and {} are both for the first field; put text with spaces in quotes, or "
                      "write NAME=VALUE",
                      quote(*bare), quote(word)));
    }
    bare = word;
    settings.push_back({std::nullopt, word});
  }
  return settings;
}

}  // namespace segbridge
