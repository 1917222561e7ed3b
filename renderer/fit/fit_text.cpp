#include "renderer/fit/fit_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "renderer/fit/direction.hpp"
#include "renderer/fit/scroll.hpp"
#include "renderer/reading/measure.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

bool is_blank(Symbol symbol) { return symbol == Symbol{}; }

class TextFitter {
 public:
  TextFitter(std::string_view text, const Typeface& face)
      : symbols_(to_symbols(text, face)), face_(face), numbers_(find_numerals(symbols_)) {}

  /// Joins numerals that have only a dash between them. The dash stands in for a colon, so they are
  /// still one time.
  void join_at_dashes() {
    for (const Numeral& number : std::exchange(numbers_, {})) {
      if (numbers_.empty() || number.first != numbers_.back().end + 1 ||
          symbols_[number.first - 1].code != U'-')
        numbers_.push_back(number);
      numbers_.back().end = number.end;
      numbers_.back().unit_end = number.unit_end;
    }
  }

  /// Cuts the text off at the left, because a text that is read from the right begins at its right
  /// end.
  void keep_right_end() {
    if (symbols_.size() <= face_.cell_count()) return;
    std::size_t first = symbols_.size() - face_.cell_count();
    for (const Numeral& number : numbers_) {
      if (number.first < first) first = std::max(first, number.end);
    }
    symbols_.erase(symbols_.begin(), symbols_.begin() + static_cast<std::ptrdiff_t>(first));
    numbers_ = find_numerals(symbols_);
    note("it is cut off after " + count_of(symbols_.size(), "cell"));
  }

  std::size_t broken_numbers() const { return loss(best_start()).first; }

  /// The strip to scroll, or `nullopt` if the text needs none. An address also scrolls if its
  /// digits fit but its points do not.
  std::optional<Strip> strip() const {
    const auto last = std::find_if_not(symbols_.rbegin(), symbols_.rend(), is_blank).base();
    const std::span<const Symbol> text(symbols_.begin(), last);
    const bool address = std::ranges::any_of(numbers_, &Numeral::is_address);
    if (text.size() <= face_.cell_count() && !(address && broken_numbers() > 0))
      return std::nullopt;
    return make_strip(text, numbers_, face_);
  }

  /// Text starts in the first cell, unless a later start keeps a number whole or loses fewer
  /// characters, as it does after a half digit.
  std::size_t best_start() const {
    std::size_t best = 0;
    auto least = loss(0);
    for (std::size_t start = 1; start < face_.cell_count() && least != Loss{}; ++start) {
      if (const auto lost = loss(start); lost < least) {
        least = lost;
        best = start;
      }
    }
    return best;
  }

  void place(std::size_t start, Fitted& fitted) {
    if (start > 0 && loss(start) != Loss{})
      note(fmt::format("it starts in cell {}, where more of it can be shown", start + 1));
    const std::size_t room = std::min(symbols_.size(), face_.cell_count() - start);
    std::vector<bool> withheld(room);
    const auto withhold = [&](std::size_t first, std::size_t end) {
      for (std::size_t i = first; i < std::min(end, room); ++i) withheld[i] = true;
    };
    for (const Numeral& number : numbers_) {
      if (number.first >= room) break;
      if (number.unit_end > room) withhold(number.end, number.unit_end);  // `kW` is not `kWh`.
      if (is_whole(number, start)) continue;
      withhold(number.first, number.end);
      show_dashes(start + number.first, start + std::min(number.end, room), face_, fitted);
      note("a number in it cannot be shown whole, so it shows as dashes");
    }
    for (std::size_t i = 0; i < room; ++i) {
      if (!withheld[i]) fitted.cells[start + i] = place_symbol(start + i, symbols_[i]);
    }
    if (!std::ranges::all_of(std::span(symbols_).subspan(room), is_blank)) {
      note("it is cut off after " + count_of(room, "cell"));
    }
    fitted.warning = join(notes_, "; ");
  }

