// What the service shows and sounds over time, and where its readings come from.
#pragma once

#include "bridge/panel/beep_pattern.hpp"
#include "bridge/service/action.hpp"
#include "bridge/source/feed_spec.hpp"
#include "bridge/source/home_assistant/settings.hpp"
#include "renderer/page/dashboard.hpp"

namespace segbridge {

struct Appliance {
  std::string time_zone;
  Dashboard dashboard;
  std::vector<FeedSpec> feeds;  ///< One for each of the dashboard's feeds.
  /// One for each of the dashboard's alarms. A silent alarm has `nullopt`.
  std::vector<std::optional<BeepPattern>> alarm_beeps;
  std::vector<Actions> alarm_actions;  ///< What each alarm does when it starts to ring.
  std::optional<LineSpec> buzzer;
  std::optional<HomeAssistantSettings> home_assistant;
  std::vector<Button> buttons;
  std::vector<Rule> rules;
  std::vector<std::string> secrets;  ///< The tokens and passwords, which no recording may hold.
};

}  // namespace segbridge
