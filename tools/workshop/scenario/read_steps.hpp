// Reads the steps of a scenario.
#pragma once

#include "tools/workshop/scenario/configurations.hpp"
#include "tools/workshop/scenario/scenario.hpp"

namespace segbridge {

/// Adds the steps and their span to the scenario, which must have its start. Each step is checked
/// against the clock and the configuration as they will be by then.
void read_steps(const Yaml& steps, Configurations& configurations, const Configuration& first,
                Scenario& scenario);

}  // namespace segbridge
