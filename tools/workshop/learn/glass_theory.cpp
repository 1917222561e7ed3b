#include "tools/workshop/learn/glass_theory.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr std::int64_t most_steps = 64;
constexpr std::size_t most_suspects = 6;

std::optional<bool> parse_mark(const std::string& text) {
  return is_among(lower_case(text), {"x", "✓", "lit"}) ? true
                                                       : (text == "-" ? false : parse_switch(text));
}

/// Reads a column as an icon's, or returns `nullopt` if it is not one. An empty cell means off if
/// the column never says off. Otherwise it means that the state was not noted.
std::optional<Pattern> icon_pattern(const std::vector<std::string>& values) {
  Pattern pattern;
  for (std::size_t sample = 0; sample < values.size(); ++sample) {
    const auto is_on = parse_mark(values[sample]);
    if (!is_on && !values[sample].empty()) return std::nullopt;
    if (is_on) pattern.add(sample, *is_on);
  }
  for (std::size_t sample = 0, offs = pattern.dark.count(); sample < values.size() && offs == 0;
       ++sample) {
    if (values[sample].empty()) pattern.dark.add(sample);
  }
  return pattern;
}

/// Reads a column as the steps of a bar. With `fills`, the bar lights all steps up to its level,
/// and otherwise only one. The list is empty if the values do not fit such a bar.
std::vector<Sought> bar_steps(const std::vector<std::string>& values, const Evidence& evidence,
                              bool fills) {
  const auto levels = list_of<std::int64_t>(values, [](const std::string& value) {
    const std::string whole = value.substr(0, value.size() - (value.ends_with(".0") ? 2 : 0));
    return value.empty() ? -1 : parse_integer(whole).value_or(most_steps + 1);
  });
  std::vector<Sought> steps;
  for (std::int64_t step = 1, top = std::ranges::max(levels); step <= top && top <= most_steps;
       ++step) {
    Pattern pattern;
    for (std::size_t sample = 0; sample < levels.size(); ++sample) {
      if (levels[sample] >= 0)
        pattern.add(sample, fills ? levels[sample] >= step : levels[sample] == step);
    }
    steps.push_back({pattern, evidence.matching(pattern)});
    if (steps.back().candidates.empty()) return {};
  }
  return steps;
}

struct Attempt {
  ColumnTheory column;
  std::vector<Pattern> unmatched;
};

Attempt attempt(const std::string& name, const std::vector<std::string>& values,
                const Evidence& evidence) {
  Attempt result{{name}};
  ColumnTheory& column = result.column;
  if (const auto pattern = icon_pattern(values)) {
    column.steps = {{*pattern, evidence.matching(*pattern)}};
    if (column.steps[0].candidates.empty() && pattern->varies()) result.unmatched = {*pattern};
    return result;
  }
  column.shown = list_of<ShownText>(values, parse_shown);
  column.field = find_theory(column.shown, evidence);
  if (column.field && column.field->unmatched.empty()) return result;
  for (const bool fills : {true, false}) {
    if (column.steps.empty()) column.steps = bar_steps(values, evidence, fills);
  }
  if (column.steps.empty() && column.field) result.unmatched = column.field->unmatched;
  column.field.reset();
  return result;
}

/// Throws the error for a column that no wiring fits. To name the wrong sample, it leaves out each
/// suspect in turn, and checks whether the rest then agree.
[[noreturn]] void refuse_column(const Samples& samples, const std::string& name,
                                const std::vector<std::string>& values, const Attempt& failed,
                                const Evidence& evidence) {
  std::vector<int> votes(values.size());
  for (const Pattern& pattern : failed.unmatched) evidence.blame(pattern, votes);
  std::vector<std::size_t> suspects(values.size());
  std::iota(suspects.begin(), suspects.end(), 0);
  std::ranges::stable_sort(suspects, std::greater{},
                           [&](std::size_t sample) { return votes[sample]; });
  suspects.resize(std::min(suspects.size(), most_suspects));
  std::erase_if(suspects, [&](std::size_t sample) { return votes[sample] == 0; });
  const auto describe = [&](std::size_t sample) {
    return fmt::format("{} in row {}", quote(values[sample]), samples.rows[sample].line);
  };
  std::vector<std::size_t> culprits = suspects;
  std::erase_if(culprits, [&](std::size_t sample) {
    std::vector<std::string> rest = values;
    rest[sample].clear();
    return !attempt(name, rest, evidence).unmatched.empty();
  });
  if (!culprits.empty())
    throw Contradiction(
        {samples.file, samples.rows[culprits.front()].line},
        fmt::format("{}: {} contradicts the other samples; correct it, or leave it out",
                    quote(name), join(texts_of(culprits, describe), ", or else ")),
        culprits.front());
  const bool has_numbers = std::ranges::any_of(failed.column.shown, &ShownText::is_number);
  throw InputError(
      {samples.file},
      fmt::format("{}: no wiring fits these samples, so several are wrong, or the "
                  "column is not on this glass{}{}. {}",
                  quote(name), suspects.empty() ? "" : "; look first at ",
                  join(texts_of(suspects, describe), ", "),
                  has_numbers ? "Write each number as the glass showed it, with its "
                                "last zeros, or name the column 'notes'"
                              : "Give each icon a column of its own, with on and off"));
}

}  // namespace

std::vector<Sought*> ColumnTheory::segments() {
  std::vector<Sought*> all;
  all.reserve(steps.size());
  for (Sought& step : steps) all.push_back(&step);
  if (!field) return all;
  for (CellTheory& cell : field->cells) {
    for (auto& segment : cell.segments) all.push_back(&segment.second);
  }
  if (field->minus) all.push_back(&*field->minus);
  return all;
}

std::vector<ColumnTheory> explain(const Samples& samples, const ChipSpec& chip) {
  const Evidence evidence(samples.rows, chip);
  std::vector<ColumnTheory> columns;
  for (const std::string& name : samples.columns) {
    const auto values =
        texts_of(samples.rows, [&](const SampleRow& row) { return row.values[columns.size()]; });
    Attempt result = attempt(name, values, evidence);
    if (!result.unmatched.empty()) refuse_column(samples, name, values, result, evidence);
    columns.push_back(std::move(result.column));
  }
  return columns;
}

void eliminate(std::vector<ColumnTheory>& columns) {
  std::vector<Sought*> all;
  for (ColumnTheory& column : columns) {
    for (Sought* const segment : column.segments()) all.push_back(segment);
  }
  std::set<Bit> taken;
  for (;;) {
    const std::size_t before = taken.size();
    for (const Sought* const segment : all) {
      if (segment->candidates.size() == 1 && segment->pattern.lit.count() > 0)
        taken.insert(segment->candidates.front());
    }
    if (taken.size() == before) return;
    const auto is_taken = [&](Bit bit) { return taken.contains(bit); };
    for (Sought* const segment : all) {
      if (!std::ranges::all_of(segment->candidates, is_taken))
        std::erase_if(segment->candidates, is_taken);
    }
  }
}

}  // namespace segbridge
