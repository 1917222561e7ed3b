#include "tools/workshop/learn/field_theory.hpp"

#include <algorithm>
#include <cstdlib>
#include <iterator>

#include "renderer/file/data_files.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using Shapes = std::map<char32_t, StrokeSet>;

/// Devices differ in whether a 6 has its top, a 7 its left stroke, and a 9 its bottom.
constexpr std::u32string_view varying_digits = U"679";

StrokeSet varying_strokes(char32_t digit, Kind kind) {
  const bool is_split = kind == Kind::sixteen;
  if (digit == U'7') return set_of(Stroke::f);
  if (digit == U'6') return is_split ? set_of(Stroke::a1) | set_of(Stroke::a2) : set_of(Stroke::a);
  return is_split ? set_of(Stroke::d1) | set_of(Stroke::d2) : set_of(Stroke::d);
}

/// Returns the fonts to try, each with the digits in which it differs from the bundled font. In
/// cells with diagonal strokes, a 1 may have a serif and a 0 may lack its slash. Fonts that light
/// more strokes come first, because a stroke that a font never lights cannot contradict it.
std::vector<std::pair<Shapes, std::u32string>> fonts_of(Kind kind) {
  const Glyphs glyphs = load_font(find_data("fonts", name_of(kind))).glyphs;
  Shapes shapes;
  for (const auto& [code, forms] : glyphs) shapes[code] = forms.front();
  if (kind == Kind::seven) return {{shapes, U""}};
  Shapes with_serif = shapes, without_slash = shapes;
  with_serif[U'1'] |= set_of(Stroke::j);
  without_slash[U'0'] = glyphs.at(U'0').back();
  return {{with_serif, U"1"}, {shapes, U""}, {without_slash, U"0"}};
}

/// Returns the habits to try, with the likeliest first. Those that make no difference to these
/// samples are left out.
std::vector<Habit> habits_for(std::span<const ShownText> shown, Kind kind) {
  using enum Habit::Alignment;
  using enum Habit::Sign;
  const bool has_sign = std::ranges::any_of(shown, &ShownText::is_negative);
  std::vector<Habit> habits;
  for (const bool letters : {true, false}) {
    for (const Habit::Alignment alignment : {right, point, left}) {
      for (const bool zeros : {false, true}) {
        for (const Habit::Sign sign : {before_digits, icon, first_cell}) {
          if ((!letters || kind != Kind::seven) && (has_sign || sign == before_digits) &&
              (!zeros || alignment != left))
            habits.push_back({alignment, sign, zeros, false, letters});
        }
      }
    }
  }
  for (std::size_t i = 0, count = habits.size(); i < count; ++i) {
    if (habits[i].alignment != right) continue;
    habits.push_back(habits[i]);
    habits.back().lost_zeros = true;
  }
  return habits;
}

Sought seek(Pattern pattern, const Evidence& evidence, FieldTheory& theory) {
  Sought sought{.candidates = evidence.matching(pattern)};
  if (sought.candidates.empty() && pattern.lit.count() > 0) theory.unmatched.push_back(pattern);
  sought.pattern = std::move(pattern);
  return sought;
}

/// Adds the cells to a theory. The theory must already have its kind and its shapes.
void seek_cells(const std::vector<CellRecord>& records, const Evidence& evidence,
                FieldTheory& theory) {
  for (const CellRecord& record : records) {
    CellTheory cell;
    for (const auto& shown : record.characters) cell.characters += shown.first;
    for (const Stroke stroke : strokes_of(theory.kind)) {
      Pattern pattern;
      for (const auto& [code, samples] : record.characters) {
        const auto shape = theory.shapes.find(code);
        if (shape != theory.shapes.end())
          (contains(shape->second, stroke) ? pattern.lit : pattern.dark) |= samples;
      }
      cell.segments[stroke] = seek(std::move(pattern), evidence, theory);
    }
    if (record.point.lit.count() > 0) {
      // A point that never changes may be printed on the glass, so it need not match any bit.
      cell.segments[Stroke::dp] = record.point.varies()
                                      ? seek(record.point, evidence, theory)
                                      : Sought{record.point, evidence.matching(record.point)};
    }
    if (record.colon.lit.count() > 0) {
      cell.segments[Stroke::colon] = record.colon.varies()
                                         ? seek(record.colon, evidence, theory)
                                         : Sought{record.colon, evidence.matching(record.colon)};
    }
    theory.cells.push_back(std::move(cell));
  }
}

/// Adds the candidates of `other`, a theory with other digit shapes that fits equally well. Either
/// theory may have the true bit.
void widen(FieldTheory& theory, const FieldTheory& other) {
  for (const char32_t digit : varying_digits) {
    if (theory.shapes[digit] != other.shapes.at(digit) &&
        theory.open_shapes.find(digit) == std::u32string::npos)
      theory.open_shapes += digit;
  }
  for (std::size_t cell = 0; cell < theory.cells.size(); ++cell) {
    for (auto& [stroke, sought] : theory.cells[cell].segments) {
      std::vector<Bit> both;
      std::ranges::set_union(sought.candidates, other.cells[cell].segments.at(stroke).candidates,
                             std::back_inserter(both));
      sought.candidates = std::move(both);
    }
  }
}

