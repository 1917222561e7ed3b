// Reads a scenario, format 1, with the configurations that it names.
#pragma once

#include "renderer/file/yaml.hpp"
#include "tools/workshop/scenario/scenario.hpp"

namespace segbridge {

/// Throws InputError, with the line and the column, for all that can be found wrong before a run.
/// It leaves the process in one of the scenario's time zones.
Scenario read_scenario(const Yaml& document);

/// Whether the document is meant as a scenario, and not as a configuration or a layout.
bool is_scenario(const Yaml& document);

/// A scenario without steps or a start, for the configuration in that document. `time_zone` counts
/// if the configuration names none.
Scenario scenario_for(const Yaml& config, const std::string& time_zone);

}  // namespace segbridge
