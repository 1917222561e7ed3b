// The times are from `date -u -d ... +%s`, and the changes of daylight saving from `zdump -v`.
#include "tests/support/errors.hpp"
#include "tests/support/stage.hpp"

using namespace segbridge;
using namespace std::chrono_literals;

namespace {

constexpr std::int64_t spring = 1774746000;    // 2026-03-29 01:00 UTC, when Berlin goes to 03:00.
constexpr std::int64_t autumn = 1792890000;    // 2026-10-25 01:00 UTC, when it goes back to 02:00.
constexpr std::int64_t new_year = 1767225600;  // 2026-01-01 00:00 UTC.
const std::string clock_page = "pages: [{show: {main: {time: auto}}}]\n";
const std::string berlin = "timezone: Europe/Berlin\n";

int rings_in(Stage& stage, Millis span) {
  int rings = 0;
  while (stage.now.uptime < span) {
    stage.wake();
    rings += stage.scene.alarms.empty() ? 0 : 1;
  }
  return rings;
}

}  // namespace

TEST_CASE("the clock follows both changes of daylight saving") {
  Stage forward(berlin + clock_page, spring - 1);
  CHECK(forward.look() == "015959");
  CHECK(forward.wake() == "030000");
  Stage back(berlin + clock_page, autumn - 1);
  CHECK(back.look() == "025959");
  CHECK(back.wake() == "020000");
}

TEST_CASE("a late tick does not delay the next, and a step of the clock shows at once") {
  Stage stage(clock_page, new_year);
  CHECK(stage.pass(1250ms) == "000001");
  CHECK(stage.scene.next == 750ms);
  stage.now.wall += 13h + 400ms;
  CHECK(stage.look() == "130001");
  CHECK(stage.scene.next == 350ms);
}

TEST_CASE("a still page never wakes, and a clock without seconds once a minute") {
  CHECK(!Stage("pages: [{show: {main: 1}}]").scene.next);
  CHECK(Stage("pages: [{show: {main: {time: '%H%M'}}}]", new_year + 15).scene.next == 45s);
}

TEST_CASE("an alarm rings once, also when its time is skipped or repeated, and only on its days") {
  for (const std::int64_t change : {spring, autumn}) {
    Stage stage(berlin + "alarms: [{at: '2:30', days: [sun]}]", change - 7200);
    CHECK(rings_in(stage, 6 * 24h) == 1);
  }
}

TEST_CASE("pages rotate, and a message covers them for its time even if the clock is stepped") {
  Stage stage("pages: [{for: 2, show: {main: 1}}, {for: 3, show: {main: 2}}]");
  CHECK(stage.wake() == "     2");
  stage.director->post(parse_line("9"), {.priority = 1, .duration = 4s}, stage.now);
  stage.director->post(parse_line("8"), {.duration = 4500ms}, stage.now);
  stage.now.wall += 24h;
  CHECK(stage.pass(3999ms) == "     9");
  CHECK(stage.wake() == "     8");
  CHECK(stage.wake() == "     1");
}

TEST_CASE("long text scrolls to its end, and a long number is dashes") {
  Stage stage("layout: four-digit-degree\npages: [{show: {main: AbCdEF}}]");
  std::vector<std::string> seen = {stage.look()};
  while (seen.size() < 4) {
    if (stage.wake() != seen.back()) seen.push_back(stage.look());
  }
  CHECK((seen == std::vector<std::string>{"AbCd", "bCdE", "CdEF", "AbCd"}));
  CHECK(Stage("pages: [{show: {main: 1234567}}]").look() == "------");
}

TEST_CASE("a threshold lights an icon and blinks a field, and the extremes are kept") {
  Stage stage(
      "layout: sonoff-elite\npages: [{show: {top: {client: t, blink: {above: 30}}, bottom: "
      "{client: t, keep: min}, celsius: {client: t, below: 0}}}]");
  stage.feed(0, "-1.5");
  CHECK(stage.look() == " -1.5");
  CHECK(stage.shown("celsius") == "on");
  stage.feed(0, "31");
  CHECK(stage.look() == "  31");
  CHECK(stage.wake() == "    ");
  CHECK(stage.shown("bottom") == " -1.5");
  CHECK(stage.shown("celsius") == "off");
}

TEST_CASE("the display sleeps across midnight, and wakes for a timed message") {
  Stage stage("sleep: {from: '23:00', until: '6:00'}", new_year + 23L * 3600 - 30);
  CHECK(!stage.scene.asleep);
  stage.wake();
  CHECK(stage.scene.asleep);
  stage.director->post(parse_line("1"), {.duration = 5s}, stage.now);
  stage.look();
  CHECK(!stage.scene.asleep);
  stage.pass(7h - 1s);
  CHECK(stage.scene.asleep);
  stage.wake();
  CHECK(!stage.scene.asleep);
}

TEST_CASE("a matrix scrolls one column at a time") {
  Stage stage("layout: " SEGBRIDGE_EXAMPLES "/matrix.yaml\npages: [{show: {main: ABCDEFGH}}]");
  const Frame before = stage.scene.frame;
  while (stage.scene.frame == before) stage.wake();
  for (int column = 0; column < 28; ++column)
    CHECK(stage.scene.frame.coms(0, column) == before.coms(0, column + 1));
  CHECK(stage.scene.next == 50ms);
}

TEST_CASE("a time with a point is never rounded") {
  const std::string page = "pages: [{show: {top: {time: '%H.%M'}}}]";
  CHECK(Stage("layout: sonoff-elite\n" + page, new_year + 15L * 3600 + 56L * 60).look() == "1556");
}

