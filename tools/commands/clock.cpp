// segbridge clock: the service with a clock's pages.
#include "bridge/chip/chip_spec.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/text.hpp"
#include "tools/cli/presets/presets.hpp"
#include "tools/cli/serving.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

ClockPreset preset_of(const Arguments& arguments, const Layout& layout) {
  ClockPreset clock;
  clock.style.twelve_hours = arguments.parsed("--hours", [](const std::string& text) {
    return choose("clock", text, {"24", "12"});
  }) == 1U;
  if (arguments.has("--seconds") || arguments.has("--no-seconds"))
    clock.style.seconds = !arguments.has("--no-seconds");
  clock.hours_are_given = arguments.has("--hours");
  clock.blink = arguments.has("--blink");
  clock.date = arguments.parsed("--date", [](const std::string& text) {
    const std::vector<std::string> orders = {"day-month", "month-day"};
    return orders[text.empty() ? 0 : choose("order", text, orders)];
  });
  clock.time_zone = arguments.parsed("--timezone", check_time_zone).value_or("");
  clock.alarms = arguments.all("--alarm");
  for (const std::string& alarm : clock.alarms) {
    chip_for(layout).require(feature::beep, "sound an alarm");
    parse_time_of_day(alarm);
  }
  return clock;
}

int run_clock(const Arguments& arguments) {
  return run_preset(arguments, [&](const Layout& layout) {
    return preset_config(layout, preset_of(arguments, layout));
  });
}

}  // namespace

Subcommand clock_command() {
  return {"clock",
          "Show the time, in a format that suits the glass",
          {"segbridge clock",
           "segbridge clock --hours 12 --blink --date --timezone Europe/Berlin --alarm 6:45"},
          Options{{"--hours", "12|24", "The clock (default 24, where that fits)"},
                  {"--seconds", "", "Show the seconds"},
                  {"--no-seconds", "", "Leave them out, even where they fit"},
                  {"--blink", "", "Blink the colon or points"},
                  {"--date", "ORDER", "Show the date too: day-month (default) or month-day",
                   Option::Count::optional, true},
                  {"--timezone", "ZONE", "As Europe/Berlin (default: the system's)"},
                  {"--alarm", "HH:MM", "Beep at this time each day; may be repeated"}} +
              preset_options(),
          run_clock};
}

}  // namespace segbridge