 private:
  /// The count of numbers that are not shown whole, and then of characters that are not shown.
  using Loss = std::pair<std::size_t, std::size_t>;

  bool shows(std::size_t cell, Symbol symbol) const {
    return cell < face_.cell_count() && face_.strokes(cell, symbol);
  }

  bool is_whole(const Numeral& number, std::size_t start) const {
    for (std::size_t i = number.first; i < number.end; ++i) {
      if (!shows(start + i, i + 1 < number.end ? symbols_[i] : Symbol{symbols_[i].code}))
        return false;
    }
    return true;
  }

  Loss loss(std::size_t start) const {
    Loss lost;
    for (const Numeral& number : numbers_) {
      if (number.first >= face_.cell_count()) break;
      if (!is_whole(number, start)) ++lost.first;
    }
    for (std::size_t i = 0; i < std::min(symbols_.size(), face_.cell_count()); ++i) {
      if (symbols_[i].code != U' ' && !shows(start + i, {symbols_[i].code})) ++lost.second;
    }
    return lost;
  }

  FittedCell place_symbol(std::size_t cell, Symbol wanted) {
    Symbol shown{wanted.code};
    if (!shows(cell, shown)) {
      const std::string character = quote(encode_utf8(wanted.code));
      note(face_.has_glyph(wanted.code)
               ? fmt::format("cell {} lacks the strokes for {}", cell + 1, character)
               : "the font has no " + character);
      shown = {};
    }
    shown.point = wanted.point && shows(cell, {shown.code, true});
    shown.colon = wanted.colon && shows(cell, {shown.code, shown.point, true});
    if (wanted.point && !shown.point) note(fmt::format("cell {} has no point", cell + 1));
    if (wanted.colon && !shown.colon) note(fmt::format("cell {} has no colon", cell + 1));
    return {shown, face_.strokes(cell, shown).value_or(0)};
  }

  void note(const std::string& text) {
    if (std::ranges::find(notes_, text) == notes_.end()) notes_.push_back(text);
  }

  std::vector<Symbol> symbols_;
  const Typeface& face_;
  std::vector<Numeral> numbers_;
  std::vector<std::string> notes_;
};

std::string with_colons_as(char mark, std::string_view text) {
  std::string changed(text);
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == ':' && is_digit(text[i - 1]) && is_digit(text[i + 1]))
      changed[i] = digits_at(text, i + 1) == 2 ? mark : '-';  // The score 12:3 is not 12.3.
  }
  return changed;
}

void place_text(const DrawnOrder& drawn, const Typeface& face, Fitted& fitted) {
  TextFitter typed(drawn.text, face);
  fitted.strip = typed.strip();
  if (drawn.starts_at_right) {
    typed.keep_right_end();
  } else if (drawn.text.find(':') != std::string::npos && typed.broken_numbers() > 0) {
    for (const char mark : {'.', '-'}) {
      TextFitter other(with_colons_as(mark, drawn.text), face);
      other.join_at_dashes();
      if (other.broken_numbers() == 0) return other.place(other.best_start(), fitted);
    }
  }
  typed.place(typed.best_start(), fitted);
}

}  // namespace

bool place_as_typed(std::string_view value, const Typeface& face, Fitted& fitted) {
  const std::vector<Symbol> symbols = to_symbols(value, face);
  return symbols.size() == face.cell_count() && place_right(symbols, face, fitted);
}

void fit_text(std::string_view text, const Typeface& face, Fitted& fitted) {
  const DrawnOrder drawn = in_drawn_order(text);
  if (!place_as_typed(drawn.text, face, fitted)) place_text(drawn, face, fitted);
  const auto add_warning = [&](std::string& warning) {
    warning += (warning.empty() || drawn.warning.empty() ? "" : "; ") + drawn.warning;
  };
  add_warning(fitted.warning);
  if (!fitted.strip) return;
  add_warning(fitted.strip->warning);
  fitted.strip->runs_back = drawn.starts_at_right;
}

}  // namespace segbridge