/// Measures how far the number of candidates is from the number of strokes that share them. This
/// tells a 14-segment cell, whose middle bar is two bits, from a 7-segment one.
std::size_t misfit_of(const FieldTheory& theory) {
  std::size_t misfit = 0;
  for (const CellTheory& cell : theory.cells) {
    std::map<std::vector<Bit>, std::ptrdiff_t> sharers;
    for (const auto& [stroke, sought] : cell.segments) {
      if (!is_mark(stroke) && sought.pattern.varies()) ++sharers[sought.candidates];
    }
    for (const auto& [bits, count] : sharers)
      misfit += static_cast<std::size_t>(std::abs(std::ssize(bits) - count));
  }
  return misfit;
}

/// How many strokes would have to share a bit with another stroke of their cell.
std::size_t crowding_of(const FieldTheory& theory) {
  std::size_t crowding = 0;
  for (const CellTheory& cell : theory.cells) {
    std::map<std::vector<Bit>, std::size_t> sharers;
    for (const auto& [stroke, sought] : cell.segments) {
      if (sought.pattern.lit.count() > 0 && ++sharers[sought.candidates] > sought.candidates.size())
        ++crowding;
    }
  }
  return crowding;
}

/// Tries each way to draw 6, 7 and 9. Among those that fit best, it takes the one in which the
/// fewest strokes have to share a bit.
FieldTheory with_best_shapes(const FieldTheory& start, const std::vector<CellRecord>& records,
                             const Evidence& evidence) {
  std::vector<FieldTheory> theories;
  for (unsigned changed = 0; changed < 1U << varying_digits.size(); ++changed) {
    FieldTheory& theory = theories.emplace_back(start);
    for (std::size_t i = 0; i < varying_digits.size(); ++i) {
      if (((changed >> i) & 1U) == 0) continue;
      theory.shapes[varying_digits[i]] ^= varying_strokes(varying_digits[i], theory.kind);
      theory.own_shapes += varying_digits[i];
    }
    seek_cells(records, evidence, theory);
  }
  FieldTheory best = *std::ranges::min_element(theories, {}, [](const FieldTheory& theory) {
    return std::pair(theory.unmatched.size(), crowding_of(theory));
  });
  for (const FieldTheory& theory : theories) {
    if (theory.unmatched.empty()) widen(best, theory);
  }
  return best;
}

std::optional<FieldTheory> theory_of_kind(Kind kind, std::span<const ShownText> shown,
                                          const Evidence& evidence) {
  Pattern negative;
  for (std::size_t sample = 0; sample < shown.size(); ++sample) {
    if (shown[sample].is_number) negative.add(sample, shown[sample].is_negative);
  }
  const auto fonts = fonts_of(kind);
  std::optional<FieldTheory> best;
  for (const Habit& habit : habits_for(shown, kind)) {
    const bool is_done = best && best->unmatched.empty();
    // Once a theory fits, the only question left is whether the sign could be an icon too.
    if (is_done &&
        (habit.sign != Habit::Sign::icon || best->habit.sign != Habit::Sign::before_digits))
      break;
    const std::vector<CellRecord> records = record_cells(shown, habit);
    for (std::size_t font = 0; font < fonts.size() && !records.empty(); ++font) {
      FieldTheory start{.kind = kind,
                        .habit = habit,
                        .shapes = fonts[font].first,
                        .own_shapes = fonts[font].second};
      if (habit.sign == Habit::Sign::icon) start.minus = seek(negative, evidence, start);
      FieldTheory theory = with_best_shapes(start, records, evidence);
      if (is_done && theory.unmatched.empty()) best->is_sign_open = true;
      if (!best || theory.unmatched.size() < best->unmatched.size()) best = std::move(theory);
    }
  }
  return best;
}

}  // namespace

std::optional<FieldTheory> find_theory(std::span<const ShownText> shown, const Evidence& evidence) {
  std::optional<FieldTheory> best;
  for (const Kind kind : {Kind::seven, Kind::fourteen, Kind::sixteen}) {
    if (best && best->unmatched.empty() && misfit_of(*best) < best->cells.size()) break;
    std::optional<FieldTheory> theory = theory_of_kind(kind, shown, evidence);
    const bool fits_better =
        theory && theory->unmatched.empty() && best &&
        (!best->unmatched.empty() || 2 * misfit_of(*theory) < misfit_of(*best));
    if (!best || fits_better) best = std::move(theory);
  }
  return best;
}

}  // namespace segbridge
