#include "bridge/remote/mqtt/state_topics.hpp"

#include <fmt/core.h>

#include <utility>

#include "bridge/remote/mqtt/discovery.hpp"
#include "bridge/service/status.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// Returns the payload of a target's state topic. A text is cut to 255 characters, which is the
/// most that Home Assistant takes.
std::string state_of(const Service& service, const Target& target) {
  const Presenter& presenter = service.director().presenter();
  // A blank field is sent as a space, as an empty payload would delete the retained message.
  if (is_a<FieldRef>(target) && presenter.value(target).empty()) return " ";
  if (is_a<FieldRef>(target))
    return encode_utf8(
        decode_utf8(service.secrets().masked(presenter.value(target))).substr(0, 255));
  if (is_a<BacklightRef>(target) && service.announcer().news().asleep) return "off";
  // The state is the value that was set. What is lit right now would change with every blink.
  const std::size_t steps = presenter.steps(target);
  if (is_a<BarRef>(target)) return std::to_string(steps);
  if (is_a<BacklightRef>(target) && steps % 100 != 0) return std::to_string(steps) + "%";
  return steps > 0 ? "on" : "off";
}

}  // namespace

StateTopics::StateTopics(Service& service, MqttClient& client, const std::string& topic)
    : service_(service),
      client_(client),
      later_(service.live().loop()),
      changes_(service.announcer().changes().subscribe([this] { publish_changes(); })) {
  const GlassNames& names = service.renderer().names();
  const std::vector<std::string> levels = topic_levels(names.list());
  for (std::size_t index = 0; index < levels.size(); ++index) {
    const Target target = names.targets()[index];
    std::vector<std::string> spellings = texts_of(names.all_names_of(target), slug);
    spellings.front() = levels[index];
    for (const std::string& level : spellings)
      topics_.push_back(
          {.name = fmt::format("{}/{}/state", topic, level),
           .state = [&service, target] { return state_of(service, target); },
           .commands = [&service, target] { return service.announcer().commands_for(target); }});
  }
  const std::vector<std::string> alarms =
      topic_levels(names_in(service.director().dashboard().alarms));
  for (std::size_t index = 0; index < alarms.size(); ++index) {
    const auto setting = [&service, index] {
      return service.director().alarms().states().at(index).setting;
    };
    const std::string own = fmt::format("{}/alarm/{}/", topic, alarms[index]);
    const auto add = [&](const char* key, std::function<std::string()> state) {
      topics_.push_back({.name = own + key + "/state",
                         .state = std::move(state),
                         .credit = 24h,
                         .confirms_alarm = true});
    };
    add("at", [setting] { return time_of(setting()); });
    add("enabled", [setting] { return setting().enabled ? "on" : "off"; });
    add("skip", [setting] { return setting().skips ? "on" : "off"; });
  }
  const auto problems = [&service] {
    Report report;
    report_problems(service.problems(), report);
    return report.json();
  };
  // This topic may run 5 minutes ahead of its limit, so that a problem and its end are both seen
  // soon.
  topics_.push_back({topic + "/problems", problems, 5min});
}

void StateTopics::publish_all() {
  connected_ = true;
  for (Topic& topic : topics_) client_.publish(topic.name, topic.payload = topic.state());
}

void StateTopics::publish_changes(bool awaits_disk) {
  const auto now = Loop::Clock::now();
  auto next = Loop::Clock::time_point::max();
  for (Topic& topic : topics_) {
    const std::uint64_t commands = topic.commands ? topic.commands() : 0;
    const bool commanded = std::exchange(topic.seen_commands, commands) != commands;
    std::string state = topic.state();
    if (state == topic.payload) continue;
    if (!commanded && now < topic.rested - topic.credit) {
      next = std::min(next, topic.rested - topic.credit);
      continue;
    }
    if (const auto saving =
            topic.confirms_alarm && awaits_disk ? service_.secure_alarms() : nullptr;
        saving && saving->failure.empty()) {
      saved_ =
          saving->ended.subscribe([this, saving] { publish_changes(saving->failure.empty()); });
      continue;
    }
    if (!commanded && connected_) topic.rested = std::max(topic.rested, now) + 1min;
    client_.publish(topic.name, topic.payload = std::move(state));
  }
  if (next != Loop::Clock::time_point::max()) later_.at(next, [this] { publish_changes(); });
}

}  // namespace segbridge
