#include "tools/workshop/learn/learn.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/workshop/learn/free_bits.hpp"
#include "tools/workshop/learn/open_cells.hpp"
#include "tools/workshop/learn/proof.hpp"

namespace segbridge {
namespace {

using Bits = std::vector<Bit>;

/// A pattern is convincing if it has this many samples in all, and this many each of lit and dark.
/// A bit is then unlikely to match it by chance.
constexpr std::size_t convincing_samples = 24;
constexpr std::size_t convincing_each_way = 4;

bool is_convincing(const Pattern& pattern) {
  const std::size_t lit = pattern.lit.count(), dark = pattern.dark.count();
  return lit + dark >= convincing_samples && std::min(lit, dark) >= convincing_each_way;
}

std::string some_bits(const Bits& bits) {
  constexpr std::size_t most_listed = 6;
  if (bits.size() > most_listed) return fmt::format("any of {} bits", bits.size());
  return bits.empty() ? "printed on the glass"
                      : join(texts_of(bits, [](Bit bit) { return to_string(bit); }), " or ");
}

std::string listed(std::u32string_view characters) {
  return join(texts_of(characters, [](char32_t code) { return encode_utf8(code); }), ", ");
}

/// Writes down what the theories prove, and lists what they leave open.
class Scribe {
 public:
  Scribe(const Samples& samples, const ChipSpec& chip)
      : samples_(samples),
        chip_(chip),
        evidence_(samples.rows, chip),
        columns_(explain(samples, chip)) {
    eliminate(columns_);
    for (ColumnTheory& column : columns_) {
      for (const Sought* const segment : column.segments()) {
        if (!segment->pattern.varies()) continue;
        ++claimants_[segment->candidates];
        claimed_.insert(segment->candidates.begin(), segment->candidates.end());
      }
    }
  }

  /// Writes the lesson. The surest bits are assigned first, so that guesses get only those left.
  Lesson write() {
    std::vector<const ColumnTheory*> fields;
    for (const ColumnTheory& column : columns_) {
      if (column.field) fields.push_back(&column);
    }
    for (const ColumnTheory* const column : fields) write_cells(*column);
    for (const OpenCell& open : open_cells_) wire_like_a_model(open);
    for (const ColumnTheory& column : columns_) {
      if (!column.field) write_symbol(column);
    }
    for (std::size_t index = 0; index < fields.size(); ++index)
      finish_field(*fields[index], lesson_.draft.fields[index]);
    guess_strokes();
    note_strays();
    lesson_.misdrawn = first_misdrawn(lesson_.draft, columns_, samples_, chip_);
    return std::move(lesson_);
  }

 private:
  /// A cell with strokes that the samples leave open.
  struct OpenCell {
    const CellTheory* theory;
    std::size_t field, cell;        ///< Its place in the draft.
    std::vector<DraftCell> models;  ///< The settled cells of its field.
  };

  /// Whether the segment's bits are known. They are if it has one candidate. Several candidates all
  /// belong to it if its pattern is convincing, and no other segment has the same ones.
  bool is_settled(const Sought& sought) const {
    if (sought.pattern.lit.count() == 0) return false;
    return sought.candidates.size() == 1 ||
           (is_convincing(sought.pattern) && claimants_.at(sought.candidates) == 1);
  }

  /// Returns the bits of an icon, a mark or a step. The list is empty if it never changed.
  Bits bits_of(const Sought& sought, const std::string& what, const DraftCell& near = {},
               std::size_t dots = 1) {
    const Bits& bits = sought.candidates;
    if (!sought.pattern.varies()) {
      const bool lit = sought.pattern.lit.count() > 0;
      lesson_.notes.push_back(fmt::format("{} is left out, as it is {} in every sample{}.", what,
                                          lit ? "lit" : "dark",
                                          lit ? "; it is " + some_bits(bits) : ""));
      return {};
    }
    if (is_settled(sought) || (bits.size() <= dots && claimants_.at(bits) == 1)) return bits;
    lesson_.open.push_back(
        fmt::format("{} could be {}; add samples in which only it changes", what, some_bits(bits)));
    return {free_.or_shared(sought, near).front()};
  }

  void write_symbol(const ColumnTheory& column) {
    if (column.steps.empty())
      lesson_.notes.push_back(quote(column.name) +
                              " is left out, as it has no number, and is no icon.");
    const bool is_bar = column.steps.size() > 1;
    std::vector<Draft::Symbol>& symbols = is_bar ? lesson_.draft.bars : lesson_.draft.icons;
    std::vector<Bits>& steps = symbols.emplace_back(Draft::Symbol{column.name}).steps;
    for (const Sought& step : column.steps)
      steps.push_back(bits_of(
          step, is_bar ? fmt::format("{}, step {}", column.name, steps.size() + 1) : column.name));
    if (steps.empty() || std::ranges::any_of(steps, &Bits::empty)) symbols.pop_back();
  }

