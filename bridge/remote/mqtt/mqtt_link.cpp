#include "bridge/remote/mqtt/mqtt_link.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "bridge/service/request.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// The topic on which Home Assistant announces its start, whatever its discovery prefix is.
const std::string birth_topic = "homeassistant/status";

std::set<std::pair<std::string, Identity>> mqtt_picks(const Appliance& appliance) {
  std::set<std::pair<std::string, Identity>> picks;
  for (const Source& source : appliance.dashboard.sources) {
    if (source.feed && appliance.feeds[*source.feed].is(FeedKind::Way::topic))
      picks.emplace(appliance.feeds[*source.feed].what, source.pick_identity);
  }
  return picks;
}

/// Whether a message is set on the target with that name. `nullopt` stands for the first field.
bool has_message(const Service& service, const std::optional<std::string>& name) {
  const GlassNames& names = service.renderer().names();
  const auto target = names.find(name.value_or(names.list().front()));
  return target && service.director().messages().top(*target) != nullptr;
}

Json text_member(std::string_view name, std::string_view text) {
  return {Json::Type::text, std::string(name), std::string(text)};
}

Json object_of(std::vector<Json> members, std::string name = {}) {
  return {.type = Json::Type::object, .name = std::move(name), .children = std::move(members)};
}

}  // namespace

MqttLink::MqttLink(Service& service, MqttSettings settings, const Appliance& appliance)
    : service_(service), settings_(std::move(settings)) {
  reload(appliance);
  service_.actions().publish_through(
      [this](const std::string& topic, const std::string& payload, bool retain) {
        return is_connected_ && client_->send(topic, payload, retain);
      });
}

void MqttLink::reload(const Appliance& appliance) {
  const std::string discovery = discovery_message(service_, settings_);
  const auto picks = mqtt_picks(appliance);
  const bool same_sources = std::exchange(picks_, picks) == picks;
  const bool same_glass = std::exchange(discovery_, discovery) == discovery;
  if (client_ && same_sources && same_glass) return;
  levels_ = topic_levels(service_.renderer().names().list());
  states_.reset();
  leftovers_.clear();
  is_connected_ = false;
  client_.emplace(
      service_.live().loop(), settings_, settings_.topic + "/status", subscriptions(),
      MqttClient::Handlers{.connected = [this] { connect(); },
                           .lost = [this](const std::string& cause) { lose(cause); },
                           .message = [this](const std::string& topic, const std::string& payload,
                                             bool retained) { take(topic, payload, retained); }});
  states_.emplace(service_, *client_, settings_.topic);
}

std::vector<std::string> MqttLink::subscriptions() const {
  std::set<std::string> topics = {settings_.topic + "/+/set", settings_.topic + "/alarm/+/+/set"};
  for (const Operation& operation : operations()) {
    if (operation.sort == Operation::Sort::changes)
      topics.insert(fmt::format("{}/{}", settings_.topic, operation.name));
  }
  if (!settings_.discovery.empty())
    topics.insert({birth_topic, settings_.discovery + "/status", discovery_topic()});
  for (const auto& [topic, pick] : picks_) topics.insert(topic);
  return {topics.begin(), topics.end()};
}

std::string MqttLink::discovery_topic() const {
  return fmt::format("{}/device/segbridge_{}/config", settings_.discovery, settings_.id);
}

void MqttLink::connect() {
  ++connections_;
  is_connected_ = true;
  steady_.after(std::chrono::seconds(20), [this] {
    short_connections_ = 0;
    service_.set_problem("broker id", {});
  });
  announce();
}

/// Removes the components that `earlier` declares and this service lacks. `earlier` is the
/// discovery message that the broker has retained, from this run or from an earlier one.
void MqttLink::remove_leftovers(const std::string& earlier) {
  std::vector<Leftover> found = leftovers_in(earlier, discovery_);
  if (found.empty()) return;
  client_->send(discovery_topic(), discovery_message(service_, settings_, found), true);
  std::erase_if(found, [](const Leftover& leftover) { return leftover.has_successor; });
  for (const Leftover& gone : found) {
    if (gone.state_topic.starts_with(settings_.topic + "/"))
      client_->send(gone.state_topic, "", true);
  }
  leftovers_ = std::move(found);
  announce();
}

void MqttLink::announce() {
  const bool had_trouble = trouble_.has_value();
  trouble_.reset();
  if (had_trouble) service_.say("the broker is back");
  service_.set_problem("broker", {});
  service_.flush();
  if (!settings_.discovery.empty())
    client_->publish(discovery_topic(), discovery_message(service_, settings_, leftovers_));
  states_->publish_all();
}

void MqttLink::lose(const std::string& cause) {
  const bool was_connected = std::exchange(is_connected_, false);
  // Short connections are counted, as they point to two clients with the same id. The broker drops
  // each when the other connects, and each then reconnects.
  short_connections_ = was_connected && steady_.pending() ? short_connections_ + 1 : 0;
  steady_.cancel();
  if (short_connections_ >= 3)
    service_.report("broker id",
                    {"MQTT id " + quote(settings_.id, 64),
                     "the broker keeps dropping the connection, most likely because another "
                     "display has the same id; give each its own 'id' under 'mqtt'"});
  if (short_connections_ == 0) service_.set_problem("broker id", {});
  if (trouble_ == cause) return;
  trouble_ = cause;
  const Problem problem{fmt::format("broker {}:{}", settings_.host, settings_.port),
                        cause.substr(0, cause.find_last_not_of('.') + 1)};
  service_.say(fmt::format("{}: {}; trying again", problem.what, problem.why));
  service_.set_problem("broker", problem);
  service_.feeds().lose_broker(connections_ > 0 ? ""
                                                : "there has been no connection to the broker yet");
}

