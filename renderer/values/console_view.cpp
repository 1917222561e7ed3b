#include "renderer/values/console_view.hpp"

#include <algorithm>
#include <utility>

#include "renderer/fit/fitted.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr std::size_t nowhere = std::u32string::npos;

std::size_t newest_row(const ConsoleText& console) {
  std::size_t row = std::min(console.cursor_row, console.rows.size() - 1);
  while (row > 0 && console.rows[row].find_first_not_of(U' ') == nowhere) --row;
  return row;
}

/// The row within the window's columns, without spaces at its end. A row beyond the last is empty.
std::u32string cropped(const ConsoleText& console, std::size_t row, const ConsoleWindow& window) {
  std::u32string text = row < console.rows.size() ? console.rows[row] : U"";
  if (window.first_column > 0) {
    text.resize(static_cast<std::size_t>(window.last_column), U' ');
    text.erase(0, static_cast<std::size_t>(window.first_column - 1));
  }
  text.erase(text.find_last_not_of(U' ') + 1);
  return text;
}

/// The end of a row that is being typed, as far as it fits. It never starts within a number,
/// because the remaining digits would read as a different number.
std::u32string_view tail_that_fits(std::u32string_view text, const Typeface& face) {
  const auto continues_number = [&](std::size_t at) {
    constexpr std::u32string_view of_number = U"0123456789.,:-";
    return of_number.find(text[at - 1]) != nowhere && of_number.find(text[at]) != nowhere;
  };
  for (std::size_t start = 0; start < text.size(); ++start) {
    if (start > 0 && (text[start] == U' ' || continues_number(start))) continue;
    if (to_symbols(encode_utf8(text.substr(start)), face).size() <= face.cell_count())
      return text.substr(start);
  }
  return text;
}

}  // namespace

void parse_columns(std::string_view text, ConsoleWindow& window) {
  const std::size_t dash = text.find('-');
  const auto first = parse_integer(trim(text.substr(0, dash))).value_or(0);
  const auto last = dash == std::string_view::npos
                        ? first
                        : parse_integer(trim(text.substr(dash + 1))).value_or(0);
  if (first < 1 || last < first || last > 1024)
    throw InputError("expected columns from 1 to 1024, as in 1-10, not " + quote(text));
  window.first_column = static_cast<int>(first);
  window.last_column = static_cast<int>(last);
}

std::string text_in(const ConsoleText& console, const ConsoleWindow& window) {
  const std::size_t row =
      window.row > 0 ? static_cast<std::size_t>(window.row - 1) : newest_row(console);
  return encode_utf8(cropped(console, row, window));
}

ConsoleView::ConsoleView(const Layout& layout, const std::string& field, ConsoleWindow window)
    : renderer_(layout), window_(window) {
  if (!field.empty() || layout.fields.empty()) {
    fields_ = {{field_named(layout, field)}};
    return;
  }
  for (std::size_t index = 0; index < layout.fields.size(); ++index) fields_.push_back({index});
  std::ranges::stable_sort(fields_, {}, [&](FieldRef one) {
    const Box box = bounds_of(layout.fields[one.index], renderer_.artwork());
    return std::pair(box.bottom(), box.x);
  });
}

Frame ConsoleView::draw(const ConsoleText& console) {
  const std::size_t end = std::max(newest_row(console) + 1, fields_.size());
  std::size_t row =
      window_.row > 0 ? static_cast<std::size_t>(window_.row - 1) : end - fields_.size();
  for (const FieldRef field : fields_) {
    const std::u32string text = cropped(console, row, window_);
    const bool is_typed = row++ == console.cursor_row && window_.first_column == 0 &&
                          console.cursor_column >= text.size();
    renderer_.set(field, {Text{}, encode_utf8(is_typed ? tail_that_fits(text, renderer_.face(field))
                                                       : std::u32string_view(text))});
  }
  Frame frame = renderer_.frame();
  frame.backlight.reset();
  return frame;
}

}  // namespace segbridge