TEST_CASE("a prefix gives way to its number, and a reading that is no number is reported") {
  Stage stage(
      "layout: four-digit-degree\npages: [{show: {main: {client: p, prefix: P, decimals: 0}}}]");
  stage.feed(0, "150");
  CHECK(stage.look() == "P150");
  stage.feed(0, "1500");
  CHECK(stage.look() == "1500");
  stage.feed(0, "open");
  CHECK(stage.look() == "----");
  CHECK(stage.scene.warnings.size() == 1);
}

TEST_CASE("until the clock is set it shows dashes, and neither rings nor sleeps") {
  Stage stage(clock_page + "alarms: [{at: '0:01'}]\nsleep: {from: '23:00', until: '6:00'}");
  CHECK(stage.look() == "------");
  CHECK(!stage.scene.asleep);
  CHECK(rings_in(stage, 3min) == 0);
  stage.now.wall = std::chrono::seconds(new_year) + 12h;
  CHECK(stage.look() == "120000");
}

TEST_CASE("a blinking separator leaves every digit in its cell") {
  Stage stage("layout: sonoff-elite\npages: [{show: {top: {time: '%-H:%M', blink: separator}}}]",
              new_year + 3900);
  CHECK(stage.look() == "1-05");
  CHECK(stage.wake() == "1 05");
}

TEST_CASE("a value that a bar cannot take is refused in both halves of a blink") {
  for (const Millis phase : {0ms, 500ms}) {
    Stage stage("pages: [{show: {battery: {client: b, blink: {below: 20}}}}]");
    stage.pass(phase);
    stage.feed(0, "15");
    stage.look();
    CHECK(stage.scene.warnings.size() == 1);
    CHECK(stage.shown("battery") == "0");
    stage.feed(0, "87%");
    stage.look();
    CHECK(stage.shown("battery") == "3");
  }
}

TEST_CASE("a key that asks for a number takes the text's only one") {
  Stage stage("pages: [{show: {main: {client: t, decimals: 1}}}]");
  const auto shows = [&](const std::string& text) {
    stage.feed(0, text);
    return stage.look();
  };
  CHECK(shows("temp=48.3'C") == "   48.3");
  CHECK(shows("+21°C") == "   21.0");
  CHECK(shows("CO2: 415 ppm") == "  415.0");
  CHECK(shows("T1=\u22123,25") == "   -3.3");
  CHECK(shows("001581.123*kWh") == " 1581.1");
  CHECK(shows("21.5 48") == "------");
  REQUIRE(stage.scene.warnings.size() == 1);
  CHECK(stage.scene.warnings[0].find("'word'") != std::string::npos);
  for (const char* text : {"1,234", "12:30", "error E42", "10.0.0.1", "0x1F"})
    CHECK(shows(text) == "------");
}

TEST_CASE("a payload's own unit is converted to the page's, or else kept") {
  Stage stage(
      "layout: sonoff-elite\npages: [{show: {bottom: {client: p, unit: W}, top: {client: t, unit: "
      "°C}}}]");
  stage.feed(0, "1.5 kW");
  stage.feed(1, "70 V");
  CHECK(stage.look() == "  70");
  CHECK(stage.shown("bottom") == "1500");
  CHECK(stage.shown("celsius") == "off");
  CHECK(stage.shown("volt_and_amp") == "on");
  CHECK(stage.scene.warnings.size() == 1);  // W lights kWh beside the voltage.
  stage.feed(1, "70°F");
  CHECK(stage.look() == " 21.1");
}

TEST_CASE("the last good reading outlives failed reads until it is stale, and one line is logged") {
  Stage stage("pages: [{show: {main: {client: t, stale: 1h}}}]");
  stage.feed(0, "21.5");
  std::size_t lines = 0;
  for (int minute = 1; minute < 60; ++minute) {
    stage.director->sources().take(0, {FeedEvent::Type::failed_read, "EIO"}, stage.now);
    CHECK(stage.pass(1min) == "   21.5");
    lines += stage.scene.warnings.size();
    if (minute < 4) CHECK(lines == 0);
  }
  CHECK(stage.pass(1min) == "------");
  CHECK(lines + stage.scene.warnings.size() == 1);
  CHECK(stage.problems() == "EIO");
  stage.feed(0, "22");
  CHECK(stage.look() == "    22");
  CHECK(stage.scene.warnings == std::vector<std::string>{"client value 't' works again"});
}

TEST_CASE("the extremes are those of the value that is shown") {
  Stage stage(
      "layout: sonoff-elite\npages: [{show: {top: {client: p, scale: -1, keep: max},"
      " bottom: {client: p, scale: -1, keep: min}}}]");
  for (const char* text : {"-300", "-900", "40"}) stage.feed(0, text);
  CHECK(stage.look() == " 900");
  CHECK(stage.shown("bottom") == " -40");
}

TEST_CASE("an address scrolls, while a reading or a date that is too long rests as dashes") {
  for (const std::string text : {"1234567W", "2026-12-21", "100:00:00", "1 234 567"}) {
    Stage stage("pages: [{show: {main: '" + text + "'}}]");
    CHECK(stage.look() == "------");
    CHECK(!stage.scene.next);
  }
  Stage stage("pages: [{show: {main: 10.0.0.123}}]");
  CHECK(stage.look() == "10_0_0");
  CHECK(stage.pass(2100ms) == "_0_123");
}