void MqttLink::take(const std::string& topic, const std::string& payload, bool retained) {
  try {
    const bool fits = payload.size() <= longest_request;
    const bool own = topic.starts_with(settings_.topic + "/");
    const bool published =
        (own && (topic.ends_with("/state") || topic == settings_.topic + "/problems" ||
                 topic == settings_.topic + "/status")) ||
        topic == discovery_topic();
    service_.as_one_change([&] {
      service_.feeds().take_payload(topic,
                                    fits ? std::optional<std::string_view>(payload) : std::nullopt,
                                    retained, published);
    });
    if (!fits && own) throw InputError("a payload holds at most 64 KiB");
    if ((topic == birth_topic || topic == settings_.discovery + "/status") && payload == "online")
      announce();
    if (topic == discovery_topic() && retained) remove_leftovers(payload);
    if (own) obey(topic.substr(settings_.topic.size() + 1), payload, retained);
  } catch (const InputError& error) {
    service_.say("MQTT topic " + quote(topic) + ": " + error.what());
  }
}

/// Whether a command should be obeyed. A broker repeats its retained messages on each connection,
/// so a retained one counts only if it has not been heard before.
bool MqttLink::is_news(const std::string& topic, const std::string& payload, bool retained) {
  constexpr std::size_t most_remembered = 4096;
  const std::size_t hash = std::hash<std::string>()(topic + '\n' + payload);
  const bool heard = heard_.contains(hash);
  forgetful_ = forgetful_ || heard_.size() == most_remembered;
  if (!forgetful_) heard_.insert(hash);
  return !retained || !heard;
}

void MqttLink::ask(const std::string& op, Json request) {
  const Answer result = answer_json(service_, std::move(request), op);
  if (!result.error.empty()) throw InputError(result.error);
}

/// `topic` is `alarm/NAME/KEY/set`, where KEY is one of the request's, such as `at`.
void MqttLink::set_alarm(const std::string& topic, std::string_view payload) {
  const std::vector<std::string_view> parts = split(topic, "/");
  if (parts.size() != 4) return;
  const std::vector<std::string> names = names_in(service_.director().dashboard().alarms);
  ask("alarm",
      object_of(
          {text_member("name",
                       names.empty() ? "" : names[choose("alarm", parts[1], topic_levels(names))]),
           text_member(parts[2], payload)}));
}

void MqttLink::set_values(Json request, bool retained) {
  const auto has = [&](std::string_view key) {
    return request.find(key) != nullptr && request.find(key)->type != Json::Type::null;
  };
  if (retained && (has("for") || has("beep"))) return;
  // On the first connection, or once there were too many commands to remember, a retained value may
  // be old. It then does not replace a value that is already set.
  if (retained && (connections_ == 1 || forgetful_)) {
    for (Json& member : request.children) {
      if (member.name != "values") continue;
      std::erase_if(member.children,
                    [&](const Json& old) { return has_message(service_, old.name); });
    }
    if (has("value") && has_message(service_, std::nullopt)) {
      if (!has("values")) return;
      std::erase_if(request.children, [](const Json& member) { return member.name == "value"; });
    }
  }
  ask("set", std::move(request));
}

/// Carries out a command. `topic` is the part below the display's own topic. A retained request
/// other than `set`, such as a press, is ignored, as it would come again with each connection.
void MqttLink::obey(const std::string& topic, const std::string& payload, bool retained) {
  const std::string level = topic.substr(0, topic.find('/'));
  const std::string_view text = trim(payload);
  const auto operation = std::ranges::find(operations(), topic, &Operation::name);
  if (operation != operations().end() && operation->sort == Operation::Sort::changes &&
      topic != "set" && !retained && (topic == "clear" || !text.empty())) {
    const bool is_word = !operation->word_key.empty() && !text.starts_with('{');
    ask(topic, is_word ? object_of({text_member(operation->word_key, text)})
                       : parse_json(text.empty() ? "{}" : text));
  }
  if (level == "alarm" && topic.ends_with("/set") && !retained && !text.empty())
    set_alarm(topic, text);
  if ((topic != "set" && topic != level + "/set") || !is_news(topic, payload, retained)) return;

  // An empty payload is also how a retained message is deleted, so it never sets a value.
  const std::string value = payload.substr(0, payload.find_last_not_of("\r\n") + 1);
  if (topic == "set") {
    if (!value.empty())
      set_values(text.starts_with('{') ? parse_json(text)
                                       : object_of({text_member(operation->word_key, value)}),
                 retained);
    return;
  }
  const auto target = static_cast<std::size_t>(std::ranges::find(levels_, level) - levels_.begin());
  const std::string name =
      target < levels_.size() ? service_.renderer().names().list()[target] : level;
  if (!value.empty())
    return set_values(object_of({object_of({text_member(name, value)}, "values")}), retained);
  ask("clear",
      object_of(
          {{.type = Json::Type::list, .name = "names", .children = {text_member("", name)}}}));
}

}  // namespace segbridge
