#include "tools/workshop/table/label.hpp"

#include <algorithm>

#include "renderer/text/text.hpp"

namespace segbridge::tables {
namespace {

bool is_filler(std::string_view text) {
  if (text.find_first_not_of("-/\\:+=_ .~?") == std::string_view::npos)
    return !is_among(text, {":", ".", "+", "+/-", "~"});
  return text != "nA" &&  // On a meter, this is nanoamperes.
         is_among(lower_case(text), {"nc", "n.c.", "n.c", "n/c", "na", "n/a", "n.a.", "none",
                                     "unused", "not used", "empty", "blank", "×", "空", "无"});
}

/// Parses a label that is a word and its number, such as `COM1`. A few more words about the pin may
/// stand around them.
std::optional<Label> worded_label(const std::vector<std::string>& runs) {
  constexpr std::size_t most_runs = 7;
  std::optional<Label> first;
  for (std::size_t i = 0; i + 1 < runs.size() && runs.size() <= most_runs; ++i) {
    const auto number = run_number(runs[i + 1]);
    if (!number) continue;
    Role role = Role::other;
    if (is_among(runs[i], {"com", "common", "lcdcom", "bp", "backplane", "公共端"}))
      role = Role::com;
    if (is_among(runs[i], {"seg", "segment", "lcdseg", "sg", "fp", "段"})) role = Role::seg;
    if (runs[i] == "s") role = Role::short_seg;
    if (role == Role::other) continue;
    if (first && first->role == role && role == Role::com) return std::nullopt;
    if (!first) first = Label{role, *number};
  }
  return first;
}

}  // namespace

bool mentions(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(runs_in(text),
                             [&](const std::string& run) { return is_among(run, words); });
}

std::string_view unwrapped(std::string_view text) {
  text = trim(text);
  for (const std::string_view pair : {"\"\"", "''", "[]", "()", "{}", "<>"}) {
    if (text.size() >= 2 && text.front() == pair[0] && text.find(pair[1], 1) == text.size() - 1)
      text = trim(text.substr(1, text.size() - 2));
  }
  for (const std::string_view mark : {"¹", "²", "³", "†"}) {
    // The ² of `m²` is no footnote.
    if (text.ends_with(mark) && text.size() > mark.size() + 1 &&
        !text.substr(0, text.size() - mark.size()).ends_with('m'))
      text.remove_suffix(mark.size());
  }
  return text;
}

std::vector<std::string> runs_in(std::string_view text) {
  enum class Sort { gap, digit, letter, foreign };
  std::vector<std::string> runs;
  runs.reserve(4);
  Sort before = Sort::gap;
  for (const char byte : lower_case(text)) {
    Sort sort = static_cast<unsigned char>(byte) > 127 ? Sort::foreign : Sort::gap;
    if (is_digit(byte)) sort = Sort::digit;
    if (byte >= 'a' && byte <= 'z') sort = Sort::letter;
    if (sort != Sort::gap && sort != before) runs.emplace_back();
    if (sort != Sort::gap) runs.back() += byte;
    before = sort;
  }
  return runs;
}

std::optional<int> run_number(std::string_view run) {
  if (run.empty() || run.size() > 5 || !std::ranges::all_of(run, is_digit)) return std::nullopt;
  return static_cast<int>(*parse_integer(run));
}

std::optional<int> terse_com(std::string_view text, std::initializer_list<std::string_view> words) {
  if (text.empty() || text.size() > 12) return std::nullopt;
  const std::vector<std::string> runs = runs_in(text);
  return runs.size() == 2 && is_among(runs[0], words) ? run_number(runs[1]) : std::nullopt;
}

Label label_of(std::string_view text) {
  if (trim(text).empty()) return {};
  if (trim(text) == "'-'") return {Role::other};  // In quotes, it is the minus sign itself.
  text = unwrapped(text);
  if (is_filler(text)) return {Role::nothing};
  const std::vector<std::string> runs = runs_in(text);
  if (const auto label = worded_label(runs)) return *label;
  if (runs.size() == 1 && is_among(runs[0], {"coma", "comb", "comc", "comd"}))
    return {Role::com, runs[0].back() - 'a'};
  if (runs.size() == 2 && is_among(runs[0], {"pin", "addr", "address"}) && run_number(runs[1]))
    return {Role::number, *run_number(runs[1])};
  if (text.ends_with(':')) text.remove_suffix(1);
  if (const auto number = parse_integer(text); number && *number >= 0 && *number < 1000)
    return {Role::number, static_cast<int>(*number)};
  return {Role::other};
}

}  // namespace segbridge::tables
