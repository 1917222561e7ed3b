#include "tools/workshop/table/segment_name.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "renderer/text/text.hpp"

namespace segbridge::tables {
namespace {

constexpr std::size_t longest_name = 48;

/// Returns the runs that matter in a name, leaving out a remark in brackets. The list is empty if
/// the name is too long, or has a sign such as `/` or `+`.
std::vector<std::string> name_runs(std::string_view name) {
  name = unwrapped(name);
  if (name.ends_with(')')) name = trim(name.substr(0, name.find('(')));
  if (name.size() > longest_name || name.find_first_of("/+&,;|=%") != std::string_view::npos)
    return {};
  std::vector<std::string> runs = runs_in(name);
  std::erase_if(runs, [](const std::string& run) {
    return is_among(run, {"seg", "segment", "lcd", "digit", "dig", "char"});
  });
  return runs;
}

/// Reads a run as one letter, or as several of `a` to `g` that share a bit.
LetterSet letters_in(const std::string& run) {
  if (run.size() == 1 && run[0] >= 'a' && run[0] <= 'z') return {run};
  if (run.find_first_not_of("abcdefg") != std::string::npos) return {};
  LetterSet letters;
  for (const char letter : run) letters.emplace(1, letter);
  return letters.size() == run.size() ? letters : LetterSet{};
}

}  // namespace

bool is_basic(const std::string& letter) { return letter.front() <= 'g'; }

bool are_often_joined(std::string_view letters) {
  return std::ranges::any_of(std::array{"bc", "ef", "adeg"}, [&](const char* set) {
    return letters.find_first_not_of(set) == std::string_view::npos;
  });
}

bool is_most_of_a_digit(const LetterSet& letters) {
  return (letters.contains("g") || letters.contains("g1")) &&
         std::ranges::count_if(letters, is_basic) >= 5;
}

std::optional<StrokeName> as_stroke_name(std::string_view name) {
  std::vector<std::string> runs = name_runs(name);
  auto number =
      std::ranges::find_if(runs, [](const auto& run) { return run_number(run).has_value(); });
  // In `2.1A`, the 2 is the number of a line on the glass, and the 1 is the digit's.
  if (runs.size() == 3 && number == runs.begin() && run_number(runs[1]) &&
      name.find(' ') == std::string_view::npos)
    ++number;
  StrokeName found;
  if (number == runs.end()) {
    if (runs.size() != 1 || runs[0].size() != 1) return std::nullopt;
    found = {{{Spelling::Order::letter_only}, 0}, letters_in(runs[0])};
  } else if (number + 1 == runs.end()) {
    if (runs.size() != 2) return std::nullopt;
    found = {{{Spelling::Order::letter_first}, *run_number(*number)}, letters_in(runs[0])};
  } else {
    found = {
        {{Spelling::Order::number_first, join({runs.begin(), number}, " ")}, *run_number(*number)},
        letters_in(number[1])};
    if (number + 2 != runs.end()) {
      const bool half = number + 3 == runs.end() && is_among(number[1], {"a", "d", "g"}) &&
                        is_among(number[2], {"1", "2"});
      found.letters = half ? LetterSet{number[1] + number[2]} : LetterSet{};
    }
  }
  return found.letters.empty() ? std::nullopt : std::optional(found);
}

std::optional<MarkName> as_mark_name(std::string_view name) {
  name = unwrapped(name);
  const std::vector<std::string> runs = name_runs(name);
  MarkName found;
  std::string word;
  for (const std::string& run : runs) {
    if (!run_number(run)) {
      word += run;
    } else if (found.number && (!word.empty() || &run == &runs.back())) {
      return std::nullopt;
    } else {
      found = {.number = run_number(run), .names_digit = &run != &runs.back() || word.empty()};
      if (&run != &runs.back()) word.clear();  // The word so far was a prefix, as in `D4-DP`.
    }
  }
  if (word.empty() && !name.empty() && (found.number || name.size() == 1))
    word = name.starts_with(':') ? ':' : name.back();
  if (is_among(word, {":", "col", "colon", "冒号"})) {
    found.mark = Stroke::colon;
  } else if (!is_among(word,
                       {".", "p", "dp", "dot", "point", "decimal", "decimalpoint", "小数点"})) {
    return std::nullopt;
  }
  return found;
}

Vocabulary::Vocabulary(const std::vector<std::string>& words) {
  std::map<WrittenDigit, LetterSet> digits;
  for (const std::string& word : words) {
    if (auto name = as_stroke_name(word)) digits[name->digit].merge(name->letters);
  }
  for (const auto& [digit, letters] : digits) {
    // Letters without a number could also be units or words. They count as strokes only if the
    // table has no other spelling, and has all seven.
    const bool lone = digit.first.order == Spelling::Order::letter_only;
    if (lone ? spellings_.empty() && std::ranges::count_if(letters, is_basic) == 7
             : is_most_of_a_digit(letters))
      spellings_.insert(digit.first);
  }
}

std::optional<StrokeName> Vocabulary::stroke(std::string_view name) const {
  auto found = as_stroke_name(name);
  if (!found) return found;
  const Spelling& spelling = found->digit.first;
  const bool used = has_digit() ? spellings_.contains(spelling)
                                : spelling.order != Spelling::Order::letter_only &&
                                      is_basic(*found->letters.begin());
  return used ? found : std::nullopt;
}

std::vector<std::string> Vocabulary::names_in(std::string_view cell) const {
  cell = unwrapped(cell);
  if (cell.size() > longest_name) return {std::string(cell)};
  // A cell such as `1B.1C` or `1B1C` is two names.
  if (const auto runs = runs_in(cell); runs.size() == 4 && runs[0] == runs[2] &&
                                       are_often_joined(runs[1] + runs[3]) &&
                                       stroke(runs[0] + runs[1]) && !stroke(cell))
    return {upper_case(runs[0] + runs[1]), upper_case(runs[2] + runs[3])};
  if (cell.find_first_of(" /,+&") == cell.npos || stroke(cell)) return {std::string(cell)};
  const bool spaced = cell.find_first_of("/,+&") == std::string_view::npos;
  std::vector<std::string> names;
  std::optional<StrokeName> before;
  std::string letters;
  for (const std::string_view piece : split(cell, spaced ? " " : "/,+&")) {
    // In `1B/C`, the C belongs to the digit before it.
    const bool bare = before && piece.size() == 1 && !run_number(piece) && !stroke(piece);
    names.push_back(bare ? before->digit.first.prefix + std::to_string(before->digit.second) : "");
    names.back() += piece;
    const auto name = as_stroke_name(names.back());
    const bool same = name && before && name->digit == before->digit;
    if (spaced && before && !same) return {std::string(cell)};
    if (name && (same || !before)) letters += name->letters.begin()->front();
    if (!before) before = name;
  }
  // Names with only spaces between them share a bit only if makers often join those strokes.
  // Otherwise they are separate cells with a missing bar.
  const bool usual = letters.size() == names.size() && are_often_joined(letters);
  const bool joined = (usual && letters.size() > 1) ||
                      (!spaced && std::ranges::any_of(names, [&](const std::string& name) {
                        return stroke(name).has_value();
                      }));
  return joined ? names : std::vector{std::string(cell)};
}

Label Vocabulary::label(std::string_view cell) const {
  const Label plain = label_of(cell);
  if (plain.role == Role::empty || plain.role == Role::nothing) return plain;
  std::string letters;
  for (const std::string& name : names_in(cell)) {
    const auto found = stroke(name);
    // Names such as `S1` and `T1`, with a letter beyond G, are far more often icons, SEGs or port
    // pins than strokes.
    if (found && (found->digit.first.order == Spelling::Order::number_first ||
                  is_basic(*found->letters.begin())))
      letters += found->letters.begin()->front();
  }
  if (letters.empty() || plain.role == Role::com) return plain;
  if (are_often_joined(letters)) return {Role::stroke, static_cast<int>(letters.size())};
  // Other strokes in one cell suggest that the line was cut wrongly, as `1D/1E/1G/1F` on four COMs.
  return letters.size() > 2 ? Label{Role::other} : Label{Role::stroke, 1};
}

}  // namespace segbridge::tables
