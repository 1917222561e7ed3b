// The public API. Programs depend on it, so these tests may grow but never change.
#include <cairo.h>
#include <doctest/doctest.h>

#include <segbridge/segbridge.hpp>

using namespace segbridge;
using namespace std::chrono_literals;
using Ram = std::vector<std::uint8_t>;

TEST_CASE("a display shows a number, and a bad setting changes nothing") {
  Display display;
  Ram expected = {10, 13, 6, 12, 15, 5, 12, 7, 6};
  expected.resize(32);
  CHECK(display.show("12.345").empty());
  CHECK_THROWS_AS(display.set({{"main", "1"}, {"battery", "9"}}), InputError);
  CHECK(display.ram() == expected);
  CHECK(display.set({{"main", "1234567"}}).size() == 1);
  CHECK_THROWS_AS(Display("six-digit", "gpio:no-such-chip,cs=0,wr=1,data=2"), BusError);
  CHECK_THROWS_AS(display.chip(1), InputError);
}

TEST_CASE("what is drawn on the bitmap's context joins the values") {
  Display display("tm1621d-3digit");
  display.show("1");
  display.draw([](cairo_t* context, int width, int height) {
    cairo_rectangle(context, 0, 0, width * 0.36, height);
    cairo_fill(context);
  });
  const Ram ram = display.ram();
  CHECK((Ram(ram.begin() + 9, ram.begin() + 15) == Ram{6, 0, 0, 0, 14, 15}));
}

TEST_CASE("the chip's functions reach the chip") {
  Display display;
  display.show("8");
  ChipFunctions chip = display.chip();
  chip.write(20, {1, 2});
  chip.modify(21, 1, [](std::uint8_t nibble) { return nibble | 8; });
  display.refresh();
  CHECK((chip.read(20, 2) == Ram{1, 10}));
  CHECK(!chip.wait_for_irq(0ms));
  chip.start_time_base(Rate::hz128);
  CHECK(chip.wait_for_irq(10s));
  CHECK_THROWS_AS(Display("dm8ba10").chip().set_bias(Bias::half, 2), InputError);
}

TEST_CASE("a display behind an I2C chip takes the same calls") {
  Display display("static-five-digit");
  display.show("1");
  display.chip().write(0, {1});
  display.refresh();
  Ram expected(40);
  expected[0] = expected[33] = expected[34] = 1;
  CHECK(display.ram() == expected);
  CHECK_THROWS_AS(display.chip().set_contrast(3), InputError);
  CHECK_THROWS_AS(display.chip().set_frame_rate(80), InputError);
  CHECK_THROWS_AS(display.chip().start_tone(Pitch::khz2), InputError);
}

TEST_CASE("a drawing on a matrix has one unit to a dot, and stays while other names are set") {
  Display display("sure-3208");
  const auto dot_at = [](double x, double y) {
    return [=](cairo_t* context, int width, int height) {
      CHECK(width * height == 4 * 8);
      cairo_rectangle(context, x, y, 1, 1);
      cairo_fill(context);
    };
  };
  display.draw("main.4x8+1+0", dot_at(0, 0));
  display.draw("main.4x8+1+0", dot_at(1, 5));
  display.set({{"main.1x2+0+0", "{dots: ['.', '#']}"}});
  Ram expected(64);
  expected[0] = expected[5] = 2;
  CHECK(display.ram() == expected);
  CHECK_THROWS_AS(display.draw("main.4x8+30+0", dot_at(0, 0)), InputError);
  CHECK_THROWS_AS(Display().draw("main", dot_at(0, 0)), InputError);
}

TEST_CASE("the watchdog raises IRQ only while it runs, and while IRQ is on") {
  Display display;
  ChipFunctions chip = display.chip();
  CHECK(!chip.wait_for_irq(0ms));
  chip.start_watchdog(Rate::hz128);
  chip.feed_watchdog();
  CHECK(chip.wait_for_irq(10s));
  chip.set_irq(false);
  chip.wait_for_irq(0ms);  // This takes an edge that came before IRQ was off.
  CHECK(!chip.wait_for_irq(100ms));
  chip.stop_watchdog();
  chip.set_irq(true);
  CHECK(!chip.wait_for_irq(100ms));
}

TEST_CASE("a display keeps its picture when it is moved, and while its chip is powered down") {
  Display first("six-digit", "sim", 3, "sim");
  first.set({{"main", "12.345"}, {"backlight", "on"}});
  const Ram shown = first.ram();
  Display second(std::move(first));
  second.chip().power_down();
  second.chip().wake();
  CHECK(second.ram() == shown);
  CHECK(shown[0] == 10);
  CHECK_THROWS_AS(second.save_png("/no/such/folder/glass.png"), std::exception);
}
