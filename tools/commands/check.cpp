// segbridge check: validates a file without touching a bus.
#include "bridge/daemon/config.hpp"
#include "renderer/artwork/artwork_of.hpp"
#include "renderer/file/data_files.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/preview.hpp"
#include "tools/cli/summary.hpp"
#include "tools/commands/commands.hpp"
#include "tools/workshop/scenario/read_scenario.hpp"

namespace segbridge {
namespace {

/// Whether the file starts like a scenario, which is the only kind of file that may exceed the
/// usual size limit. Only the start is read, so a long file of another kind is refused unparsed.
bool is_long_scenario(const std::filesystem::path& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  const std::string start = "\n" + InputFile(path).read().value_or("");
  return start.find("\nconfig:") != std::string::npos ||
         start.find("\nsteps:") != std::string::npos;
}

int check_scenario(const Arguments& arguments, const Scenario& scenario) {
  const auto checks =
      static_cast<std::size_t>(std::ranges::count_if(scenario.steps, &ScenarioStep::is_check));
  if (arguments.has("--json")) {
    print(Report()
              .flag("ok", true)
              .text("file", "scenario")
              .count("steps", scenario.steps.size())
              .count("checks", checks)
              .real("seconds", seconds_in(scenario.span)));
  } else {
    print_lines({printable(arguments.text("FILE") + " is a valid scenario: " +
                           count_of(scenario.steps.size(), "step") + " with " +
                           count_of(checks, "check") + " on " + scenario.config->layout.name)});
  }
  for (const std::string& warning : scenario.config->warnings) warn(warning);
  for (const ScenarioStep& step : scenario.steps) {
    if (const auto* const reload = std::get_if<ReloadStep>(&step.what);
        reload != nullptr && !reload->config)
      warn(to_string(Place{scenario.file, step.line, step.column}) +
           ": the service will refuse this configuration: " + reload->refusal);
  }
  return 0;
}

int check(const Arguments& arguments) {
  const std::string file = arguments.text("FILE");
  const std::filesystem::path path = find_data("layouts", file);
  const Yaml document =
      Yaml::load(path, is_long_scenario(path) ? longest_scenario : Yaml::usual_limit);
  if (is_scenario(document)) return check_scenario(arguments, read_scenario(document));
  const auto config = is_config(document) ? std::optional(read_config(document)) : std::nullopt;
  const Layout layout = config ? config->layout : read_layout(document);
  const ChipSpec chip = chip_for(layout);
  std::vector<std::string> notes = artwork_of(layout).notes;
  if (chip.profile->is_inferred)
    notes.push_back(
        "The commands, the timing and the map of the RAM of " + chip.name() +
        " are inferred from related chips, as no full datasheet was seen. It only shows frames. "
        "If the wrong segments light, find the wiring with 'segbridge map'.");
  const std::vector<std::string> warnings = config ? config->warnings : std::vector<std::string>();
  for (const std::string& warning : warnings) warn(warning);
  if (arguments.has("--json")) {
    print(report_layout(layout, chip)
              .flag("ok", true)
              .texts("notes", notes)
              .texts("warnings", warnings)
              .text("file", config ? "configuration" : "layout"));
  } else if (config) {
    print_lines({printable(file) +
                 " is a valid configuration: " + count_of(config->dashboard.pages.size(), "page") +
                 " and " + count_of(listed_sources(config->dashboard).size(), "source") + " on " +
                 layout.name});
  } else {
    print_lines({printable(file) + " is a valid layout: " + summarise(layout, chip)});
  }
  if (!arguments.has("--json")) {
    for (const std::string& note : notes) print_lines({printable(note)});
  }
  return 0;
}

}  // namespace

Subcommand check_command() {
  return {
      "check",
      "Validate a layout, a configuration or a scenario",
      {"segbridge check meter.yaml"},
      {{"FILE", "", "A file, or a bundled layout's name", Option::Count::required}, json_option()},
      check};
}

}  // namespace segbridge
