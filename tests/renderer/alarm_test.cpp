// The times are from `date -u -d ... +%s`, and the changes of daylight saving from `zdump -v`.
#include <doctest/doctest.h>

#include "tests/support/stage.hpp"

using namespace segbridge;
using namespace std::chrono_literals;

namespace {

constexpr std::int64_t six_o_clock = 1767247200;  // 2026-01-01 06:00 UTC, a Thursday.
const std::string work_alarm = "alarms: [{name: work, at: '6:45', snooze: 5m}]\n";

bool rings_after_step(Stage& stage, Millis step) {
  stage.now.wall += step;
  stage.look();
  return !stage.scene.alarms.empty();
}

}  // namespace

TEST_CASE("through a year, each alarm rings once on each of its days, and when it said it would") {
  Stage stage(
      "timezone: Europe/Berlin\nalarms: [{at: '2:30'}, {at: '6:45', days: [mon, tue, wed, thu, "
      "fri]},"
      " {at: '2:00', days: [sun]}, {at: '23:59', days: [sat]}]",
      1767222000);
  const auto& states = stage.director->alarms().states();
  auto promised =
      list_of<Millis>(states, [&](const auto& state) { return *next_ring(state, stage.now); });
  std::array<int, 4> rings{};
  std::array<std::set<std::string>, 4> days;
  while (stage.now.uptime < 365 * 24h) {
    stage.wake();
    for (std::size_t alarm = 0; alarm < states.size(); ++alarm) {
      if (states[alarm].ringing_until != stage.now.uptime + 30s) continue;
      REQUIRE(stage.now.wall == promised[alarm]);
      promised[alarm] = *next_ring(states[alarm], stage.now);
      ++rings.at(alarm);
      days.at(alarm).insert(format_time("%F", stage.now.wall));
    }
  }
  // 2026 has 52 of each day, and 53 Thursdays.
  CHECK((rings == std::array{365, 261, 52, 52}));
  for (std::size_t alarm = 0; alarm < rings.size(); ++alarm)
    CHECK(std::ssize(days.at(alarm)) == rings.at(alarm));
}

TEST_CASE("an alarm that a step jumps over by minutes rings once, and one long past does not") {
  Stage stage(work_alarm, six_o_clock);
  CHECK(rings_after_step(stage, 55min));
  CHECK(!rings_after_step(stage, -20min));
  CHECK(!rings_after_step(stage, 10min));
  CHECK(!rings_after_step(stage, 27h));
}

TEST_CASE("a snoozed alarm rings again, also after a reload, and a stopped one does not") {
  Stage stage(work_alarm + "sleep: {from: '22:00', until: '8:00'}", six_o_clock);
  stage.pass(45min);
  CHECK(!stage.scene.asleep);
  stage.director->alarms().snooze(stage.now);
  stage.pass(1s);
  CHECK(stage.scene.asleep);
  stage.reload(work_alarm);
  stage.pass(299s);
  CHECK(stage.scene.alarms == std::vector<std::size_t>{0});
  stage.director->alarms().snooze(stage.now);
  stage.director->alarms().stop();
  stage.pass(5min);
  CHECK(!stage.director->alarms().ringing());
}

TEST_CASE("a changed alarm outlasts a reload, unless its configuration was edited") {
  Stage stage(work_alarm + "show: {main: {expr: alarms.work.at}}");
  stage.director->change_alarm(0, {.minute = 7 * 60 + 10}, stage.now);
  CHECK(stage.look() == "   7.10");
  stage.reload(work_alarm);
  CHECK(time_of(stage.director->alarms().states()[0].setting) == "7:10");
  stage.reload("alarms: [{name: work, at: '6:50'}]");
  CHECK(time_of(stage.director->alarms().states()[0].setting) == "6:50");
}

TEST_CASE("a page without a time stays until it is turned, or until another's `when` comes true") {
  Stage stage(
      "sources: {s: {client: s}}\npages: [{for: off, show: {main: 1}}, {for: 2, show: {main: 2}},"
      " {when: s, show: {main: 3}}]");
  CHECK(stage.pass(24h) == "     1");
  stage.director->step_page(-1, stage.now);
  CHECK(stage.look() == "     2");
  CHECK(stage.wake() == "     1");
  stage.feed(0, "on");
  CHECK(stage.look() == "     3");
}
