#include "bridge/remote/mqtt/discovery.hpp"

#include <algorithm>
#include <set>

#include "renderer/file/json.hpp"
#include "renderer/file/report.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

Report component(const std::string& platform, const std::string& name) {
  return Report().text("platform", platform).text("name", name);
}

/// Makes a component that has the topics `set` and `state` below `topic`.
Report settable(const std::string& platform, const std::string& name, const std::string& topic) {
  Report entity = component(platform, name);
  entity.text("command_topic", topic + "/set").text("state_topic", topic + "/state");
  return platform == "switch" ? entity.text("payload_on", "on").text("payload_off", "off") : entity;
}

Report pressable(const std::string& name, const std::string& topic, const Report& request) {
  return component("button", name)
      .text("command_topic", topic)
      .text("payload_press", request.json());
}

Report component_for(const Target& target, const Renderer& renderer, const std::string& topic) {
  const std::string name = renderer.names().name_of(target);
  switch (takes(target)) {
    // A blank field's state is sent as a space, which the template trims off.
    case Takes::text:
      return settable("text", name, topic).text("value_template", "{{ value | trim }}");
    // Icons start disabled, as a glass may have dozens, which would bury the entities that people
    // use.
    case Takes::on_or_off: return settable("switch", name, topic).flag("enabled_by_default", false);
    case Takes::steps:
      return settable("number", name, topic).count("min", 0).count("max", renderer.size_of(target));
    case Takes::brightness: break;
  }
  // The brightness is sent with a per cent sign, since a bare 1 would mean on.
  return settable("light", name, topic)
      .text("schema", "template")
      .text("command_on_template",
            "{% if brightness is defined %}{{ [1, (brightness / 2.55) | round | int] | max }}%{% "
            "else %}on{% endif %}")
      .text("command_off_template", "off")
      .text("state_template", "{{ 'off' if value == 'off' else 'on' }}")
      .text("brightness_template",
            "{{ 255 if value == 'on' else ((value.rstrip('%') | int(0)) * 2.55) | round | int }}");
}

using AddComponent = std::function<void(std::string key, Report component)>;

void add_controls(const Service& service, const std::string& topic, const AddComponent& add) {
  for (const Button& button : service.controls().buttons()) {
    const Report request = Report().text("button", button.name);
    add("press_" + slug(button.name), pressable(button.name, topic + "/press", request));
    if (!button.hold.empty())
      add("hold_" + slug(button.name),
          pressable("Hold " + button.name, topic + "/press", Report(request).flag("hold", true)));
    if (!button.double_press.empty())
      add("double_" + slug(button.name),
          pressable("Press " + button.name + " twice", topic + "/press",
                    Report(request).flag("double", true)));
  }
  const std::vector<std::string> alarms = names_in(service.director().dashboard().alarms);
  const std::vector<std::string> levels = topic_levels(alarms);
  for (std::size_t index = 0; index < alarms.size(); ++index) {
    const std::string own = topic + "/alarm/" + levels[index];
    add("alarm_" + levels[index] + "_at",
        settable("text", "Alarm " + alarms[index] + " time", own + "/at")
            .text("pattern", "^([01]?[0-9]|2[0-3]):[0-5][0-9]$"));
    add("alarm_" + levels[index], settable("switch", "Alarm " + alarms[index], own + "/enabled"));
    add("alarm_" + levels[index] + "_skip",
        settable("switch", "Alarm " + alarms[index] + " skip next", own + "/skip"));
  }
  if (alarms.empty()) return;
  add("snooze", pressable("Snooze", topic + "/do", Report().text("action", "snooze")));
  add("stop", pressable("Stop the alarm", topic + "/do", Report().text("action", "stop")));
}

}  // namespace

std::vector<std::string> topic_levels(const std::vector<std::string>& names) {
  // All the names are reserved first, so that a name which is already a valid level keeps it.
  std::set<std::string> taken(names.begin(), names.end());
  std::vector<std::string> levels;
  for (const std::string& name : names) {
    std::string level = slug(name);
    for (int number = 2; level != name && !taken.insert(level).second; ++number)
      level = slug(name) + "-" + std::to_string(number);
    levels.push_back(level);
  }
  return levels;
}

std::string discovery_message(const Service& service, const MqttSettings& settings,
                              const std::vector<Leftover>& leftovers) {
  const std::string id = "segbridge_" + settings.id;
  const Renderer& renderer = service.renderer();
  Report components;
  // A leftover must be removed explicitly, as Home Assistant keeps a component that is merely left
  // out. The removals come first, because it stops reading a message at the first component that it
  // is still busy with.
  for (const Leftover& leftover : leftovers)
    components.object(leftover.key, Report().text("platform", leftover.platform));
  std::set<std::string> keys;
  const auto add = [&](std::string key, Report entity) {
    while (!keys.insert(key).second) key += '_';
    // If the key has changed its platform, the new component comes with the next message.
    if (std::ranges::count(leftovers, key, &Leftover::key) > 0) return;
    components.object(key, entity.text("unique_id", id + "_" + key));
  };
  const std::vector<std::string> levels = topic_levels(renderer.names().list());
  for (std::size_t index = 0; index < levels.size(); ++index) {
    const Target& target = renderer.names().targets()[index];
    // The key comes from an icon's alias if it has one, so that a renamed icon stays the same
    // entity.
    const std::vector<std::string> names = renderer.names().all_names_of(target);
    add(names.size() > 1 ? slug(names.back()) : levels[index],
        component_for(target, renderer, settings.topic + "/" + levels[index]));
  }
  add("clear", pressable("Back to the pages", settings.topic + "/clear", Report()));
  add("problems", component("binary_sensor", "Problems")
                      .text("device_class", "problem")
                      .text("entity_category", "diagnostic")
                      .text("state_topic", settings.topic + "/problems")
                      .text("value_template", "{{ 'ON' if value_json.problems else 'OFF' }}")
                      .text("json_attributes_topic", settings.topic + "/problems"));
  add_controls(service, settings.topic, add);

  Report message;
  message.object("device", Report()
                               .texts("identifiers", {id})
                               .text("name", settings.id + " display")
                               .text("model", renderer.layout().name)
                               .text("sw_version", SEGBRIDGE_VERSION));
  message.object("origin",
                 Report().text("name", "segbridge").text("sw_version", SEGBRIDGE_VERSION));
  return message.text("availability_topic", settings.topic + "/status")
      .object("components", components)
      .json();
}

std::vector<Leftover> leftovers_in(const std::string& earlier, const std::string& current) {
  const auto text_in = [](const Json& entity, std::string_view key) {
    return entity.find(key) != nullptr ? entity.find(key)->text : "";
  };
  const Payload before(earlier);
  const Json* const components = before.json() ? before.json()->find("components") : nullptr;
  if (components == nullptr) return {};
  const Json now = parse_json(current);
  std::vector<Leftover> leftovers;
  for (const Json& old : components->children) {
    const Json* const same_key = now.find("components")->find(old.name);
    const std::string platform = text_in(old, "platform");
    if (old.children.size() > 1 && !platform.empty() &&
        (same_key == nullptr || text_in(*same_key, "platform") != platform))
      leftovers.push_back({old.name, platform, text_in(old, "state_topic"), same_key != nullptr});
  }
  return leftovers;
}

}  // namespace segbridge
