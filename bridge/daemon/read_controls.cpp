#include "bridge/daemon/read_controls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/daemon/read_actions.hpp"
#include "bridge/daemon/read_contact.hpp"
#include "renderer/expression/memory.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

std::string read_control_name(const Yaml& value, const std::vector<std::string>& taken) {
  std::string name(trim(value.text("a name", 64)));
  if (name.empty() || name != printable(name)) value.expected("a name");
  if (find_choice(name, taken)) value.fail(quote(name) + " is given twice");
  return name;
}

Keys keys_of_alarm(const Yaml& value) {
  return {value,
          {"at", "name", "days", "for", "beep", "snooze", "enabled", "skip", "once", "when", "do"}};
}

std::optional<BeepPattern> read_alarm_beep(const std::optional<Yaml>& beep, Millis duration) {
  if (beep && find_choice(beep->text("a beep, or off"), {"off", "false", "no", "none"}))
    return std::nullopt;
  BeepPattern pattern =
      beep ? beep->parsed("a beep", parse_beep) : parse_beep("80,60,80,60,80,640");
  if (pattern.steps.size() % 2 == 1) pattern.steps.emplace_back(500);
  pattern.repeat_for = duration;
  return pattern;
}

void read_alarm(const Yaml& value, Config& config) {
  const Keys keys = keys_of_alarm(value);
  std::vector<Alarm>& alarms = config.dashboard.alarms;
  Alarm alarm{fmt::format("alarm{}", alarms.size() + 1)};
  if (const auto name = keys.find("name")) alarm.name = read_control_name(*name, names_in(alarms));
  while (find_choice(alarm.name, names_in(alarms))) alarm.name += '_';
  AlarmSetting& setting = alarm.configured;
  setting.minute = keys.require("at", "\"7:00\"").parsed("a time of day", parse_time_of_day);
  if (const auto days = keys.find("days")) setting.days = read_days(*days);
  if (const auto enabled = keys.find("enabled")) setting.enabled = enabled->flag();
  if (const auto skip = keys.find("skip")) setting.skips = skip->flag() && setting.enabled;
  if (const auto once = keys.find("once")) setting.once = once->flag();
  if (const auto duration = keys.find("for"))
    alarm.duration = duration->parsed("a time", parse_duration);
  if (const auto snooze = keys.find("snooze")) {
    alarm.snooze = snooze->parsed("a time", parse_duration);
    if (const auto bare = parse_integer(snooze->text("a time")); bare && *bare <= 30)
      config.warnings.push_back(
          snooze->warning(fmt::format("this is {0} seconds; for minutes, write {0}m", *bare)));
  }
  config.alarm_beeps.push_back(read_alarm_beep(keys.find("beep"), alarm.duration));
  // An alarm that beeps needs a buzzer. An alarm with a name and no `beep` key loads without one,
  // as it may be meant only for a rule. The service then reports that it is silent.
  if (config.alarm_beeps.back() && (!keys.find("name") || keys.find("beep")))
    require_sound(value, config, "sound an alarm", ", and 'beep: off' makes the alarm silent");
  alarms.push_back(std::move(alarm));
}

/// Reads the keys of an alarm that may name sources and pages.
void read_alarm_logic(const Keys& keys, ActionReader& actions, SourceReader& sources,
                      Config& config) {
  if (const auto when = keys.find("when")) {
    const std::size_t source = sources.read_expression(*when);
    config.dashboard.alarms[config.alarm_actions.size()].when = source;
    sources.watch(source);
  }
  config.alarm_actions.push_back(actions.read_all(keys.find("do")));
}

Rule read_rule(const Yaml& value, const std::string& what, ActionReader& actions,
               SourceReader& sources) {
  const Keys keys(value.about(what), {"when", "every", "do"});
  Rule rule{.what = what, .actions = actions.read_all(keys.require("do", "next"))};
  if (const auto every = keys.find("every"))
    rule.every = std::max(every->parsed("a time", parse_duration), Millis(10));
  if (rule.every && !keys.find("when")) return rule;
  const std::size_t when = sources.read_expression(keys.require("when", "door == \"open\""));
  sources.watch(when);
  static constexpr Function rises{"rises", 1, 1, count_rises, Function::Sort::remembers};
  rule.when = rule.every ? when : sources.list().add({.expression = call(rises, {value_of(when)})});
  return rule;
}

/// Names the buzzer or the button that already uses the contact's line. Returns an empty text if
/// the line is free.
std::string holder_of_line(const ContactSpec& contact, const Config& config) {
  const auto* const line = std::get_if<LineSpec>(&contact);
  const auto is_same = [&](const LineSpec* other) {
    return line != nullptr && other != nullptr && line->line == other->line &&
           (line->chip == other->chip || !parse_integer(line->line));
  };
  for (const Button& other : config.buttons) {
    if (is_same(std::get_if<LineSpec>(&other.contact)))
      return "the button " + quote(other.name, 64);
  }
  return config.buzzer && is_same(&*config.buzzer) ? "the buzzer" : "";
}

void read_button(const Yaml& key, const Yaml& value, ActionReader& actions, Config& config) {
  if (config.buttons.size() == most_controls)
    key.fail(fmt::format("a configuration has at most {} buttons", most_controls));
  const std::string name = read_control_name(key, names_in(config.buttons));
  std::vector<std::string> known = contact_keys();
  known.insert(known.end(), {"press", "hold", "double", "release", "repeat"});
  const Keys keys(value.about("button " + name), known);
  Button button{.name = name,
                .contact = read_contact(keys),
                .press = actions.read_all(keys.find("press")),
                .hold = actions.read_all(keys.find("hold")),
                .double_press = actions.read_all(keys.find("double")),
                .release = actions.read_all(keys.find("release"))};
  if (const auto repeat = keys.find("repeat")) button.repeats = repeat->flag();
  if (button.repeats) keys.require("press", "next");
  if (const auto hold = keys.find("hold"); hold && button.repeats)
    hold->fail("a button with 'repeat' has no 'hold', as holding it repeats its 'press'");
  for (const char* const event : {"hold", "double", "repeat"}) {
    if (keys.find(event) && is_knob(button.contact))
      keys.find(event)->fail(
          fmt::format("each step of a knob is a press, so it has no '{}'", event));
  }
  if (const std::string holder = holder_of_line(button.contact, config); !holder.empty())
    config.warnings.push_back(keys.find("gpio")->warning(
        holder + " has this line too, and only one of the two can work" +
        (holder == "the buzzer" ? "" : "; a button takes 'press', 'hold' and 'double' together")));
  config.buttons.push_back(std::move(button));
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
         buttons->entries("names and buttons, as in {top: {gpio: GPIO17, press: next}}"))
      read_button(key, value, actions, config);
  }
  if (const auto rules = keys.find("rules")) {
    for (const Yaml& rule : rules->items("a list of rules, each as '- {when: ..., do: ...}'", 256))
      config.rules.push_back(
          read_rule(rule, fmt::format("rule {}", config.rules.size() + 1), actions, sources));
  }
  if (const auto alarms = keys.find("alarms")) {
    for (const Yaml& alarm : alarms->items("alarms"))
      read_alarm_logic(keys_of_alarm(alarm.about("alarm")), actions, sources, config);
  }
}

}  // namespace segbridge
