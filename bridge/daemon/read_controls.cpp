#include "bridge/daemon/read_controls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/chip/chip_spec.hpp"
#include "bridge/daemon/read_contact.hpp"
#include "bridge/daemon/read_network.hpp"
#include "renderer/expression/memory.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t most_controls = 64;

std::string read_control_name(const Yaml& value, const std::vector<std::string>& taken) {
  std::string name(trim(value.text("a name", 64)));
  if (name.empty() || name != printable(name)) value.expected("a name");
  if (find_choice(name, taken)) value.fail(quote(name) + " is given twice");
  return name;
}

unsigned read_days(const Yaml& value) {
  unsigned days = 0;
  for (const Yaml& day : value.items("days, as in [mon, tue]"))
    days |= day.parsed("the name of a day", parse_day);
  return days;
}

void require_sound(const Yaml& value, const Config& config, std::string_view purpose) {
  try {
    // A package without the pins still shows an alarm, and the daemon says that it is silent.
    if (!config.buzzer) ChipSpec{chip_for(config.layout).profile}.require(feature::beep, purpose);
  } catch (const InputError& error) {
    value.fail(error.what() +
               std::string("; 'buzzer: GPIO13' names a buzzer on a line of its own"));
  }
}

void read_alarm(const Yaml& value, Config& config) {
  const Keys keys(value, {"at", "name", "days", "for", "beep", "snooze", "enabled"});
  std::vector<Alarm>& alarms = config.dashboard.alarms;
  Alarm alarm{fmt::format("alarm{}", alarms.size() + 1)};
  // One with a name may be meant for a rule alone.
  if (!keys.find("name") || keys.find("beep")) require_sound(value, config, "sound an alarm");
  if (const auto name = keys.find("name")) alarm.name = read_control_name(*name, names_in(alarms));
  while (find_choice(alarm.name, names_in(alarms))) alarm.name += '_';
  alarm.configured.minute =
      keys.require("at", "\"7:00\"").parsed("a time of day", parse_time_of_day);
  if (const auto days = keys.find("days")) alarm.configured.days = read_days(*days);
  if (const auto enabled = keys.find("enabled")) alarm.configured.enabled = enabled->flag();
  if (const auto duration = keys.find("for"))
    alarm.duration = duration->parsed("a time", parse_duration);
  if (const auto snooze = keys.find("snooze"))
    alarm.snooze = snooze->parsed("a time", parse_duration);
  const auto beep = keys.find("beep");
  BeepPattern& pattern = config.alarm_beeps.emplace_back(beep ? beep->parsed("a beep", parse_beep)
                                                              : parse_beep("80,60,80,60,80,640"));
  if (pattern.steps.size() % 2 == 1) pattern.steps.emplace_back(500);
  pattern.repeat_for = alarm.duration;
  alarms.push_back(std::move(alarm));
}

int parse_shift(std::string_view text) {
  const bool earlier = text.starts_with('-');
  const Millis shift = parse_duration(text.substr(earlier || text.starts_with('+') ? 1 : 0));
  if (shift % 1min != 0ms)
    throw InputError("expected whole minutes, such as 5m or -1h, not " + quote(text));
  return static_cast<int>(shift % 24h / 1min) * (earlier ? -1 : 1);
}

class ActionReader {
 public:
  ActionReader(const GlassNames& names, SourceReader& sources, const Config& config)
      : names_(names), sources_(sources), config_(config) {}

  Actions read_all(const std::optional<Yaml>& value) {
    if (!value) return {};
    return list_of<Action>(
        value->is_list() ? value->items("actions", most_controls) : std::vector{*value},
        [&](const Yaml& action) { return read(action); });
  }

 private:
  Action read(const Yaml& value) {
    if (!value.is_map()) return value.named("action", verb_names);
    const Keys keys(value, {"page", "set", "alarm", "beep", "command", "publish"});
    const auto entries = value.entries("an action", true);
    if (entries.size() != 1)
      value.fail("an action has one key; put several in a list, as in [{beep: 50}, next]");
    if (const auto page = keys.find("page"))
      return ShowPage{page->parsed("a page's name", [&](const std::string& name) {
        return page_named(config_.dashboard, name);
      })};
    if (const auto set = keys.find("set")) return read_set(*set);
    if (const auto alarm = keys.find("alarm")) return read_change(*alarm);
    if (const auto command = keys.find("command"))
      return RunCommand{read_command(*command), config_.time_zone};
    if (const auto publish = keys.find("publish")) return read_publish(*publish);
    const auto beep = keys.find("beep");
    if (!beep) entries.front().value.expected("what the action needs");
    require_sound(*beep, config_, "beep");
    return beep->parsed("a beep", parse_beep);
  }

