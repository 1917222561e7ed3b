// The CPU time of an update, from text to pins that do nothing, with and without the wire's own
// time.
#include <chrono>
#include <ctime>

#include <fmt/core.h>

#include "bridge/ht1621/bus/bit_bang.hpp"
#include "bridge/ht1621/driver/chip.hpp"
#include "bridge/panel/panel.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/values/renderer.hpp"
#include "tools/bench/probes.hpp"

namespace segbridge {

namespace {

/// Pins that write nothing, but spin until each edge is due, as those on GPIO lines do.
class PacedPins : public IdlePins {
 public:
  Edge drive(const Levels& /*levels*/, Time not_before) override {
    Time time = now();
    while (time < not_before) time = now();
    return {time, now()};
  }

 private:
  Time now() const { return std::chrono::steady_clock::now() - origin_; }

  std::chrono::steady_clock::time_point origin_ = std::chrono::steady_clock::now();
};

double nanoseconds_per_update(std::span<const std::string> values, Pins&& pins) {
  constexpr int rounds = 5;
  Renderer renderer(load_layout("six-digit"));
  const ChipSpec chip = chip_for(renderer.layout());
  BitBang bus(pins, chip.profile->timing(Volts::three));
  Chip driver(bus, chip);
  const std::clock_t start = std::clock();
  for (int round = 0; round < rounds; ++round) {
    for (const std::string& value : values) {
      renderer.apply(parse_line(value));
      driver.show(ram_image(renderer.frame(), chip));
    }
  }
  return static_cast<double>(std::clock() - start) * 1e9 / CLOCKS_PER_SEC / rounds /
         static_cast<double>(values.size());
}

}  // namespace

Report measure_update() {
  constexpr int day = 86400;
  constexpr std::size_t paced_updates = 1000;
  std::vector<std::string> times;
  std::vector<std::string> readings;
  for (int second = 0; second < day; ++second) {
    times.push_back(fmt::format("{:02}{:02}{:02}", second / 3600, second / 60 % 60, second % 60));
    readings.push_back(fmt::format("{}.{}°C", second / 10 % 100, second % 10));
  }
  return Report().reals(
      "update_ns",
      {nanoseconds_per_update(times, IdlePins()), nanoseconds_per_update(readings, IdlePins()),
       nanoseconds_per_update(std::span(times).first(paced_updates), PacedPins())});
}

}  // namespace segbridge
