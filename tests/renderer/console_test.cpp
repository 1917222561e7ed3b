// Which part of a text console reaches the glass.
#include <doctest/doctest.h>

#include "renderer/layout/read_layout.hpp"
#include "renderer/values/console_view.hpp"

using namespace segbridge;

namespace {

/// The frame that the line of settings gives, as `stream` would read it.
Frame frame_of_line(const Layout& layout, const std::string& line) {
  Renderer renderer(layout);
  renderer.apply(parse_line(line));
  Frame frame = renderer.frame();
  frame.backlight.reset();
  return frame;
}

}  // namespace

TEST_CASE("a console's text is the cursor's row, or the last one above it that is not blank") {
  const ConsoleText console{.rows = {U"first  ", U"second ", U"       ", U"old    "},
                            .cursor_row = 2};
  CHECK(text_in(console, {}) == "second");
  CHECK(text_in(console, {.row = 4}) == "old");
  CHECK(text_in(console, {.row = 5}).empty());
  CHECK(text_in(console, {.row = 1, .first_column = 2, .last_column = 4}) == "irs");
}

TEST_CASE("the lowest field has the console's newest row") {
  const Layout layout = load_layout("two-row-four-digit");
  const ConsoleText console{.rows = {U"1", U"2", U"3", U" "}, .cursor_row = 3};
  CHECK(ConsoleView(layout, "", {}).draw(console) ==
        frame_of_line(layout, R"({"top": "2   ", "bottom": "3   "})"));
}

TEST_CASE("a row that is being typed shows its end, but never the end of a number") {
  const Layout layout = load_layout("dm8ba10");
  const auto typed = [&](const std::u32string& row) {
    return ConsoleView(layout, "", {}).draw({.rows = {row}, .cursor_column = row.size()});
  };
  CHECK(typed(U"ABCDEFGHIJKL") == frame_of_line(layout, "CDEFGHIJKL"));
  CHECK(typed(U"123456 APPLES") == frame_of_line(layout, "APPLES"));
}
