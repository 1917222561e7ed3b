// How often the state is written, on a simulated clock. docs/reference/controls.md has the rules.
#include <doctest/doctest.h>

#include "bridge/daemon/configured_service.hpp"
#include "renderer/file/yaml.hpp"
#include "tools/workshop/scenario/simulated_world.hpp"
#include "tools/workshop/scenario/virtual_clock.hpp"

using namespace segbridge;
using namespace std::chrono_literals;

namespace {

class WorldThatNotesWrites : public SimulatedWorld {
 public:
  explicit WorldThatNotesWrites(VirtualClock& clock)
      : SimulatedWorld(clock, true, {}), clock_(clock) {}

  void save(SavedState saved, std::function<void(const std::string&)> ended) override {
    seconds.push_back(clock_.elapsed() / 1s);
    SimulatedWorld::save(std::move(saved), std::move(ended));
  }

  std::vector<std::int64_t> seconds;

 private:
  const VirtualClock& clock_;
};

/// Runs a service whose variable `count` goes up each second, and lists the seconds of its writes.
std::vector<std::int64_t> seconds_of_writes(const std::string& sources, Millis span) {
  const Config config = read_config(Yaml::parse(
      "{format: 1, rules: [{every: 1s, do: {set: {count: count + 1}}}], sources: " + sources + "}",
      "config.yaml"));
  VirtualClock clock(1'800'000'000s);
  WorldThatNotesWrites world(clock);
  Panel panel(config.layout, {});
  LivePanel live(panel, std::nullopt, &clock);
  ConfiguredService service(live, config, {world, &world});
  service.start(config);
  while (clock.make_next_call(span)) continue;
  return world.seconds;
}

}  // namespace

TEST_CASE("a variable that keeps changing is written ten times, and then once a minute") {
  std::vector<std::int64_t> expected = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
  for (int minute = 1; minute < 120; ++minute) expected.push_back(1 + 60 * minute);
  CHECK(seconds_of_writes("{count: {client: count, initial: 0, remember: true}}", 2h) == expected);
}

TEST_CASE("history is written once an hour") {
  CHECK(seconds_of_writes("{count: {client: count, initial: 0}, top: {expr: 'highest(count, 1d)'}}",
                          150min) == std::vector<std::int64_t>{3600, 7200});
}

TEST_CASE("a variable that is not remembered causes no write") {
  CHECK(seconds_of_writes("{count: {client: count, initial: 0}}", 2h).empty());
}
