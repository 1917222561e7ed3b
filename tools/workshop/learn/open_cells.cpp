#include "tools/workshop/learn/open_cells.hpp"

#include <algorithm>
#include <set>

namespace segbridge {
namespace {

/// Counts the strokes that these characters tell apart. A stroke that is always lit, or never, adds
/// nothing, as it looks like any label on the glass.
std::size_t distinct_strokes(std::u32string_view characters, const FieldTheory& field) {
  std::set<std::vector<bool>> patterns = {std::vector<bool>(characters.size(), false),
                                          std::vector<bool>(characters.size(), true)};
  for (const Stroke stroke : strokes_of(field.kind)) {
    std::vector<bool> lit;
    for (const char32_t code : characters)
      lit.push_back(field.shapes.contains(code) && contains(field.shapes.at(code), stroke));
    patterns.insert(lit);
  }
  return patterns.size();
}

}  // namespace

std::u32string settling_digits(const CellTheory& cell, const FieldTheory& field) {
  std::u32string wanted;
  for (;;) {
    const auto gain = [&](char32_t digit) {
      return distinct_strokes(cell.characters + wanted + digit, field);
    };
    const char32_t best = std::ranges::max(std::u32string_view(U"0123456789"), {}, gain);
    if (gain(best) == distinct_strokes(cell.characters + wanted, field)) return wanted;
    wanted += best;
  }
}

std::optional<DraftCell> wired_like(const DraftCell& model, const CellTheory& cell) {
  std::vector<DraftCell> fitting;
  DraftCell strokes = model;
  std::erase_if(strokes, [](const auto& entry) { return is_mark(entry.first); });
  for (int step = -Frame::max_segs; step < Frame::max_segs; ++step) {
    DraftCell shifted = moved(strokes, {step, 0});
    const auto fits = [&](const auto& entry) {
      return std::ranges::includes(cell.segments.at(entry.first).candidates, entry.second);
    };
    if (std::ranges::all_of(shifted, fits)) fitting.push_back(std::move(shifted));
  }
  return fitting.size() == 1 ? std::optional(fitting.front()) : std::nullopt;
}

}  // namespace segbridge
