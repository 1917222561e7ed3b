// Runs a scenario: the real service, on a virtual clock and in a simulated world.
#pragma once

#include "tools/workshop/scenario/audience.hpp"
#include "tools/workshop/scenario/scenario.hpp"

namespace segbridge {

struct FailedCheck {
  Place place;
  std::string time;
  std::string what;                ///< What was expected, and what was found.
  std::vector<std::string> glass;  ///< The glass, drawn for a terminal.
  std::vector<Problem> problems;
};

struct SimulationHandlers {
  std::vector<Audience*> audience;
  std::function<void(const FailedCheck&)> failed;
  /// Is told of a request or a reload that the service refused, which a scenario may not intend.
  std::function<void(const Place&, const std::string& why)> refused;
  /// Is told now and then how much of the scenario's span has passed.
  std::function<void(Millis)> progress;
  /// Is handed the service after the last step.
  std::function<void(Service&)> ended;
};

void simulate(const Scenario& scenario, const SimulationHandlers& handlers);

}  // namespace segbridge
