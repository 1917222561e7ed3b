#include "renderer/fit/fit_number.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "renderer/reading/conversion.hpp"
#include "renderer/reading/unit.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// Places the first `digits` symbols with the unit that follows them, or else with its short form.
/// It may change the symbols after the digits.
bool place_before_unit(std::vector<Symbol>& symbols, std::size_t digits, const Typeface& face,
                       Fitted& fitted, std::size_t leftmost) {
  const auto unit = symbols.begin() + static_cast<std::ptrdiff_t>(digits);
  const auto letters =
      std::find_if(unit, symbols.end(), [](Symbol symbol) { return symbol != Symbol{}; });
  const auto misleads = [&](Symbol symbol) { return face.looks_like_digit(symbol.code); };
  if (std::all_of(letters, symbols.end(), misleads)) return false;  // `5 s` would read 5 5.
  const bool needs_gap = misleads(*letters);
  const bool had_gap = letters != unit;
  const auto place = [&] { return place_right(symbols, face, fitted, leftmost); };
  if (needs_gap && !had_gap) symbols.insert(unit, Symbol{});
  if (place()) return true;
  if (needs_gap) return false;
  symbols.erase(unit, letters);
  if (had_gap && place()) return true;
  if (symbols.size() != digits + 2 || symbols[digits].code != U'°' ||
      (symbols.back().code != U'C' && symbols.back().code != U'F'))
    return false;
  symbols.erase(symbols.end() - 2);
  return place();
}

/// Places one measure, in whichever unit it is given.
class NumberFitter {
 public:
  NumberFitter(const Typeface& face, const Measure& measure, Room room)
      : face_(face),
        ambiguous_(measure.ambiguous),
        was_rounded_up_(measure.was_rounded_up),
        room_(room) {}

  /// Drops as few decimals as it can, and returns the number as shown.
  std::optional<Decimal> place(const Decimal& number, std::string_view unit, Fitted& fitted) const {
    if (place_exactly(number, unit, fitted)) return number;
    if (ambiguous_) return std::nullopt;
    // Each try rounds the typed digits afresh, so that 1.249 never becomes 1.25 and then 1.3.
    for (auto places = std::clamp<std::size_t>(number.decimals.size(), 1, face_.cell_count());
         places-- > 0;) {
      Decimal shorter = number;
      const std::size_t last = number.decimals.find_last_not_of('0');
      if (was_rounded_up_ && last == places) --shorter.decimals[last];
      shorter = rounded(shorter, places);
      if (!place_exactly(shorter, unit, fitted)) continue;
      fitted.is_shortened = true;
      return shorter;
    }
    return std::nullopt;
  }

 private:
  bool place_exactly(const Decimal& number, std::string_view unit, Fitted& fitted) const {
    const bool by_icon = number.negative && face_.has_minus_icon();
    std::string digits = to_string(number);
    if (by_icon) digits.erase(0, 1);
    if (ambiguous_) std::ranges::replace(digits, '.', ',');
    if (!place_with_unit(digits, unit, room_, face_, fitted)) return false;
    fitted.minus = by_icon;
    return true;
  }

  const Typeface& face_;
  bool ambiguous_, was_rounded_up_;
  Room room_;
};

/// Counts the digits from the first one that is not zero.
std::size_t significant_digits(const Decimal& number) {
  const std::string digits = number.whole + number.decimals;
  return digits.size() - std::min(digits.find_first_not_of('0'), digits.size());
}

bool is_exact(const Decimal& shown, const Decimal& number) {
  return number.decimals.find_first_not_of('0', shown.decimals.size()) == std::string::npos;
}

/// The conversion to a listed unit, by SI prefix or between units of time. Temperatures are not
/// converted, so a glass that has both °C and °F shows the one that it is given.
std::optional<Conversion> range_between(std::string_view from, std::string_view to) {
  if (const auto shift = unit_shift(from, to)) return Conversion{std::pow(10.0, *shift), 0, shift};
  return is_time_unit(to) ? conversion_between(from, to) : std::nullopt;
}

/// Tries each listed unit that the measure converts to, and takes the one that shows the most.
bool place_in_best_range(const Measure& measure, const NumberFitter& fitter, const Typeface& face,
                         Fitted& fitted) {
  // The rank of the best unit so far, where lower is better. It compares whether digits are lost,
  // the size of the last digit, whether there is a leading zero, and how far the SI prefix moves.
  std::optional<std::tuple<bool, double, bool, double>> best;
  const Fitted blank = fitted;
  for (std::size_t index = 0; index < face.units().size(); ++index) {
    const std::string& unit = face.units()[index].name;
    const auto range = range_between(trim(measure.unit), unit);
    const auto moved = range ? converted_to(measure, unit) : std::nullopt;
    if (!moved) continue;
    const Decimal number = shifted(moved->number, 0);  // This drops leading zeros.
    const double power = range->shift ? *range->shift : std::log10(range->factor);
    Fitted attempt = blank;
    const auto shown = fitter.place(number, "", attempt);
    if (!shown) continue;
    const bool exact = is_exact(*shown, number);
    const std::tuple rank{!exact, exact ? 0 : -power - static_cast<double>(shown->decimals.size()),
                          shown->whole == "0", std::abs(power)};
    if (best && !(rank < *best)) continue;
    best = rank;
    fitted = std::move(attempt);
    fitted.unit = index;
  }
  return best.has_value();
}