  /// A variable goes by the name that clients use, or by the name of its source.
  std::string read_variable(const Yaml& key) const {
    std::string name = key.text("a name");
    std::vector<std::string> variables;
    for (const Source& source : config_.dashboard.sources) {
      if (!source.feed || !config_.feeds[*source.feed].is(FeedKind::Way::variable)) continue;
      variables.push_back(config_.feeds[*source.feed].what);
      if (source.name == name) return variables.back();
    }
    if (find_choice(name, variables) || names_.find(name)) return name;
    key.fail("there is no variable " + quote(name) + "; " +
             (variables.empty() ? "give it under 'sources', as in {client: NAME, initial: 0}"
                                : suggest(name, variables)));
  }

  SetValues read_set(const Yaml& value) {
    SetValues set;
    for (const auto& [key, expression] :
         value.entries("names and expressions, as in {mode: 1 - mode}"))
      set.values.emplace_back(read_variable(key), sources_.read_expression(expression));
    return set;
  }

  ChangeAlarm read_change(const Yaml& value) const {
    const Keys keys(value, {"name", "shift", "enabled", "at", "days"});
    ChangeAlarm change{
        keys.require("name", "work").parsed("an alarm's name", [&](const std::string& name) {
          return alarm_named(config_.dashboard, name);
        })};
    if (const auto at = keys.find("at"))
      change.minute = at->parsed("a time of day", parse_time_of_day);
    if (const auto shift = keys.find("shift"))
      change.shift_minutes = shift->parsed("a time", parse_shift);
    if (const auto days = keys.find("days")) change.days = read_days(*days);
    const auto enabled = keys.find("enabled");
    change.toggles = enabled && lower_case(enabled->text("true, false or toggle")) == "toggle";
    if (enabled && !change.toggles) change.enabled = enabled->flag();
    return change;
  }

  Publish read_publish(const Yaml& value) {
    if (!config_.mqtt) value.fail("there is no broker; add 'mqtt: {host: ...}' at the top level");
    const Keys keys(value, {"topic", "payload", "expr", "retain"});
    Publish message{read_topic(keys.require("topic", "home/light/set"))};
    if (const auto payload = keys.find("payload")) {
      message.payload = payload->text("a payload, with any JSON in quotes");
      sources_.warn_of_template(*payload);
    }
    if (const auto expression = keys.find("expr")) {
      if (keys.find("payload")) expression->fail("give either 'payload' or 'expr'");
      message.source = sources_.read_expression(*expression);
    }
    if (const auto retain = keys.find("retain")) message.retain = retain->flag();
    return message;
  }

  const GlassNames& names_;
  SourceReader& sources_;
  const Config& config_;
};

Rule read_rule(const Yaml& value, ActionReader& actions, SourceReader& sources) {
  const Keys keys(value, {"when", "every", "do"});
  Rule rule{.actions = actions.read_all(keys.require("do", "next"))};
  if (const auto every = keys.find("every"))
    rule.every = std::max(every->parsed("a time", parse_duration), Millis(10));
  if (rule.every && !keys.find("when")) return rule;
  const std::size_t when = sources.read_expression(keys.require("when", "door == \"open\""));
  sources.watch(when);
  static constexpr Function rises{"rises", 1, 1, count_rises, Function::Sort::remembers};
  rule.when = rule.every ? when : sources.list().add({.expression = call(rises, {value_of(when)})});
  return rule;
}

}  // namespace

void read_alarms(const Keys& keys, Config& config) {
  if (const auto buzzer = keys.find("buzzer"))
    config.buzzer = buzzer->parsed("a line", [](const std::string& text) {
      return lower_case(text) == "sim" ? LineSpec{} : parse_line_spec(text, "buzzer");
    });
  if (const auto alarms = keys.find("alarms")) {
    for (const Yaml& alarm : alarms->items("a list of alarms", most_controls))
      read_alarm(alarm.about("alarm"), config);
  }
  if (config.dashboard.alarms.empty()) return;
  SourceList list(config);
  config.dashboard.alarm_feed = list.add_feed(alarms_feed());
  list.add(
      {.feed = config.dashboard.alarm_feed, .pick = {.takes_tree = true}, .may_be_silent = true});
}

void read_controls(const Keys& keys, const GlassNames& names, SourceReader& sources,
                   Config& config) {
  ActionReader actions(names, sources, config);
  if (const auto buttons = keys.find("buttons")) {
    for (const auto& [key, value] :
         buttons->entries("names and buttons, as in {top: {gpio: GPIO17, press: next}}")) {
      if (config.buttons.size() == most_controls)
        key.fail(fmt::format("a configuration has at most {} buttons", most_controls));
      const std::string name = read_control_name(key, names_in(config.buttons));
      std::vector<std::string> known = contact_keys();
      known.insert(known.end(), {"press", "hold"});
      const Keys own(value.about("button " + name), known);
      Button button{name, read_contact(own), actions.read_all(own.find("press")),
                    actions.read_all(own.find("hold"))};
      config.buttons.push_back(std::move(button));
    }
  }
  if (const auto rules = keys.find("rules")) {
    for (const Yaml& rule : rules->items("a list of rules, each as '- {when: ..., do: ...}'", 256))
      config.rules.push_back(
          read_rule(rule.about(fmt::format("rule {}", config.rules.size() + 1)), actions, sources));
  }
}

}  // namespace segbridge
