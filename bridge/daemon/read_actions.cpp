#include "bridge/daemon/read_actions.hpp"

#include <algorithm>

#include "bridge/chip/chip_spec.hpp"
#include "bridge/daemon/read_home_assistant.hpp"
#include "bridge/daemon/read_network.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {

unsigned read_days(const Yaml& value) {
  unsigned days = 0;
  for (const Yaml& day : value.items("days, as in [mon, tue]"))
    days |= day.parsed("the name of a day", parse_day);
  return days;
}

void require_sound(const Yaml& value, const Config& config, std::string_view purpose,
                   std::string_view advice) {
  try {
    // The chip's package is ignored here. If only the package lacks the buzzer pins, an alarm still
    // shows, and the service reports that it is silent.
    if (!config.buzzer) ChipSpec{chip_for(config.layout).profile}.require(feature::beep, purpose);
  } catch (const InputError& error) {
    value.fail(
        error.what() +
        std::string("; 'buzzer: GPIO13' names a buzzer on a line of its own").append(advice));
  }
}

Actions ActionReader::read_all(const std::optional<Yaml>& value) {
  if (!value) return {};
  return list_of<Action>(
      value->is_list() ? value->items("actions", most_controls) : std::vector{*value},
      [&](const Yaml& action) { return read(action); });
}

Action ActionReader::read(const Yaml& value) {
  if (!value.is_map()) {
    if (!value.is_list() && !value.is_empty() && split(value.text("an action"), " ").size() > 1)
      value.expected("an action, such as next, {page: home} or {command: [mpc, play]}");
    return value.named("action", verb_names);
  }
  const auto entries = value.entries("an action", true);
  if (has_call(entries)) {
    const Keys keys(value, {"call", "entity", "target", "data"});
    return read_call(keys.require("call", "light.toggle"), keys, config_);
  }
  const Keys keys(
      value, {"page", "set", "alarm", "beep", "command", "publish", "call", "if", "then", "else"});
  if (std::ranges::any_of(entries, [](const Yaml::Entry& entry) {
        return find_choice(entry.key.text("a key"), {"if", "then", "else"}).has_value();
      }))
    return read_decision(value);
  if (entries.size() != 1)
    value.fail("an action has one key; put several in a list, as in [{beep: 50}, next]");
  if (const auto page = keys.find("page"))
    return ShowPage{read_argument(*page, "a page's name", [&](const std::string& name) {
      page_named(config_.dashboard, name);
    })};
  if (const auto set = keys.find("set")) return read_set(*set);
  if (const auto alarm = keys.find("alarm")) return read_change(*alarm);
  if (const auto command = keys.find("command")) return read_program(*command);
  if (const auto publish = keys.find("publish")) return read_publish(*publish);
  const auto beep = keys.find("beep");
  if (!beep) entries.front().value.expected("what the action needs");
  require_sound(*beep, config_, "beep");
  return Beep{read_argument(*beep, "a beep", parse_beep)};
}

/// Reads `{expr: ...}` or a plain text. A text is passed to `check`, which throws InputError if it
/// is wrong.
Argument ActionReader::read_argument(const Yaml& value, std::string_view what,
                                     const std::function<void(const std::string&)>& check) {
  if (value.is_map())
    return {.source = sources_.read_expression(Keys(value, {"expr"}).require("expr", "a + b"))};
  value.parsed(what, [&](const std::string& text) {
    try {
      check(text);
    } catch (const InputError& error) {
      if (text.find_first_of("+*(") == std::string::npos) throw;
      throw InputError(error.what() + std::string("; for an expression, write {expr: ...}"));
    }
  });
  return {value.text(what)};
}

Decide ActionReader::read_decision(const Yaml& value) {
  const Keys keys(value, {"if", "then", "else"});
  const std::size_t condition = sources_.read_expression(keys.require("if", "mode == 1"));
  if (!keys.find("else")) keys.require("then", "next");
  return {condition, read_all(keys.find("then")), read_all(keys.find("else"))};
}

/// Reads the name of what `set` assigns to. A variable can be given by the name that clients use,
/// or by the name of its source.
std::string ActionReader::read_variable(const Yaml& key) const {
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

SetValues ActionReader::read_set(const Yaml& value) {
  SetValues set;
  for (const auto& [key, expression] :
       value.entries("names and expressions, as in {mode: 1 - mode}"))
    set.values.emplace_back(read_variable(key), sources_.read_expression(expression));
  return set;
}

ChangeAlarm ActionReader::read_change(const Yaml& value) {
  const Keys keys(value, keys_of_alarm_change());
  ChangeAlarm change{
      read_argument(keys.require("name", "work"), "an alarm's name",
                    [&](const std::string& name) { alarm_named(config_.dashboard, name); })};
  for (const AlarmKey& key : alarm_keys()) {
    const auto given = keys.find(std::string(key.name));
    if (!given) continue;
    change.keys.emplace_back(&key, read_argument(*given, "a value", [&](const std::string& text) {
      AlarmChange trial;
      key.take({.typed = text}, trial);
    }));
  }
  if (const auto carry = keys.find("carry"); carry && !keys.find("shift"))
    carry->fail("'carry' goes with 'shift'");
  if (const auto days = keys.find("days")) change.days = read_days(*days);
  return change;
}

RunCommand ActionReader::read_program(const Yaml& value) const {
  for (const Yaml& word : value.is_list() ? value.items("words") : std::vector{value}) {
    if (word.is_map())
      word.fail(
          "a command takes no expression, so that no reading can choose what runs; "
          "use 'if' to choose between commands");
  }
  return {read_command(value), config_.time_zone};
}

Publish ActionReader::read_publish(const Yaml& value) {
  if (!config_.mqtt) value.fail("there is no broker; add 'mqtt: {host: ...}' at the top level");
  const Keys keys(value, {"topic", "payload", "expr", "retain"});
  Publish message{read_topic(keys.require("topic", "home/light/set"))};
  if (const auto payload = keys.find("payload")) {
    message.payload.text = payload->text("a payload, with any JSON in quotes");
    sources_.warn_of_template(*payload);
  }
  if (const auto expression = keys.find("expr")) {
    if (keys.find("payload")) expression->fail("give either 'payload' or 'expr'");
    message.payload.source = sources_.read_expression(*expression);
  }
  if (const auto retain = keys.find("retain")) message.retain = retain->flag();
  return message;
}

}  // namespace segbridge
