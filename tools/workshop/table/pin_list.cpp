#include "tools/workshop/table/pin_list.hpp"

#include <set>
#include <tuple>

#include "renderer/text/text.hpp"

namespace segbridge::tables {
namespace {

/// Ranks a reading. A higher rank is better.
auto rank_of(const PinList& reading, Cut::Trust trust) {
  int guesses = 0;
  int loose = 0;
  int names = 0;
  // A digit lies on few pins, so a row that is read out of place spreads its digits over more.
  int spread = 0;
  for (const TablePin& pin : reading.pins) {
    std::set<WrittenDigit> digits;
    guesses += pin.head.guessed;
    for (const auto& [com, cell] : pin.names) {
      ++names;
      guesses += cell.guessed;
      loose += cell.loose;
      if (cell.role != Role::stroke) continue;
      if (const auto name = as_stroke_name(cell.text)) digits.insert(name->digit);
    }
    spread += static_cast<int>(digits.size());
  }
  for (const auto& [com, cell] : reading.coms) guesses += cell.guessed;
  const bool usable =
      names > 0 && (trust != Cut::Trust::if_flawless || (!reading.fault && guesses == 0));
  return std::tuple(usable, reading.strokes, reading.strokes > 0 ? 0 : reading.coms.size(),
                    reading.numbering != Numbering::none, trust == Cut::Trust::firm, !reading.fault,
                    -spread, -guesses, -loose, -std::ssize(reading.remarks));
}

}  // namespace

Numbering numbering_named(const std::string& head) {
  const std::string text = lower_case(trim(head));
  const auto has = [&](const char* word) { return text.find(word) != std::string::npos; };
  if (text.starts_with("seg") || (has("seg") && !has("pin"))) return Numbering::seg;
  if (has("addr") || has("地址") || mentions(text, {"ram", "adr"})) return Numbering::address;
  return Numbering::pin;
}

PinList best_reading(const std::vector<Cut>& cuts, std::size_t unlabelled_coms) {
  PinList best;
  auto best_rank = rank_of(best, Cut::Trust::firm);
  const auto turned = list_of<Grid>(cuts, [](const Cut& cut) { return transposed(cut.grid); });
  for (const ComStyle style : {ComStyle::worded, ComStyle::letter, ComStyle::number, ComStyle::bit,
                               ComStyle::unlabelled}) {
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      const auto consider = [&](PinList reading) {
        const auto rank = rank_of(reading, cuts[i].trust);
        if (!std::get<0>(rank) || rank <= best_rank) return;
        best = std::move(reading);
        best_rank = rank;
      };
      for (const Grid* grid : {&cuts[i].grid, static_cast<const Grid*>(&turned[i])}) {
        PinList reading = read_matrix(*grid, style);
        if (style != ComStyle::unlabelled || reading.coms.size() == unlabelled_coms)
          consider(std::move(reading));
        if (style == ComStyle::worded) consider(read_list(*grid));
      }
    }
    if (best.strokes > 0 && best.coms.size() > 1) break;
  }
  return best;
}

}  // namespace segbridge::tables
