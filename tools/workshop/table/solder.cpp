#include "tools/workshop/table/solder.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "renderer/text/text.hpp"

namespace segbridge::tables {
namespace {

constexpr std::size_t most_names = 4096;

void sort_pins(std::vector<TablePin>& pins, PinTable& table) {
  std::ranges::stable_sort(pins, {}, [](const TablePin& pin) { return pin.head.number; });
  const auto twice =
      std::ranges::adjacent_find(pins, {}, [](const TablePin& pin) { return pin.head.number; });
  if (twice != pins.end())
    table.refuse(twice[1].head,
                 fmt::format("{} is given twice, first in {}; renumber or delete one",
                             quote(twice[1].head.text), place_of(twice->head)));
}

/// Drops the first pins if they are the COM pins, which a table may leave blank or mark with a
/// star.
void drop_blank_com_pins(PinList& reading, PinTable& table) {
  std::vector<TablePin>& pins = reading.pins;
  const auto is_blank = [](const TablePin& pin) { return pin.names.empty(); };
  const auto count = std::ssize(reading.coms);
  if (reading.numbering != Numbering::pin || count < 2 || pins.front().head.number != 1 ||
      std::ranges::count_if(pins, is_blank) != count ||
      !std::all_of(pins.begin(), pins.begin() + count, is_blank))
    return;
  table.assume(fmt::format("Pins 1 to {} have no segment, so they are the COM pins.", count));
  pins.erase(pins.begin(), pins.begin() + count);
}

/// Returns the chip's SEG for each pin.
std::vector<int> segs_for(const PinList& reading, const Soldering& soldering, PinTable& table) {
  const std::vector<TablePin>& pins = reading.pins;
  std::vector<int> segs = soldering.segs;
  if (!segs.empty()) {
    if (segs.size() != pins.size())
      table.refuse(fmt::format("the table has {}, but --segs lists {}",
                               count_of(pins.size(), "segment pin"), segs.size()));
    if (soldering.reversed) std::ranges::reverse(segs);
    return segs;
  }
  // The table's numbers are kept if they are SEGs. RAM addresses are SEGs too with up to four COMs.
  // So are pins that count from 0, because no maker counts real pins that way.
  const bool kept = reading.numbering == Numbering::seg ||
                    (reading.numbering == Numbering::address && reading.coms.size() <= 4) ||
                    (reading.numbering == Numbering::pin && pins.front().head.number == 0);
  const int lowest = kept ? pins.front().head.number : 0;
  const int highest = kept ? pins.back().head.number : static_cast<int>(pins.size()) - 1;
  const bool from_one =
      kept && lowest > 0 && highest == soldering.chip_segs && !soldering.first_seg;
  const int first = soldering.first_seg.value_or(lowest - (from_one ? 1 : 0));
  for (const TablePin& pin : pins) {
    const int place = kept ? pin.head.number : static_cast<int>(segs.size());
    segs.push_back(first + (soldering.reversed ? highest - place : place - lowest));
    if (!kept && pin.names.empty() && reading.numbering != Numbering::none)
      table.assume(
          fmt::format("Pin {} has no segment, but takes SEG {}.", pin.head.number, segs.back()));
  }
  if (from_one)
    table.assume(
        "The table counts SEGs from 1 and the chip from 0, so each is shifted down by one.");
  if (kept && first == 1 && !soldering.first_seg)
    table.assume(
        "The table's SEG1 is the chip's SEG 1; if it is the chip's first, add --first-seg 0.");
  table.assume(
      fmt::format("{} SEG {} to {}.",
                  kept ? "The table's SEG numbers give"
                       : "The " + count_of(pins.size(), "segment pin") + " go, in order, to",
                  segs.front(), segs.back()));
  return segs;
}

/// Returns the chip's COM for each of the table's COMs.
std::map<int, int> coms_for(const PinList& reading, const Soldering& soldering, PinTable& table) {
  const std::size_t count = reading.coms.size();
  if (!soldering.coms.empty() && soldering.coms.size() != count)
    table.refuse(fmt::format("the table has {}, but --coms lists {}", count_of(count, "COM"),
                             soldering.coms.size()));
  const int first = std::min(reading.coms.begin()->first, 1);
  std::map<int, int> coms;
  for (const auto& [com, label] : reading.coms) {
    const int index = static_cast<int>(coms.size());
    if (com != first + index && soldering.coms.empty())
      table.refuse(
          label,
          fmt::format("there is {}, but no COM{}; add it, or give each COM's place with --coms",
                      quote(label.text), first + index));
    const int chip_com = soldering.coms.empty() ? index : soldering.coms[coms.size()];
    coms[com] = chip_com;
    table.commons = std::max(table.commons, chip_com + 1);
  }
  if (soldering.coms.empty() && first == 1) table.assume("The table's COM1 is the chip's COM 0.");
  if (count == 1) table.assume("The glass is static: it has one COM.");
  return coms;
}

}  // namespace

void solder(PinList reading, const Soldering& soldering, PinTable& table) {
  if (reading.numbering != Numbering::none) sort_pins(reading.pins, table);
  if (soldering.segs.size() != reading.pins.size()) drop_blank_com_pins(reading, table);
  const std::map<int, int> coms = coms_for(reading, soldering, table);
  const std::vector<int> segs = segs_for(reading, soldering, table);
  for (std::size_t i = 0; i < segs.size(); ++i) {
    for (const auto& [com, cell] : reading.pins[i].names) {
      const auto chip_com = coms.find(com);
      if (chip_com == coms.end()) table.refuse(cell, quote(cell.text) + " is on no COM");
      for (std::string& name : table.vocabulary.names_in(cell.text)) {
        table.entries.push_back({cell, {segs[i], chip_com->second}, static_cast<int>(i)});
        table.entries.back().cell.text = std::move(name);
      }
      if (table.entries.size() > most_names)
        table.refuse(fmt::format("a pin table holds at most {} names", most_names));
    }
  }
}

}  // namespace segbridge::tables