  /// Whether the stroke can share its candidates with the cell's other strokes that have the same
  /// ones. Such strokes were always lit together, so no glyph needs to tell them apart.
  bool is_settled_together(const Sought& sought, const CellTheory& cell) const {
    const auto alike = std::ranges::count_if(cell.segments, [&](const auto& other) {
      return other.second.candidates == sought.candidates;
    });
    return sought.pattern.varies() && std::ssize(sought.candidates) <= alike &&
           claimants_.at(sought.candidates) == alike;
  }

  /// Returns the strokes that are open, and puts the others into `wired`.
  std::vector<std::string> wire_strokes(const CellTheory& cell, const FieldTheory& field,
                                        bool is_first, DraftCell& wired) const {
    const bool is_half =
        is_first && cell.characters.find_first_not_of(U" 1-") == std::u32string::npos;
    const bool has_shown_enough = settling_digits(cell, field).empty();
    std::set<Bit> singles;
    bool is_partial = false;  // If strokes share a bit, the cell was not made to show every digit.
    for (const auto& [stroke, sought] : cell.segments) {
      if (is_mark(stroke) || !sought.pattern.varies() || sought.candidates.size() != 1) continue;
      is_partial = !singles.insert(sought.candidates.front()).second || is_partial;
    }
    std::vector<std::string> open;
    for (const auto& [stroke, sought] : cell.segments) {
      if (is_mark(stroke)) continue;
      const bool was_lit = sought.pattern.lit.count() > 0;
      const bool is_sure_half =
          is_half && (is_partial || sought.pattern.lit.count() + sought.pattern.dark.count() >=
                                        convincing_samples);
      const bool needs_no_more = has_shown_enough || is_sure_half || is_partial;
      if (is_settled(sought) || (needs_no_more && is_settled_together(sought, cell))) {
        wired[stroke] = sought.candidates;
      } else if (was_lit || !needs_no_more) {
        open.push_back(name_of(stroke));
      }
    }
    return open;
  }

  /// Copies the wiring of a settled cell to an open one, if it fits at exactly one shift of SEGs.
  void wire_like_a_model(const OpenCell& open) {
    DraftCell& wired = lesson_.draft.fields[open.field].cells[open.cell];
    CellTheory left = *open.theory;
    for (auto& [stroke, sought] : left.segments) {
      if (!wired.contains(stroke)) sought.candidates = free_.of(sought);
    }
    for (const DraftCell& model : open.models) {
      const auto alike = wired_like(model, left);
      if (!alike) continue;
      for (const auto& [stroke, bits] : *alike) wired[stroke] = bits;
      return;
    }
  }

  /// Gives each stroke that is still open all the bits that it could be. The cell then reads as `?`
  /// whenever those bits differ.
  void guess_strokes() {
    // The guesses go into a copy, so that one guess does not use up the free bits of the next.
    Draft guessed = lesson_.draft;
    for (const OpenCell& open : open_cells_) {
      for (const auto& [stroke, sought] : open.theory->segments) {
        if (!is_mark(stroke) && sought.pattern.lit.count() > 0)
          guessed.fields[open.field].cells[open.cell].emplace(stroke, free_.or_shared(sought));
      }
    }
    lesson_.draft = std::move(guessed);
  }

  void write_marks(const CellTheory& cell, const std::string& where, DraftCell& wired) {
    for (const Stroke mark : {Stroke::dp, Stroke::colon}) {
      if (!cell.segments.contains(mark)) continue;
      const Sought& sought = cell.segments.at(mark);
      if (!sought.pattern.varies()) continue;
      const bool is_colon = mark == Stroke::colon;
      const Bits bits = bits_of(sought, where + (is_colon ? ": its colon" : ": its point"), wired,
                                is_colon ? 2 : 1);
      if (!bits.empty()) wired[mark] = bits;
    }
    if (!wired.contains(Stroke::dp) || !wired.contains(Stroke::colon)) return;
    // A point that is also lit whenever the colon is serves as the colon's lower dot.
    if (std::ranges::count(evidence_.matching({.lit = cell.segments.at(Stroke::colon).pattern.lit}),
                           wired[Stroke::dp].front()) > 0)
      wired[Stroke::colon] = {wired[Stroke::colon].front(), wired[Stroke::dp].front()};
  }

