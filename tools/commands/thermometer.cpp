// segbridge thermometer: the service with a thermometer's pages.
#include <fmt/core.h>

#include <filesystem>

#include "bridge/source/sensor_list.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/presets/presets.hpp"
#include "tools/cli/serving.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

int list(const Arguments& arguments) {
  std::vector<std::string> lines;
  std::vector<Report> reports;
  for (const Sensor& sensor : list_sensors()) {
    const bool wet = sensor.quantity == Quantity::humidity;
    Report& report = reports.emplace_back()
                         .text("name", sensor.name)
                         .text("quantity", wet ? "humidity" : "temperature")
                         .text("file", sensor.file.string());
    std::string reading = "failed";
    try {
      const std::string value = read_sensor(sensor.file);
      report.text("reading", value);
      reading = value + (wet ? " %" : " °C");
    } catch (const std::exception& error) {
      report.text("error", error.what());
    }
    lines.push_back(
        printable(fmt::format("{:<28} {:>11}  {}", sensor.name, reading, sensor.file.string())));
  }
  if (arguments.has("--json")) {
    print(Report().objects("sensors", reports));
  } else {
    print_lines(lines);
    if (lines.empty()) warn("this machine has no hwmon, thermal, 1-Wire or IIO sensor");
  }
  return 0;
}

/// Returns the sensor that an option names, without checking that it exists. It may be unplugged
/// for now, and the service then shows dashes and says why.
std::optional<std::string> sensor_of(const Arguments& arguments, const std::string& key,
                                     Quantity quantity) {
  return arguments.parsed(key, [&](const std::string& sensor) {
    return is_sensor_file(sensor, quantity) ? std::filesystem::absolute(sensor).string() : sensor;
  });
}

/// Returns the name of the best room sensor, so that its hygrometer can be found too. If there is
/// none yet, it returns `auto`, which keeps looking while the service runs.
std::string default_thermometer(const Arguments& arguments) {
  const auto best = best_sensor(Quantity::temperature);
  if (!best || !best->is_outside) return "auto";
  if (!arguments.has("--once") && !arguments.has("--print-config")) warn(explain_choice(*best));
  return best->name;
}

int thermometer(const Arguments& arguments) {
  if (arguments.has("--list")) return list(arguments);
  ThermometerPreset preset;
  const auto sensor = sensor_of(arguments, "--sensor", Quantity::temperature);
  preset.sensor = sensor && *sensor != "auto" ? *sensor : default_thermometer(arguments);
  preset.humidity = sensor_of(arguments, "--humidity", Quantity::humidity);
  if (!preset.humidity) preset.humidity = hygrometer_beside(preset.sensor);
  preset.fahrenheit = arguments.has("--fahrenheit");
  preset.offset = arguments.real("--offset", -100, 100).value_or(0);
  preset.decimals = arguments.integer("--decimals", 0, 3).value_or(preset.decimals);
  preset.extremes = arguments.has("--min-max");
  if (arguments.parsed("--every", parse_duration)) preset.every = arguments.text("--every");
  return run_preset(arguments, [&](const Layout& layout) { return preset_config(layout, preset); });
}

}  // namespace

Subcommand thermometer_command() {
  return {
      "thermometer",
      "Show a sensor's temperature, and humidity where there is a second field",
      {"segbridge thermometer --list",
       "segbridge thermometer --sensor sht3x --fahrenheit --offset -0.4 --min-max"},
      Options{{"--list", "", "List the sensors"},
              {"--sensor", "NAME|PATH", "The thermometer (default: the first in the list)"},
              {"--humidity", "NAME|PATH", "The hygrometer (default: the one in the same device)"},
              {"-F,--fahrenheit", "", "Show °F"},
              {"--offset", "DEGREES", "Add this, in the unit that is shown"},
              {"--decimals", "N", "At most so many (default 1)"},
              {"--min-max", "", "Show the lowest and highest reading in turn"},
              {"--every", "SECONDS", "How often to read (default 2)"}} +
          preset_options(),
      thermometer};
}

}  // namespace segbridge
