// Measures the CPU time of an update, from text to pins that do nothing. The benchmark runs it.
#include <fmt/core.h>

#include <ctime>

#include "bridge/bus/bit_bang.hpp"
#include "bridge/wire/driver.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/values/renderer.hpp"

namespace {

using namespace segbridge;

/// Takes every edge through the same virtual call as real pins, and neither waits nor writes.
class IdlePins : public Pins {
 public:
  Edge drive(Levels /*levels*/, Time not_before) override { return {not_before, not_before}; }
  bool sample_data() override { return true; }
  bool has_rd() const override { return false; }
};

double update_ns() {
  constexpr int day = 86400;
  constexpr int rounds = 5;
  std::vector<std::string> times;
  times.reserve(day);
  for (int second = 0; second < day; ++second)
    times.push_back(fmt::format("{:02}{:02}{:02}", second / 3600, second / 60 % 60, second % 60));

  Renderer renderer(load_layout("six-digit"));
  const ChipSpec chip = chip_for(renderer.layout());
  IdlePins pins;
  BitBang bus(pins, chip.profile->timing(Volts::three));
  Driver driver(bus, chip);
  const std::clock_t start = std::clock();
  for (int round = 0; round < rounds; ++round) {
    for (const std::string& time : times) {
      renderer.apply(parse_line(time));
      driver.show(renderer.frame());
    }
  }
  return static_cast<double>(std::clock() - start) * 1e9 / CLOCKS_PER_SEC / (day * rounds);
}

}  // namespace

int main() {
  try {
    fmt::print("{{\"update_ns\": {:.1f}}}\n", update_ns());
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
  }
}
