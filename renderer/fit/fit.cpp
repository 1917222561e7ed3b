#include "renderer/fit/fit.hpp"

#include <algorithm>

#include "renderer/fit/fit_number.hpp"
#include "renderer/fit/fit_text.hpp"
#include "renderer/fit/fit_time.hpp"
#include "renderer/reading/unit.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// Places a whole number so that it ends in the last cell, and returns whether it could. This is a
/// short cut for the commonest kind of value, which needs no search.
bool place_digits(std::string_view value, const Typeface& face, Fitted& fitted) {
  if (value.size() > face.cell_count() || !std::ranges::all_of(value, is_digit)) return false;
  std::size_t cell = face.cell_count() - value.size();
  for (const char digit : value) {
    const auto code = static_cast<char32_t>(digit);
    const auto strokes = face.strokes(cell, {code});
    if (!strokes) {
      std::ranges::fill(fitted.cells, FittedCell{});
      return false;
    }
    fitted.cells[cell].symbol.code = code;
    fitted.cells[cell++].strokes = *strokes;
  }
  return true;
}

/// Whether the number must be laid out afresh. Placed as it was typed, it would leave its sign or
/// unit icon unused, or could be misread.
bool needs_resetting(std::string_view value, const Measure& measure, const Typeface& face) {
  const std::string_view unit = trim(measure.unit);
  const bool marks = std::ranges::any_of(value, [](char c) { return c == ',' || c == '\''; }) &&
                     !face.marks_take_cells();
  // A minus sign goes to its icon, so that it does not jump about. If the value starts with
  // padding, the sign stays where it was typed.
  const bool sign = measure.number.negative && face.has_minus_icon() && !value.starts_with(' ');
  return sign || (marks && !measure.ambiguous) || find_listed_unit(unit, face) ||
         (unit.size() == 1 && face.looks_like_digit(static_cast<unsigned char>(unit.front())));
}

void place_measure(const Reading& reading, const Measure& measure, const Typeface& face,
                   const Affixes& affixes, Fitted& fitted) {
  const bool as_typed = affixes.prefix.empty() && affixes.unit.empty() && !reading.typed.empty();
  if (as_typed && place_digits(reading.typed, face, fitted)) return;
  fitted.has_unit = !measure.unit.empty() || !affixes.unit.empty();
  if (measure.ambiguous) fitted.warning = explain_ambiguity(measure.number);
  if (as_typed && !needs_resetting(reading.typed, measure, face) &&
      place_as_typed(reading.typed, face, fitted))
    return;
  if (!measure.unit.empty() && !affixes.is_clock) {
    fit_number(affixes.prefix, measure, face, fitted);
    if (fitted.has_dashes && measure.needs_unit && !measure.ambiguous && !affixes.unit.empty())
      fitted.warning.insert(0,
                            "it does not convert to " + std::string(trim(affixes.unit)) + ", and ");
    return;
  }
  Measure dressed = measure;
  if (dressed.unit.empty()) dressed.unit = affixes.unit;
  dressed.needs_unit = false;
  fit_number(affixes.prefix, dressed, face, fitted);
}

/// The prefix, the value and the unit in a row.
std::string with_affixes(const std::string& value, const Typeface& face, const Affixes& affixes) {
  const bool touches =
      !value.empty() && is_digit(value.front()) && ends_like_digit(affixes.prefix, face);
  return affixes.prefix + (touches ? " " : "") + value + affixes.unit;
}

void place_time(const Reading& reading, TypedTime time, const Typeface& face,
                const Affixes& affixes, Fitted& fitted) {
  const std::string text = with_affixes(reading.typed, face, affixes);
  const bool needs_unit = !affixes.is_clock && changes_number(time.unit);
  if (time.unit.empty()) time.unit = affixes.unit;
  const bool by_icons =
      (time.negative && face.has_minus_icon()) || find_listed_unit(trim(time.unit), face);
  if (!by_icons && place_as_typed(text, face, fitted)) return;
  const auto leftmost = place_prefix(affixes.prefix, face, fitted);
  if (leftmost && fit_time(time, {*leftmost, needs_unit}, face, fitted)) return;
  fitted = {std::vector<FittedCell>(face.cell_count())};
  if (!affixes.prefix.empty()) return fit_text(text, face, fitted);
  show_dashes(0, face.cell_count(), face, fitted);
  if (const auto listed = find_listed_unit(trim(time.unit), face); listed && listed->is_same)
    fitted.unit = listed->index;
  fitted.warning = "the time does not fit its " + count_of(face.cell_count(), "cell") +
                   ", so it shows as dashes";
}

Fitted fit_in_cells(const Reading& reading, const Typeface& face, const Affixes& affixes) {
  Fitted fitted{std::vector<FittedCell>(face.cell_count())};
  if (const auto* const measure = reading.as<Measure>()) {
    place_measure(reading, *measure, face, affixes, fitted);
  } else if (const auto* const time = reading.as<TypedTime>()) {
    place_time(reading, *time, face, affixes, fitted);
  } else if (reading.as<None>() != nullptr) {
    show_dashes(0, face.cell_count(), face, fitted);
    if (const auto listed = find_listed_unit(trim(affixes.unit), face)) fitted.unit = listed->index;
  } else if (const std::string text = with_affixes(to_string(reading), face, affixes);
             !text.empty()) {
    fit_text(text, face, fitted);
  }
  return fitted;
}

