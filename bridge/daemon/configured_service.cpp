#include "bridge/daemon/configured_service.hpp"

#include <algorithm>

namespace segbridge {

ConfiguredService::ConfiguredService(LivePanel& live, const Config& config,
                                     Surroundings surroundings)
    : surroundings_(surroundings),
      service_(live, surroundings.world, config, surroundings.witness),
      next_look_at_clock_(live.loop()) {}

void ConfiguredService::start(const Config& config) {
  if (surroundings_.store != nullptr && !surroundings_.once)
    keeper_.emplace(service_, surroundings_.world, *surroundings_.store);
  if (surroundings_.store == nullptr && !surroundings_.once)
    scenes_ = service_.scenes().subscribe([this] { report_unsaved_alarms(); });
  review(config);
  surroundings_.once ? service_.show_once() : service_.start();
}

void ConfiguredService::reload(const Config& config, std::unique_ptr<Renderer> glass) {
  service_.reload(config, std::move(glass));
  service_.set_problem("reload", {});
  review(config);
}

void ConfiguredService::refuse_reload(const std::string& cause) {
  const std::string why = cause + "; the old configuration stays";
  service_.set_problem("reload", {"configuration", why});
  service_.live().reply(service_.secrets().masked(why));
}

void ConfiguredService::finish() {
  if (keeper_) keeper_->finish();
}

/// Reports the configuration's warnings, and whatever it asks for that this run cannot provide.
void ConfiguredService::review(const Config& config) {
  const Dashboard& dashboard = config.dashboard;
  LivePanel& live = service_.live();
  for (const std::string& warning : config.warnings) live.say(warning);
  const bool is_mute =
      !live.can_beep() && !surroundings_.once &&
      std::ranges::any_of(config.alarm_beeps, [](const auto& beep) { return beep.has_value(); });
  service_.report("silent alarms",
                  {"buzzer", is_mute ? "the alarms are silent, as " + live.panel().chip().name() +
                                           " has no buzzer pins; name one with 'buzzer: GPIO13', "
                                           "or give each alarm 'beep: off'"
                                     : ""});
  const bool forgets =
      surroundings_.store == nullptr && std::ranges::any_of(config.feeds, &FeedSpec::remember);
  service_.report(
      "remember",
      {"state file", forgets ? "'remember' needs one; give 'state' or --state, and restart" : ""});
  clock_matters_ = !config.trusts_clock && !surroundings_.once &&
                   (dashboard.sleep || !dashboard.alarms.empty() ||
                    std::ranges::any_of(dashboard.sources, &Source::reads_clock));
  look_at_clock();
}

/// Reports an alarm that was changed while there is no state file. A restart would bring back its
/// configured time, or a ring that was skipped.
void ConfiguredService::report_unsaved_alarms() {
  const std::vector<AlarmState>& alarms = service_.director().alarms().states();
  const auto lost = std::ranges::find_if(
      alarms, [](const AlarmState& state) { return state.setting != state.alarm.configured; });
  service_.report(
      "unsaved alarms",
      {"state file", lost == alarms.end()
                         ? ""
                         : "there is none, so a restart will undo the change of the alarm " +
                               quote(lost->alarm.name, 64) +
                               "; give 'state' or --state, and restart"});
}

/// The check repeats only until the clock has been set for the first time.
void ConfiguredService::look_at_clock() {
  const bool doubted = clock_matters_ && surroundings_.world.awaits_time_service();
  service_.director().doubt_clock(doubted);
  service_.report(
      "clock",
      {"clock", doubted
                    ? "the time service has not synchronised it yet, so it may be wrong; with an "
                      "RTC or no network, give 'trust_clock: true'"
                    : ""});
  next_look_at_clock_.cancel();
  if (doubted) next_look_at_clock_.after(std::chrono::seconds(2), [this] { look_at_clock(); });
}

}  // namespace segbridge
