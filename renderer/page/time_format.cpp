#include "renderer/page/time_format.hpp"

#include <map>
#include <utility>
#include <vector>

#include "renderer/fit/fit.hpp"

namespace segbridge {
namespace {

const std::vector<std::string> time_separators = {":", ".", "-", ""};

struct Candidate {
  std::string format;
  std::string sample;  ///< With each digit as an 8, which needs every stroke.
  bool separated = true;
  std::string last_separator;
  std::size_t first_cell = 0, cells = 0;
};

/// `separators` are best first; the last stands for none.
std::optional<Candidate> best_fit(const Typeface& face, const std::vector<std::string>& groups,
                                  const std::vector<std::string>& separators) {
  using ByScore = std::multimap<int, Candidate, std::greater<>>;
  ByScore candidates = {{0, {groups.front(), groups.front() == "%l" ? "18" : "88"}}};
  for (std::size_t group = 1; group < groups.size(); ++group) {
    for (auto& [score, start] : std::exchange(candidates, {})) {
      for (int penalty = 0; const std::string& separator : separators) {
        candidates.emplace(
            score - penalty++,
            Candidate{start.format + separator + groups[group], start.sample + separator + "88",
                      start.separated && !separator.empty(), separator});
      }
    }
  }
  for (auto& [score, candidate] : candidates) {
    // With one point of two, 1234.56 would read as a number.
    if (!candidate.separated && candidate.sample.find_first_of(".-") != std::string::npos) continue;
    const std::size_t used = to_symbols(candidate.sample, face).size();
    if (used > face.cell_count()) continue;
    const std::size_t spare = face.cell_count() - used;
    for (std::size_t shift = 0; shift <= spare; ++shift) {
      const std::size_t before = ((spare + 1) / 2 + shift) % (spare + 1);  // From the middle.
      const auto pad = [&](const std::string& text) {
        return std::string(before, ' ') + text + std::string(spare - before, ' ');
      };
      if (!fits_as_typed(pad(candidate.sample), face)) continue;
      return Candidate{pad(candidate.format),    candidate.sample, candidate.separated,
                       candidate.last_separator, before,           used};
    }
  }
  return std::nullopt;
}

std::optional<std::string> format_of(const std::optional<Candidate>& candidate) {
  return candidate ? std::optional(candidate->format) : std::nullopt;
}

}  // namespace

std::optional<std::string> time_format(const Typeface& face, TimeStyle style) {
  const std::string hours = style.twelve_hours ? "%l" : "%H";
  if (style.seconds.value_or(true)) {
    const auto full = best_fit(face, {hours, "%M", "%S"}, time_separators);
    if (style.seconds || (full && (full->separated || face.cell_count() == 6)))
      return format_of(full);
  }
  return format_of(best_fit(face, {hours, "%M"}, time_separators));
}

std::optional<TimePlace> time_place(const Typeface& face, bool twelve_hours) {
  const auto best = best_fit(face, {twelve_hours ? "%l" : "%H", "%M"}, time_separators);
  if (!best) return std::nullopt;
  return TimePlace{best->first_cell, best->first_cell + best->cells - 2, best->last_separator};
}

std::optional<std::string> date_format(const Typeface& face, bool month_first) {
  // No colon, so that it cannot be taken for a time.
  return format_of(
      best_fit(face, {month_first ? "%m" : "%d", month_first ? "%d" : "%m"}, {"-", ".", ""}));
}

std::optional<std::string> pair_format(const Typeface& face, const std::string& group) {
  return format_of(best_fit(face, {group}, {}));
}

}  // namespace segbridge
