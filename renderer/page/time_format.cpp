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
  std::string sample;  ///< The text with each digit as an 8, which needs every stroke.
  bool separated = true;
  std::string last_separator;
  std::size_t first_cell = 0, cells = 0;
};

/// Finds the best way to fill the field with these groups of digits. `separators` has the best
/// first, and ends with an empty one that stands for no separator.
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
    // If one separator is missing, the other must not be a point or a dash, as 1234.56 would read
    // as a number.
    if (!candidate.separated && candidate.sample.find_first_of(".-") != std::string::npos) continue;
    const std::size_t used = to_symbols(candidate.sample, face).size();
    if (used > face.cell_count()) continue;
    const std::size_t spare = face.cell_count() - used;
    for (std::size_t shift = 0; shift <= spare; ++shift) {
      const std::size_t before = ((spare + 1) / 2 + shift) % (spare + 1);  // Try the middle first.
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

/// The groups with that mark between them, if a proportional font of the matrix has room for them.
std::optional<std::string> narrow_format(const Typeface& face,
                                         const std::vector<std::string>& groups,
                                         const std::string& mark) {
  const std::optional<Typeface> font = face.is_proportional() ? face : face.narrow();
  if (!font) return std::nullopt;
  const std::size_t width =
      2 * groups.size() * font->width_of(U'8') +
      (groups.size() - 1) * font->width_of(static_cast<char32_t>(mark.front()));
  return width <= font->columns() + 1 ? std::optional(join(groups, mark)) : std::nullopt;
}

/// The best format for these groups. The usual font is kept where it has room for the marks too.
std::optional<std::string> best_format(const Typeface& face, const std::vector<std::string>& groups,
                                       const std::vector<std::string>& separators) {
  const auto best = best_fit(face, groups, separators);
  if (best && best->separated && !face.is_proportional()) return best->format;
  if (auto narrow = narrow_format(face, groups, separators.front())) return narrow;
  return best ? std::optional(best->format) : std::nullopt;
}

}  // namespace

std::optional<std::string> time_format(const Typeface& face, TimeStyle style) {
  const std::string hours = style.twelve_hours ? "%l" : "%H";
  const std::vector<std::string> with_seconds = {hours, "%M", "%S"};
  const auto has_room_for_seconds = [&] {
    const auto full = best_fit(face, with_seconds, time_separators);
    return full && (full->separated || face.cell_count() == 6);
  };
  if (style.seconds ? *style.seconds : has_room_for_seconds())
    return best_format(face, with_seconds, time_separators);
  return best_format(face, {hours, "%M"}, time_separators);
}

std::optional<TimePlace> time_place(const Typeface& face, bool twelve_hours) {
  const auto best = best_fit(face, {twelve_hours ? "%l" : "%H", "%M"}, time_separators);
  if (!best) return std::nullopt;
  return TimePlace{best->first_cell, best->first_cell + best->cells - 2, best->last_separator};
}

std::optional<std::string> date_format(const Typeface& face, bool month_first) {
  // A date never gets a colon, so that it cannot be taken for a time.
  return best_format(face, {month_first ? "%m" : "%d", month_first ? "%d" : "%m"}, {"-", ".", ""});
}

std::optional<std::string> pair_format(const Typeface& face, const std::string& group) {
  const auto best = best_fit(face, {group}, {});
  return best ? std::optional(best->format) : std::nullopt;
}

}  // namespace segbridge
