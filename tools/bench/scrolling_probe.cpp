// The CPU time of one step of a title that scrolls beside a still icon, up to pins that do nothing.
#include <ctime>

#include "bridge/daemon/config.hpp"
#include "bridge/ht1621/bus/bit_bang.hpp"
#include "bridge/ht1621/driver/chip.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/page/director.hpp"
#include "tools/bench/probes.hpp"

namespace segbridge {

Report measure_scrolling() {
  constexpr int steps = 100'000;
  const Config config =
      read_config(Yaml::parse("{format: 1, layout: sure-3208, show: {main.8x8+0+0: {icon: note},"
                              " main.23x7+9+0: Also sprach Zarathustra}}",
                              "probe"));
  Renderer renderer(config.layout);
  const ChipSpec chip = chip_for(renderer.layout());
  IdlePins pins;
  BitBang bus(pins, chip.profile->timing(Volts::three));
  Chip driver(bus, chip);
  Moment now;
  Director director(renderer, config.dashboard, now);
  Frame sent;
  const std::clock_t start = std::clock();
  // The scenes in which the text rests count as work, but not as steps.
  for (int step = 0; step < steps;) {
    const Scene scene = director.at(now);
    now = {now.uptime + *scene.next, now.wall + *scene.next};
    if (scene.frame == sent) continue;
    sent = scene.frame;
    driver.show(ram_image(sent, chip));
    ++step;
  }
  return Report().reals("step_ns",
                        {static_cast<double>(std::clock() - start) * 1e9 / CLOCKS_PER_SEC / steps});
}

}  // namespace segbridge
