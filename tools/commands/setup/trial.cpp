#include "tools/commands/setup/trial.hpp"

#include <chrono>
#include <stop_token>
#include <thread>

#include "bridge/os/worker.hpp"
#include "renderer/preview/terminal.hpp"
#include "tools/cli/console.hpp"

namespace segbridge {
namespace {

/// Draws 1234… in each field, and lights all icons and bars. Digits show whether the layout is the
/// right one, which lighting every segment would not.
Frame test_picture(Renderer& renderer) {
  for (const Target& target : renderer.names().targets()) {
    if (!is_a<FieldRef>(target)) {
      renderer.set(target, parse_reading(is_a<IconRef>(target) ? "on" : "100%"));
      continue;
    }
    std::string digits = std::string("1234567890").substr(0, renderer.size_of(target));
    while (!renderer.set(target, parse_reading(digits)).empty() && digits.size() > 1)
      digits.pop_back();
  }
  return renderer.frame();
}

bool confirm_while_refreshing(Panel& panel, const Interview& interview) {
  const Flag answered;
  const std::jthread refresher([&](const std::stop_token& stop) {
    const std::stop_callback wake(stop, [&] { answered.raise(); });
    while (!answered.wait(std::chrono::milliseconds(500))) {
      try {
        panel.refresh();
      } catch (const std::exception&) {
        // The first write has reported any failure, and the last will throw if it persists.
        continue;
      }
    }
  });
  return interview.confirm("--shows", "Does the glass show this picture?");
}

}  // namespace

bool shows_test_picture(Panel& panel, const Interview& interview) {
  const Frame picture = test_picture(panel.renderer());
  try {
    panel.show(picture);
  } catch (const BusError& error) {
    warn(error.what());
  }
  print("\n");
  print_lines(draw_terminal(panel.renderer().layout(), picture, console().style));
  if (!confirm_while_refreshing(panel, interview)) return false;
  panel.show({});
  return true;
}

}  // namespace segbridge
