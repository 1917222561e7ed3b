#include "tools/workshop/scenario/read_scenario.hpp"

#include "bridge/daemon/state_format.hpp"
#include "renderer/file/data_files.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/reading/local_time.hpp"
#include "tools/workshop/scenario/read_steps.hpp"
#include "tools/workshop/scenario/scenario_time.hpp"

namespace segbridge {
namespace {

std::optional<SavedState> read_first_state(const Keys& keys) {
  const auto text = keys.find("state");
  const auto file = keys.find("state_file");
  if (text && file) file->fail("give either 'state' or 'state_file'");
  if (text) {
    const std::string json = text->text("the text of a state file, in quotes", longest_scenario);
    return text->blaming([&] { return parse_state(json); });
  }
  if (!file) return std::nullopt;
  const std::string path = file->path("a state file");
  return file->blaming([&] { return parse_state(read_text(path, 64U << 20U)); });
}

}  // namespace

Scenario read_scenario(const Yaml& document) {
  refuse_other_format(document, 1);
  if (!is_scenario(document) && is_config(document))
    document.fail(
        "this is a configuration; run it with 'simulate --config', or name it in a scenario");
  const Keys keys(document, {"format", "config", "timezone", "start", "steps", "layout",
                             "backlight", "state", "state_file", "synchronised", "recorded"});
  keys.require("format", "1");
  Scenario scenario{.file = document.place().file};
  Configurations configurations(scenario.folders, document);
  if (const auto zone = keys.find("timezone"))
    configurations.time_zone = zone->parsed("a time zone", check_time_zone);
  if (const auto layout = keys.find("layout")) {
    const std::string name = layout->text("a layout's name or file");
    configurations.settled.layout =
        load_layout(layout->blaming([&] { return find_data("layouts", name, layout->folder()); }));
  }
  if (const auto backlight = keys.find("backlight"))
    configurations.settled.has_backlight = backlight->flag();
  const Configuration first =
      configurations.read(configurations.document_of(keys.require("config", "alarm-clock.yaml")));
  scenario.config = first.config;
  use_time_zone(first.config->time_zone);
  scenario.start =
      keys.require("start", "2027-01-03 22:00").parsed("a date and a time", parse_date_and_time);
  if (const auto synchronised = keys.find("synchronised"))
    scenario.is_synchronised = synchronised->flag();
  if (const auto recorded = keys.find("recorded")) scenario.is_recorded = recorded->flag();
  scenario.state = read_first_state(keys);
  if (const auto steps = keys.find("steps")) read_steps(*steps, configurations, first, scenario);
  return scenario;
}

bool is_scenario(const Yaml& document) {
  return document.is_map() &&
         std::ranges::any_of(document.entries("keys and values"), [](const Yaml::Entry& entry) {
           return find_choice(entry.key.text("a key"), {"config", "start", "steps"}).has_value();
         });
}

Scenario scenario_for(const Yaml& config, const std::string& time_zone) {
  if (is_scenario(config))
    config.fail("this is a scenario; give it to 'simulate' without --config");
  Scenario scenario{.file = config.place().file};
  Configurations configurations(scenario.folders, config);
  configurations.time_zone = time_zone;
  scenario.config = configurations.read(config).config;
  use_time_zone(scenario.config->time_zone);
  return scenario;
}

}  // namespace segbridge