/// Fits a reading in a proportional font, which has no fixed number of cells. It tries fewer and
/// fewer cells, until the characters in them fit the width.
Fitted fit_by_width(const Reading& reading, const Typeface& face, const Affixes& affixes) {
  // The dark column after the last character needs no room. Every character takes at least two
  // columns, which gives the first count to try.
  const std::size_t room = face.columns() + 1;
  const bool is_number = reading.as<Measure>() != nullptr || reading.as<TypedTime>() != nullptr;
  for (std::size_t count = room / 2;;) {
    Fitted fitted = fit_in_cells(reading, face.with_cells(count), affixes);
    std::size_t width = 0;
    for (const FittedCell& cell : fitted.cells) {
      fitted.starts.push_back(static_cast<std::ptrdiff_t>(width));
      width += face.width_of(cell.symbol.code);
    }
    if (width > room && count > 1) {
      count -= std::clamp<std::size_t>((width - room) / face.widest(), 1, count - 1);
      continue;
    }
    if (!is_number || fitted.has_dashes || width > room) return fitted;
    // A number ends at the right edge, and a clock stands in the middle.
    const std::size_t prefix = to_symbols(affixes.prefix, face).size();
    const auto ink =
        std::ranges::find_if(fitted.cells, [](FittedCell cell) { return cell != FittedCell{}; });
    const auto first = static_cast<std::size_t>(ink - fitted.cells.begin());
    auto shift = static_cast<std::ptrdiff_t>(room - width);
    if (affixes.is_clock && prefix == 0 && first < count)
      shift -= (shift + fitted.starts[first]) / 2;
    const bool has_prefix =
        prefix > 0 && prefix < count &&
        to_string(fitted).starts_with(with_nearest_characters(affixes.prefix, face));
    for (std::ptrdiff_t& start : std::span(fitted.starts).subspan(has_prefix ? prefix : 0))
      start += shift;
    return fitted;
  }
}

/// Whether the reading is a number, a time, or a text that is no more than a date or an address.
bool is_numeral(const Reading& reading) {
  if (reading.as<Measure>() != nullptr || reading.as<TypedTime>() != nullptr) return true;
  const std::string_view text = reading.as<Text>() != nullptr ? trim(reading.typed) : "";
  const std::vector<Numeral> numerals = find_numerals(text);
  return numerals.size() == 1 && numerals.front().first == 0 && numerals.front().end == text.size();
}

std::ptrdiff_t digits_in(const Fitted& fitted) {
  return std::ranges::count_if(fitted.cells,
                               [](FittedCell cell) { return is_digit(cell.symbol.code); });
}

/// Fits a reading on a matrix. A number that loses something in the usual font takes the narrow
/// one. If that has no room for it either, the number can still scroll.
Fitted fit_on_matrix(const Reading& reading, const Typeface& face, const Affixes& affixes) {
  Fitted fitted = (face.is_proportional() ? fit_by_width : fit_in_cells)(reading, face, affixes);
  if (!(fitted.has_dashes || fitted.is_shortened) || !is_numeral(reading)) return fitted;
  if (const std::optional<Typeface> narrow = face.narrow()) {
    Fitted other = fit_by_width(reading, *narrow, affixes);
    other.is_narrow = true;
    if (!other.has_dashes && !other.strip && digits_in(other) >= digits_in(fitted)) return other;
  }
  const auto* const measure = reading.as<Measure>();
  if (!fitted.has_dashes || fitted.strip || (measure != nullptr && measure->ambiguous))
    return fitted;
  const auto* const time = reading.as<TypedTime>();
  const bool has_unit =
      (measure != nullptr && !measure->unit.empty()) || (time != nullptr && !time->unit.empty());
  Fitted as_text{std::vector<FittedCell>(face.cell_count())};
  fit_text(affixes.prefix + to_string(reading) + (has_unit ? "" : affixes.unit), face, as_text);
  fitted.strip = std::move(as_text.strip);
  return fitted;
}

}  // namespace

Fitted fit(const Reading& reading, const Typeface& face, const Affixes& affixes) {
  Fitted fitted = (face.marks_take_cells() ? fit_on_matrix : fit_in_cells)(reading, face, affixes);
  const auto name_value = [&](std::string& warning) {
    if (!warning.empty()) warning = quote(to_string(reading)) + ": " + warning;
  };
  name_value(fitted.warning);
  if (fitted.strip) name_value(fitted.strip->warning);
  return fitted;
}

bool fits_as_typed(std::string_view value, const Typeface& face) {
  Fitted fitted{std::vector<FittedCell>(face.cell_count())};
  return place_as_typed(value, face, fitted);
}

}  // namespace segbridge
