#include "tools/workshop/table/pin_table.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include <fmt/core.h>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/workshop/table/pin_list.hpp"
#include "tools/workshop/table/slashed_pins.hpp"
#include "tools/workshop/table/solder.hpp"
#include "tools/workshop/table/words.hpp"

namespace segbridge::tables {
namespace {

constexpr std::size_t most_words = 32768;

using StrokeCensus = std::map<WrittenDigit, LetterSet>;

StrokeCensus strokes_in(const PinList& reading, const Vocabulary& vocabulary) {
  StrokeCensus census;
  for (const TablePin& pin : reading.pins) {
    for (const auto& [com, cell] : pin.names) {
      for (const std::string& name : vocabulary.names_in(cell.text)) {
        if (auto stroke = vocabulary.stroke(name)) census[stroke->digit].merge(stroke->letters);
      }
    }
  }
  return census;
}

/// Whether a reading without strokes is a table of icons. It must be a matrix of mostly words. If
/// the text has digits elsewhere, its pins must also be numbered.
bool is_table_of_icons(const PinList& reading, const Vocabulary& vocabulary) {
  int lead = 0;
  for (const TablePin& pin : reading.pins) {
    for (const auto& [com, cell] : pin.names)
      lead += cell.role == Role::number || cell.role == Role::seg ? -1 : 1;
  }
  return lead > 0 && reading.coms.size() > 1 && !reading.fault &&
         (reading.numbering != Numbering::none || !vocabulary.has_digit());
}

/// Whether the reading goes on with further pins of the same table.
bool continues(const PinList& table, const PinList& next) {
  if (next.numbering != table.numbering) return false;
  std::set<int> numbers;
  for (const TablePin& pin : table.pins) numbers.insert(pin.head.number);
  return next.numbering == Numbering::none ||
         std::ranges::none_of(
             next.pins, [&](const TablePin& pin) { return numbers.contains(pin.head.number); });
}

/// Adds the next block's pins to the table. If the block has only other COMs, its names go to the
/// pins that the table has already.
void add_pins(PinList& table, PinList& next) {
  const bool stacked =
      next.numbering != Numbering::none && std::ranges::none_of(next.coms, [&](const auto& com) {
        return table.coms.contains(com.first);
      });
  for (TablePin& pin : next.pins) {
    const auto same = std::ranges::find(table.pins, pin.head.number,
                                        [](const TablePin& other) { return other.head.number; });
    if (stacked && same != table.pins.end()) {
      same->names.insert(same->names.end(), pin.names.begin(), pin.names.end());
    } else {
      table.pins.push_back(std::move(pin));
    }
  }
  table.coms.merge(next.coms);
}

/// Joins the readings of all blocks into one table. A text may hold a table in several blocks, the
/// same table twice, or lists of other pins.
PinList joined(std::vector<PinList> readings, PinTable& table) {
  std::ranges::stable_sort(readings, std::greater{}, [](const PinList& reading) {
    return std::tuple(reading.strokes > 0, reading.coms.size(),
                      reading.numbering != Numbering::none);
  });
  PinList whole = std::move(readings.front());
  StrokeCensus seen = strokes_in(whole, table.vocabulary);
  for (auto next = readings.begin() + 1; next != readings.end(); ++next) {
    StrokeCensus strokes = strokes_in(*next, table.vocabulary);
    const bool repeats = std::ranges::all_of(strokes, [&](const auto& digit) {
      return std::ranges::includes(seen[digit.first], digit.second);
    });
    const bool same_coms = std::ranges::equal(
        next->coms, whole.coms,
        [](const auto& one, const auto& other) { return one.first == other.first; });
    const bool numbered = next->numbering != Numbering::none;
    if (repeats && !(same_coms && numbered && continues(whole, *next))) {
      if ((same_coms && numbered) || (next->strokes > 0 && next->coms.size() > 1) ||
          (numbered && next->coms.begin()->first > whole.coms.rbegin()->first))
        table.warn(
            fmt::format("The table at line {} adds no stroke and fits no other, so it is left out.",
                        next->pins.front().head.row));
      continue;
    }
    if (next->fault) whole.blame(next->fault->cell, next->fault->cause);
    if (next->numbering != whole.numbering)
      whole.blame(next->pins.front().head,
                  "these pins are not numbered like those before them; give all a SEG number, or "
                  "all a pin number");
    for (auto& [digit, letters] : strokes) seen[digit].merge(letters);
    add_pins(whole, *next);
    whole.remarks.insert(whole.remarks.end(), next->remarks.begin(), next->remarks.end());
    whole.warnings.insert(whole.warnings.end(), next->warnings.begin(), next->warnings.end());
    if (whole.pins.size() > most_table_columns)
      table.refuse(fmt::format("a pin table holds at most {} pins", most_table_columns));
  }
  return whole;
}

/// Returns a stroke that the text names but that was given no bit, or null if there is none.
const GridCell* lost_stroke(const std::vector<GridCell>& words, const PinList& reading,
                            const PinTable& table) {
  StrokeCensus written;
  for (const GridCell& word : words) {
    if (auto stroke = table.vocabulary.stroke(word.text))
      written[stroke->digit].merge(stroke->letters);
  }
  StrokeCensus placed = strokes_in(reading, table.vocabulary);
  for (const GridCell& word : words) {
    const auto stroke = table.vocabulary.stroke(word.text);
    if (stroke && is_basic(*stroke->letters.begin()) &&
        is_most_of_a_digit(written[stroke->digit]) &&
        !std::ranges::includes(placed[stroke->digit], stroke->letters) &&
        stroke->digit.first.order != Spelling::Order::letter_only)
      return &word;
  }
  return nullptr;
}

[[noreturn]] void refuse_without_coms(const std::vector<Block>& blocks, const Soldering& soldering,
                                      PinTable& table) {
  std::vector<const Line*> rows;
  for (const Block& block : blocks) {
    for (const Line& line : block) {
      if (line.sort == Line::Sort::strokes) rows.push_back(&line);
    }
  }
  if (rows.empty())
    table.refuse(
        "it has no COM with segments, and no stroke names such as 1A; a pin table has a row or "
        "column for each COM, headed as COM1");
  table.understood.push_back(fmt::format("stroke names on {} from line {} to {}",
                                         count_of(rows.size(), "line"), rows.front()->number,
                                         rows.back()->number));
  if (!soldering.coms.empty())
    table.refuse(
        fmt::format("the strokes do not stand in {} rows or columns, one for each COM that was "
                    "given; label each COM's row or column, as COM1",
                    soldering.coms.size()));
  table.refuse(
      "no COM heads the strokes; label each COM's row or column, as COM1, or give their order with "
      "--coms, as 0-3 or 3-0");
}

void report_doubts(const PinList& reading, PinTable& table) {
  for (const std::string& warning : reading.warnings) table.warn(warning);
  std::set<int> lines;
  for (const TablePin& pin : reading.pins) {
    if (pin.head.guessed && reading.numbering == Numbering::seg) lines.insert(pin.head.row);
    for (const auto& [com, cell] : pin.names) {
      if (cell.guessed) lines.insert(cell.row);
    }
  }
  for (const auto& [com, cell] : reading.coms) {
    if (cell.guessed) lines.insert(cell.row);
  }
  auto texts = texts_of(lines, [](int line) { return std::to_string(line); });
  if (!texts.empty())
    table.warn(
        fmt::format("Cells are missing or out of line in line {}, so the nearest columns were "
                    "taken; write '-' in each empty cell to be sure.",
                    some_of(texts)));
  texts.clear();
  for (const GridCell& remark : reading.remarks) {
    constexpr std::size_t longest_legend = 12;
    if (remark.text.size() <= longest_legend) texts.push_back(quote(unwrapped(remark.text)));
  }
  if (!texts.empty())
    table.assume("These are on no pin, and are taken as remarks: " + some_of(texts) + ".");
}

}  // namespace

void PinTable::assume(const std::string& sentence) {
  if (std::ranges::count(assumptions, sentence) == 0) assumptions.push_back(sentence);
}

void PinTable::warn(const std::string& sentence) {
  constexpr std::size_t most_warnings = 100;
  if (warnings.size() < most_warnings && std::ranges::count(warnings, sentence) == 0)
    warnings.push_back(sentence);
}

void PinTable::refuse(const std::string& cause) const {
  throw InputError({file},
                   understood.empty()
                       ? cause
                       : cause + " (understood: " + printable(join(understood, "; ")) + ")");
}

void PinTable::refuse(const GridCell& cell, const std::string& cause) const {
  refuse(place_of(cell) + ": " + cause);
}

std::string some_of(std::vector<std::string> texts) {
  constexpr std::size_t most_listed = 12;
  if (texts.size() <= most_listed) return join(texts, ", ");
  const std::size_t more = texts.size() - most_listed;
  texts.resize(most_listed);
  return fmt::format("{} and {} more", join(texts, ", "), more);
}

PinTable read_pin_table(const std::string& text, const std::string& file,
                        const Soldering& soldering) {
  std::vector<Line> lines = lines_in(text, file);
  std::vector<GridCell> words;
  std::vector<std::string> texts;
  for (const Line& line : lines) {
    for (int column = 0; Word & word : words_in(line.text, {.tight = true})) {
      texts.push_back(word.text);
      words.push_back({{}, std::move(word.text), line.number, ++column});
    }
    if (words.size() > most_words)
      throw InputError({file, line.number},
                       fmt::format("a pin table holds at most {} words", most_words));
  }
  PinTable table{file, Vocabulary(texts)};
  const std::vector<Block> blocks = blocks_in(
      refolded(with_slashed_pins_spread(std::move(lines), table.vocabulary, soldering.coms.size()),
               table.vocabulary),
      table.vocabulary);
  std::vector<PinList> readings;
  for (const Block& block : blocks) {
    PinList reading = best_reading(cuts_of(block, table.vocabulary, file), soldering.coms.size());
    if (reading.pins.empty()) continue;
    const auto heading = std::ranges::find(block, Line::Sort::heading, &Line::sort);
    if (reading.numbering == Numbering::none && heading != block.end() &&
        heading->number != reading.coms.begin()->second.row &&
        reading.coms.begin()->second.row != reading.coms.rbegin()->second.row)
      reading.blame({{}, "", heading->number, 1},
                    "this heading does not line up with the names; give each row as many cells, "
                    "with '-' in the empty ones");

    if (reading.strokes > 0 || is_table_of_icons(reading, table.vocabulary))
      readings.push_back(std::move(reading));
  }
  if (readings.empty() || (table.vocabulary.has_digit() &&
                           std::ranges::max_element(readings, {}, &PinList::strokes)->strokes == 0))
    refuse_without_coms(blocks, soldering, table);

  PinList reading = joined(std::move(readings), table);
  const GridCell* lost = lost_stroke(words, reading, table);
  if (lost != nullptr && reading.coms.size() == 1) refuse_without_coms(blocks, soldering, table);
  const auto coms =
      texts_of(reading.coms, [](const auto& com) { return fmt::format("COM{}", com.first); });
  table.understood.push_back(
      fmt::format("{} on {}", count_of(reading.pins.size(), "segment pin"), some_of(coms)));
  if (reading.fault) table.refuse(reading.fault->cell, reading.fault->cause);
  if (lost != nullptr)
    table.refuse(*lost, quote(lost->text) +
                            " is on no COM and pin; expected a COM, as COM1, and a number to head "
                            "its row and column, and '-' in each empty cell");
  report_doubts(reading, table);
  solder(std::move(reading), soldering, table);
  return table;
}

}  // namespace segbridge::tables