  /// Guesses a bit for each mark that is lit in every sample. Such a point cannot be told from a
  /// lit label, but readings without it are ten times too large. Any bit that is always set
  /// corrects them.
  void write_fixed_marks(const CellTheory& cell, const std::string& where, DraftCell& wired) {
    for (const auto& [mark, sought] : cell.segments) {
      if (!is_mark(mark) || sought.pattern.varies()) continue;
      const Bits bits = free_.of(sought, wired);
      if (bits.empty()) {
        lesson_.notes.push_back(
            fmt::format("{} needs its '{}' added by hand, or readings lack it. It is lit in every "
                        "sample; it is printed on the glass.",
                        where, name_of(mark)));
        continue;
      }
      wired[mark] = {bits.front()};
      const std::string guess =
          fmt::format("{}: its '{}' is {}", where, name_of(mark), to_string(bits.front()));
      if (bits.size() == 1) {
        lesson_.notes.push_back(
            fmt::format("Guessed: {}, the only free bit that is set in every sample.", guess));
      } else {
        lesson_.open.push_back(
            fmt::format("{} or else {}, as those are set in every sample; a sample in which it is "
                        "dark would settle it",
                        guess, some_bits({bits.begin() + 1, bits.end()})));
      }
    }
  }

  /// Adds the column's field, with the strokes that are settled.
  void write_cells(const ColumnTheory& column) {
    const FieldTheory& theory = *column.field;
    const std::size_t field_index = lesson_.draft.fields.size();
    Draft::Field& field = lesson_.draft.fields.emplace_back(Draft::Field{column.name});
    std::vector<DraftCell> models;
    const std::size_t first_open = open_cells_.size();
    for (const CellTheory& cell : theory.cells) {
      const std::size_t index = field.cells.size();
      const std::string where = fmt::format("{}, cell {}", field.name, index + 1);
      DraftCell& wired = field.cells.emplace_back();
      const std::vector<std::string> open = wire_strokes(cell, theory, index == 0, wired);
      const bool is_whole = wired.size() == strokes_of(theory.kind).size();
      if (open.empty() && is_whole) models.push_back(wired);
      if (open.empty() && !is_whole)
        lesson_.notes.push_back(
            fmt::format("{} has only the strokes for what it showed: {}.", where,
                        listed(cell.characters.substr(cell.characters.front() == U' ' ? 1 : 0))));
      if (open.empty()) continue;
      open_cells_.push_back({&cell, field_index, index});
      const std::u32string digits = settling_digits(cell, theory);
      lesson_.open.push_back(fmt::format(
          "{}: the samples leave {} {} open; {}", where, open.size() == 1 ? "stroke" : "strokes",
          join(open, ", "),
          digits.empty()
              ? "add readings in which this digit changes and the others do not"
              : fmt::format("readings with {} in that place would settle it", listed(digits))));
    }
    for (OpenCell& open : std::span(open_cells_).subspan(first_open)) open.models = models;
  }

  void write_shapes(const FieldTheory& theory, Draft::Field& field) {
    const bool shows_digits = theory.cells.size() > 1 || theory.cells[0].characters.size() > 2;
    if (!theory.open_shapes.empty() && shows_digits)
      lesson_.open.push_back(
          fmt::format("{}: glasses differ in how they draw {}; a reading with each would settle it",
                      field.name, listed(theory.open_shapes)));
    DraftKeys glyphs;
    for (const char32_t digit : theory.own_shapes) {
      std::vector<std::string> names;
      for (const Stroke stroke : strokes_of(theory.kind)) {
        if (contains(theory.shapes.at(digit), stroke)) names.push_back(name_of(stroke));
      }
      glyphs.emplace_back(encode_utf8(digit), join(names, " "));
    }
    if (!glyphs.empty()) field.keys.emplace_back("glyphs", DraftValue::map(glyphs));
  }

  /// Returns the name of the icon that has these bits, and adds one if there is none.
  std::string icon_for(const Bits& bits, std::string name) {
    std::vector<Draft::Symbol>& icons = lesson_.draft.icons;
    for (const Draft::Symbol& icon : icons) {
      if (icon.steps.front() == bits) return icon.name;
    }
    while (find_choice(name, names_in(icons)) || find_choice(name, names_in(columns_))) name += "_";
    icons.push_back({name, {bits}});
    return name;
  }

