#include "renderer/fit/scroll.hpp"

#include <algorithm>

namespace segbridge {
namespace {

/// Whether every cell has the mark. The last cell need not, as many glasses have no mark at their
/// edge.
bool every_cell_has(Symbol mark, const Typeface& face) {
  for (std::size_t cell = 0; cell == 0 || cell + 1 < face.cell_count(); ++cell) {
    if (!face.strokes(cell, mark)) return false;
  }
  return true;
}

/// Whether the symbols of a numeral all show, from that cell on. A mark at its end is no part of
/// it.
bool shows_from(std::size_t cell, std::span<const Symbol> numeral, const Typeface& face) {
  if (cell + numeral.size() > face.cell_count()) return false;
  for (std::size_t i = 0; i < numeral.size(); ++i) {
    if (!face.strokes(cell + i, i + 1 < numeral.size() ? numeral[i] : Symbol{numeral[i].code}))
      return false;
  }
  return true;
}

std::span<const Symbol> symbols_of(const Numeral& numeral, const Strip& strip) {
  return std::span(strip.symbols).subspan(numeral.first, numeral.end - numeral.first);
}

/// Makes a strip in which a point or colon gets a cell of its own if some cells lack that mark. The
/// numerals' positions move to match.
Strip spell_out(std::span<const Symbol> text, std::span<const Numeral> numerals,
                const Typeface& face) {
  const bool points = every_cell_has({U' ', true}, face);
  const bool colons = every_cell_has({U' ', false, true}, face);
  Strip strip;
  std::vector<std::size_t> moved;
  for (const Symbol symbol : text) {
    moved.push_back(strip.symbols.size());
    strip.symbols.push_back({symbol.code, symbol.point && points, symbol.colon && colons});
    // Dropping a point would turn 1.5 into 15.
    if (symbol.point && !points) strip.symbols.push_back({U'_'});
    if (symbol.colon && !colons) strip.symbols.push_back({U'='});
  }
  for (const Numeral& numeral : numerals) {
    strip.numerals.push_back({moved[numeral.first], moved[numeral.end - 1] + 1,
                              moved[numeral.unit_end - 1] + 1, numeral.is_address});
  }
  return strip;
}

/// The first cell from which the field can show the numeral.
std::optional<std::size_t> first_room(std::span<const Symbol> numeral, const Typeface& face) {
  for (std::size_t cell = 0; cell < face.cell_count(); ++cell) {
    if (shows_from(cell, numeral, face)) return cell;
  }
  return std::nullopt;
}

/// Whether each number in the address fits the field. That is enough, as an address is read one
/// number at a time.
bool holds_each_number(std::span<const Symbol> address, const Typeface& face) {
  std::size_t run = 0;
  for (const Symbol symbol : address) {
    run = is_digit(symbol.code) ? run + 1 : 0;
    if (run > face.cell_count()) return false;
    if (symbol.point || symbol.colon) run = 0;
  }
  return true;
}

/// Makes the strip for a matrix. There the text visibly moves, so numbers pass through like
/// letters. But it rests at both ends, and those positions are chosen so that each number is wholly
/// in view or wholly out of it.
std::optional<Strip> strip_of_dots(std::span<const Symbol> text, std::span<const Numeral> numerals,
                                   const Typeface& face) {
  if (text.size() <= face.cell_count()) return std::nullopt;
  std::vector<std::size_t> starts = {0};
  for (const Symbol symbol : text) starts.push_back(starts.back() + face.width_of(symbol.code));
  const std::size_t view = face.columns();
  const std::size_t filled = face.is_proportional() ? view + 1 : face.cell_count() * face.pitch();
  std::size_t lead = 0;
  std::size_t last = starts.back() - std::min(filled, starts.back());
  for (const Numeral& numeral : numerals) {
    const std::size_t first = starts[numeral.first];
    if (first < view && starts[numeral.unit_end] > view + 1) lead = view - first;
    if (first < last && last < starts[numeral.end]) last = starts[numeral.end];
  }
  Strip strip{.symbols = {text.begin(), text.end()}, .last_position = lead + last};
  for (const std::size_t start : std::span(starts).first(text.size()))
    strip.starts.push_back(static_cast<std::ptrdiff_t>(lead + start));
  return strip;
}

Fitted dots_in_view(const Strip& strip, const Typeface& face, std::ptrdiff_t position) {
  auto start = std::ranges::upper_bound(strip.starts, position);
  if (start != strip.starts.begin()) --start;
  const std::ptrdiff_t end = position + static_cast<std::ptrdiff_t>(face.columns());
  const auto count = static_cast<std::size_t>(std::ranges::lower_bound(strip.starts, end) - start);
  Fitted fitted{std::vector<FittedCell>(count)};
  fitted.starts.resize(count);
  for (std::size_t cell = 0; cell < count; ++cell, ++start) {
    fitted.cells[cell].symbol =
        strip.symbols[static_cast<std::size_t>(start - strip.starts.begin())];
    fitted.starts[cell] = *start - position;
  }
  return fitted;
}

}  // namespace

std::optional<Strip> make_strip(std::span<const Symbol> text, std::span<const Numeral> numerals,
                                const Typeface& face) {
  if (face.marks_take_cells()) return strip_of_dots(text, numerals, face);
  Strip strip = spell_out(text, numerals, face);
  // Pad the strip with blanks, so that each numeral passes through the cells that can show it. That
  // is needed if the field starts with a half digit, for example.
  std::size_t before = 0;
  std::size_t length = strip.symbols.size();
  std::vector<Numeral> held;
  for (const Numeral& numeral : strip.numerals) {
    const std::span<const Symbol> symbols = symbols_of(numeral, strip);
    const auto cell = numeral.is_address ? std::nullopt : first_room(symbols, face);
    if (cell) {
      before = std::max(before, *cell - std::min(*cell, numeral.first));
      std::size_t last = face.cell_count() - symbols.size();
      while (!shows_from(last, symbols, face)) --last;
      length = std::max(length, numeral.first + face.cell_count() - last);
    }
    if (cell || (numeral.is_address && holds_each_number(symbols, face))) {
      held.push_back(numeral);
      continue;
    }
    std::fill_n(strip.symbols.begin() + static_cast<std::ptrdiff_t>(numeral.first), symbols.size(),
                Symbol{U'-'});
    strip.warning = "a number in it does not fit the field, so it shows as dashes";
    strip.has_dashes = true;
  }
  if (held.empty() && !numerals.empty() && numerals.front().first == 0) return std::nullopt;

  strip.symbols.resize(length);
  strip.symbols.insert(strip.symbols.begin(), before, Symbol{});
  strip.numerals.clear();
  for (const Numeral& numeral : held) {
    if (!numeral.is_address)
      strip.numerals.push_back(
          {numeral.first + before, numeral.end + before, numeral.unit_end + before});
  }
  if (strip.symbols.size() <= face.cell_count()) return std::nullopt;
  strip.last_position = strip.symbols.size() - face.cell_count();
  return strip;
}

Fitted fit_scrolled(const Strip& strip, const Typeface& face, std::size_t steps) {
  const std::size_t first = strip.runs_back ? strip.last_position - steps : steps;
  if (face.marks_take_cells()) return dots_in_view(strip, face, static_cast<std::ptrdiff_t>(first));
  const std::size_t end = first + face.cell_count();
  Fitted fitted{std::vector<FittedCell>(face.cell_count())};
  for (std::size_t cell = 0; cell < fitted.cells.size(); ++cell) {
    const Symbol wanted = strip.symbols[first + cell];
    for (const Symbol symbol : {Symbol{wanted.code}, wanted}) {
      if (const auto strokes = face.strokes(cell, symbol)) fitted.cells[cell] = {symbol, *strokes};
    }
  }
  const auto hide = [&](std::size_t from, std::size_t to) {
    for (std::size_t i = std::max(from, first); i < std::min(to, end); ++i)
      fitted.cells[i - first] = {};
  };
  for (const Numeral& numeral : strip.numerals) {
    const bool whole = numeral.first >= first &&
                       shows_from(numeral.first - first, symbols_of(numeral, strip), face);
    if (!whole) hide(numeral.first, numeral.end);
    if (whole && numeral.unit_end > end) hide(numeral.end, numeral.unit_end);
  }
  return fitted;
}

}  // namespace segbridge