bool place_number(const Measure& measure, std::size_t leftmost, const Typeface& face,
                  Fitted& fitted) {
  const auto listed = find_listed_unit(trim(measure.unit), face);
  const NumberFitter fitter(face, measure, {leftmost, measure.needs_unit && !listed});
  if (!listed) {
    const auto shown = fitter.place(measure.number, measure.unit, fitted);
    // A unit other than the wanted one has to be shown. But making room for it must not round the
    // number too far, as from 0.15 € to 0 €.
    const bool is_foreign = measure.needs_unit && !changes_number(measure.unit);
    return shown &&
           (!is_foreign || is_exact(*shown, measure.number) || significant_digits(*shown) > 2);
  }
  if (listed->is_same) {
    fitted.unit = listed->index;
    const auto shown = fitter.place(measure.number, "", fitted);
    // If rounding leaves one significant digit or none, as it would of 0.004 kW, try the other
    // ranges.
    if (measure.ambiguous ||
        (shown && (is_exact(*shown, measure.number) || significant_digits(*shown) > 1)))
      return shown.has_value();
    std::fill(fitted.cells.begin() + static_cast<std::ptrdiff_t>(leftmost), fitted.cells.end(),
              FittedCell{});
  }
  if (!measure.ambiguous && place_in_best_range(measure, fitter, face, fitted)) return true;
  // As a last resort, write the unit in the cells. It has to show, because a bare 12.5 for 12.5 kW
  // would be misread on a field that is known to show watts.
  if (listed->is_same || !fitter.place(measure.number, measure.unit, fitted)) return false;
  const auto last =
      std::ranges::find_if(fitted.cells.rbegin(), fitted.cells.rend(),
                           [](const FittedCell& cell) { return cell.symbol.code != U' '; });
  return last->symbol.code < U'0' || last->symbol.code > U'9';
}

}  // namespace

void fit_number(const std::string& prefix, const Measure& measure, const Typeface& face,
                Fitted& fitted) {
  if (!prefix.empty()) {
    const auto leftmost = place_prefix(prefix, face, fitted);
    if (leftmost && place_number(measure, *leftmost, face, fitted)) return;
    std::ranges::fill(fitted.cells, FittedCell{});
  }
  if (place_number(measure, 0, face, fitted)) return;
  Fitted bare{std::vector<FittedCell>(face.cell_count())};
  const bool lacks_unit = !measure.unit.empty() && !find_listed_unit(trim(measure.unit), face) &&
                          place_number({measure.number}, 0, face, bare);
  show_dashes(0, face.cell_count(), face, fitted);
  fitted.minus = false;
  if (!fitted.warning.empty()) return;
  fitted.warning = "the number does not fit its " + count_of(face.cell_count(), "cell") +
                   (lacks_unit ? " together with " + quote(trim(measure.unit)) : "") +
                   ", so it shows as dashes";
}

std::optional<ListedUnit> find_listed_unit(std::string_view unit, const Typeface& face) {
  const std::span<const Unit> units = face.units();
  if (unit.empty() || units.empty()) return std::nullopt;
  const auto exact = std::ranges::find(units, unit, &Unit::name);
  if (exact != units.end()) return ListedUnit{static_cast<std::size_t>(exact - units.begin())};
  std::optional<ListedUnit> nearest;
  double least = HUGE_VAL;
  for (std::size_t index = 0; index < units.size(); ++index) {
    const auto range = range_between(unit, units[index].name);
    if (!range || std::abs(std::log10(range->factor)) >= least) continue;
    least = std::abs(std::log10(range->factor));
    nearest = {index, range->factor == 1};
  }
  return nearest;
}

bool ends_like_digit(const std::string& prefix, const Typeface& face) {
  const std::vector<Symbol> symbols = to_symbols(prefix, face);
  return !symbols.empty() &&
         (is_digit(symbols.back().code) || face.looks_like_digit(symbols.back().code));
}

std::optional<std::size_t> place_prefix(const std::string& prefix, const Typeface& face,
                                        Fitted& fitted) {
  const std::vector<Symbol> symbols = to_symbols(prefix, face);
  for (std::size_t cell = 0; cell < symbols.size(); ++cell) {
    const auto strokes =
        cell < face.cell_count() ? face.strokes(cell, symbols[cell]) : std::nullopt;
    if (!strokes) return std::nullopt;
    fitted.cells[cell] = {symbols[cell], *strokes};
  }
  // `S` and 12345 must not run together as 512345.
  return std::min(symbols.size() + (ends_like_digit(prefix, face) ? 1 : 0), face.cell_count());
}

bool place_with_unit(std::string_view digits, std::string_view unit, Room room,
                     const Typeface& face, Fitted& fitted) {
  const std::size_t leftmost = room.leftmost;
  std::vector<Symbol> symbols;
  symbols.reserve(digits.size() + unit.size() + 1);
  append_symbols(digits, face, symbols);
  const std::size_t count = symbols.size();
  if (!unit.empty() && leftmost + count < face.cell_count()) {
    append_symbols(unit, face, symbols);
    if (place_before_unit(symbols, count, face, fitted, leftmost)) return true;
  }
  return !room.needs_unit && place_right(std::span(symbols).first(count), face, fitted, leftmost);
}

}  // namespace segbridge