  /// Finds the icons for the field's units. A bit belongs to a unit's icon if it follows that unit,
  /// and nothing else in the table explains it.
  void write_units(const ColumnTheory& column, Draft::Field& field) {
    std::map<std::string, SampleSet> units;
    for (std::size_t sample = 0; sample < column.shown.size(); ++sample) {
      if (column.shown[sample].is_number) units[column.shown[sample].unit].add(sample);
    }
    if (units.size() < 2 || column.field->habit.shows_letters) return;
    for (const Evidence::Trace& trace : evidence_.traces()) {
      std::vector<std::string> lit, dark;
      for (const auto& [unit, samples] : units) {
        if (agrees({.lit = samples}, trace.set)) lit.push_back(unit);
        if (agrees({.dark = samples}, trace.set)) dark.push_back(unit);
      }
      if (lit.size() + dark.size() < units.size() || lit.empty() || dark.empty() ||
          lit.front().empty())
        continue;
      const auto owns = [&](const Draft::Symbol& icon) {
        return icon.steps.front() == Bits{trace.bit};
      };
      if (claimed_.contains(trace.bit) && std::ranges::none_of(lesson_.draft.icons, owns)) continue;
      const std::string icon = icon_for({trace.bit}, fmt::format("{}_unit_{}_{}", slug(field.name),
                                                                 trace.bit.seg, trace.bit.com));
      for (const std::string& unit : lit) field.units[unit].push_back(icon);
    }
    for (const auto& unit : units) {
      if (!unit.first.empty() && !field.units.empty() && !units.contains(""))
        field.units.try_emplace(unit.first);
    }
  }

  /// Adds a note about samples that have digits but were not read, as they may be numbers in an
  /// unknown form. A word such as Err teaches nothing, and needs no note.
  void note_unread(const ColumnTheory& column) {
    std::vector<std::size_t> unread;
    for (std::size_t sample = 0; sample < column.shown.size(); ++sample) {
      const ShownText& text = column.shown[sample];
      if (!text.is_number && std::ranges::any_of(text.whole, is_digit, &Symbol::code))
        unread.push_back(sample);
    }
    if (unread.empty() || column.field->habit.shows_letters) return;
    const SampleRow& row = samples_.rows[unread.front()];
    lesson_.notes.push_back(fmt::format(
        "{}: left out {} with no number such as -12.3 kg; the first is {} in row {}.", column.name,
        count_of(unread.size(), "sample"),
        quote(row.values[static_cast<std::size_t>(&column - columns_.data())]), row.line));
  }

  /// Adds a note about bits that change but that no column explains, as they may be part of a
  /// reading.
  void note_strays() {
    Bits strays;
    for (const Evidence::Trace& trace : evidence_.traces()) {
      if (trace.set.count() > 0 && trace.set.count() < samples_.rows.size())
        strays.push_back(trace.bit);
    }
    const Bits left = free_.of({.candidates = strays});
    if (!strays.empty() && !left.empty())
      lesson_.notes.push_back(
          fmt::format("The layout lacks {} that the samples change, from {} on. Give whatever else "
                      "is on the glass a column of its own.",
                      count_of(left.size(), "bit"), to_string(left.front())));
  }

  /// Adds all that a field has besides its strokes.
  void finish_field(const ColumnTheory& column, Draft::Field& field) {
    const FieldTheory& theory = *column.field;
    for (std::size_t index = 0; index < field.cells.size(); ++index) {
      const std::string where = fmt::format("{}, cell {}", field.name, index + 1);
      write_marks(theory.cells[index], where, field.cells[index]);
      write_fixed_marks(theory.cells[index], where, field.cells[index]);
    }
    write_shapes(theory, field);
    write_units(column, field);
    note_unread(column);
    if (const Bits bits =
            theory.minus ? bits_of(*theory.minus, field.name + ": its minus sign") : Bits{};
        !bits.empty())
      field.minus = icon_for(bits, slug(field.name) + "_minus");
    if (theory.is_sign_open)
      lesson_.open.push_back(field.name +
                             ": its minus sign may be an icon or a cell; a negative reading with "
                             "fewer digits would settle it");
    if (theory.habit.pads_with_zeros)
      lesson_.notes.push_back(field.name +
                              " shows leading zeros. To show them too, write them, as in 007.");
    if (theory.habit.sign == Habit::Sign::first_cell)
      lesson_.notes.push_back(field.name + " keeps its minus sign in the first cell.");
    if (theory.habit.alignment == Habit::Alignment::left)
      lesson_.notes.push_back(field.name + " starts its numbers at the left.");
  }

  const Samples& samples_;
  ChipSpec chip_;
  Evidence evidence_;
  std::vector<ColumnTheory> columns_;
  std::map<Bits, std::ptrdiff_t> claimants_;  ///< How many segments have just these candidates.
  std::set<Bit> claimed_;                     ///< The candidates of all segments that change.
  std::vector<OpenCell> open_cells_;
  Lesson lesson_;
  FreeBits free_{lesson_.draft, evidence_};
};

}  // namespace

Lesson learn(const Samples& samples, const ChipSpec& chip) { return Scribe(samples, chip).write(); }

}  // namespace segbridge
