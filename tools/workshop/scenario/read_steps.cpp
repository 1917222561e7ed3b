#include "tools/workshop/scenario/read_steps.hpp"

#include <fmt/core.h>

#include <array>

#include "bridge/daemon/source_list.hpp"
#include "bridge/service/request.hpp"
#include "bridge/source/address_reader.hpp"
#include "bridge/source/polled_file.hpp"
#include "renderer/file/yaml_json.hpp"
#include "renderer/page/question.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/workshop/scenario/entity_gift.hpp"
#include "tools/workshop/scenario/feed_names.hpp"
#include "tools/workshop/scenario/scenario_time.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// Writes a value on one line, much as the scenario has it. A long value is cut off.
std::string in_short(const Yaml& value) {
  constexpr std::size_t longest = 120;
  std::string text;
  if (value.is_map()) {
    for (const auto& [key, member] : value.entries("keys and values")) {
      if (text.size() <= 4 * longest)
        text += (text.empty() ? "" : ", ") + in_short(key) + ": " + in_short(member);
    }
    text = "{" + text + "}";
  } else if (value.is_list()) {
    text = "[" + join(texts_of(value.items("a list", longest_scenario), in_short), ", ") + "]";
  } else if (!value.is_empty()) {
    text = value.text("a value", longest_scenario).substr(0, 8 * longest);
  }
  if (text.empty()) return value.is_empty() ? "null" : "\"\"";
  const std::u32string letters = decode_utf8(text);
  return letters.size() > longest ? encode_utf8(letters.substr(0, longest)) + "…" : text;
}

std::string payload_in(const Yaml& value) {
  if (value.is_map() || value.is_list()) return json_text(json_of(value));
  return value.is_empty() ? "" : value.text("a payload", longest_scenario);
}

class StepReader {
 public:
  StepReader(Configurations& configurations, Configuration first, Scenario& scenario)
      : configurations_(configurations),
        current_(std::move(first)),
        scenario_(scenario),
        clock_(scenario.start) {}

  ScenarioStep read(const Yaml& step);

 private:
  using What = ScenarioStep::What;

  struct Kind {
    std::string_view name;
    What (StepReader::*read)(const Yaml&);
    std::string_view example;
  };

  /// Adds `time` to the scenario's span. The machine's clock moves by the same amount, or by
  /// `clock_moves` if that is given.
  Millis pass(const Yaml& value, Millis time, std::optional<Millis> clock_moves = std::nullopt) {
    scenario_.span += time;
    if (scenario_.span > longest_span) value.fail("a scenario spans at most ten years");
    clock_ = value.blaming([&] { return within_calendar(clock_ + clock_moves.value_or(time)); });
    clock_error_ += clock_moves.value_or(time) - time;
    return time;
  }

  static Millis time_of_wait(const Yaml& value) {
    return value.parsed("a length of time", parse_wait);
  }

  What read_wait(const Yaml& value) { return WaitStep{pass(value, time_of_wait(value))}; }

  What read_until(const Yaml& value) {
    const Millis time = value.parsed(
        "a time", [&](const std::string& text) { return parse_coming_time(text, clock_); });
    if (time < clock_)
      value.fail("that time has passed, as the clock says " + plain_time(clock_) + " by then");
    return WaitStep{pass(value, time - clock_)};
  }

  std::vector<std::size_t> feeds_of(const Yaml& name) const {
    return name.parsed("the name of a source, or a topic, path or address",
                       [&](const std::string& text) {
                         return feeds_named(*current_.config, text, current_.folder);
                       });
  }

  void add_event(FeedStep& step, const Yaml& name, const FeedEvent& event,
                 std::optional<Millis> age = {}) const {
    std::vector<FeedStep::Delivery>& change = step.changes.emplace_back();
    for (const std::size_t feed : feeds_of(name)) {
      if (current_.config->feeds[feed].is(FeedKind::Way::variable))
        name.fail("a client's value is never read, so it cannot fail; give it \"\" to clear it");
      change.push_back({feed, event, age});
    }
  }

  void add_payload(FeedStep& step, const Yaml& name, const std::string& bytes) const {
    const FeedSpec& feed = current_.config->feeds[feeds_of(name).front()];
    FeedEvent event;
    try {
      if (bytes.size() > feed.kind->longest_payload)
        throw InputError(
            fmt::format("a payload holds at most {} KiB", feed.kind->longest_payload / 1024));
      event = payload_event(decode_payload(bytes));
    } catch (const InputError& error) {
      if (feed.is(FeedKind::Way::variable)) name.fail(error.what());
      event = {.type = FeedEvent::Type::failed_read, .cause = error.what(), .is_final = true};
    }
    if (feed.is_entity() && event.payload) {
      step.changes.push_back(name.blaming([&] {
        return give_entity(current_.config->feeds, feeds_of(name), event, scenario_.is_recorded);
      }));
      return;
    }
    if (!feed.is(FeedKind::Way::variable)) return add_event(step, name, event);
    step.variables.push_back({feed.what, event.payload->text()});
  }

  What read_give(const Yaml& value) {
    FeedStep step;
    for (const auto& [name, payload] : value.entries("names and payloads, as in {room: 21.5}"))
      add_payload(step, name, payload_in(payload));
    return step;
  }

  What read_give_file(const Yaml& value) {
    FeedStep step;
    for (const Yaml::Entry& entry :
         value.entries("names and files, as in {weather: forecast.json}")) {
      const std::string path = entry.value.path("a file");
      add_payload(step, entry.key, entry.value.blaming([&] {
        if (std::error_code absent; std::filesystem::is_other(path, absent))
          throw InputError({path}, "it is a pipe or a device, and not a file");
        return read_polled_file(path, longest_scenario);
      }));
    }
    return step;
  }

  FeedEvent read_failure(const Yaml& name, const Yaml& cause) const {
    if (!cause.is_map()) return {FeedEvent::Type::failed_read, cause.text("the cause")};
    if (!current_.config->feeds[feeds_of(name).front()].kind->spares_server)
      cause.fail("only an address answers with a status; give the cause as a text");
    const Keys keys(cause, {"status", "retry_after"});
    const auto pause = keys.find("retry_after");
    return event_of_status(keys.require("status", "429").integer("a status", 300, 599),
                           pause ? time_of_wait(*pause) : 0ms);
  }

  What read_fail(const Yaml& value) {
    FeedStep step;
    if (value.is_map()) {
      for (const auto& [name, cause] : value.entries("names and causes"))
        add_event(step, name, read_failure(name, cause));
      return step;
    }
    for (const Yaml& name : value.is_list() ? value.items("names") : std::vector{value})
      add_event(step, name, {FeedEvent::Type::failed_read, "the scenario makes it fail"});
    return step;
  }

  What read_event(const Yaml& value) {
    const Keys keys(value, {"feed", "type", "payload", "cause", "age"});
    FeedEvent event;
    if (const auto type = keys.find("type")) event.type = type->named("type", feed_event_names);
    if (event.type == FeedEvent::Type::payload || event.type == FeedEvent::Type::repeated)
      event.payload = payload_event(payload_in(keys.require("payload", "21.5"))).payload;
    if (const auto cause = keys.find("cause")) event.cause = cause->text("the cause");
    const auto age = keys.find("age");
    FeedStep step;
    add_event(
        step, keys.require("feed", "room"), event,
        age ? std::optional(std::max(age->parsed("an age", parse_clock_step), 0ms)) : std::nullopt);
    return step;
  }

  std::size_t button_named(const Yaml& name) const {
    if (current_.config->buttons.empty()) name.fail("the configuration has no 'buttons'");
    return name.choice("button", names_in(current_.config->buttons));
  }

  PushStep push_of(const Yaml& button, Millis time) {
    return {current_.config->buttons[button_named(button)].name, pass(button, time)};
  }

  What read_button(const Yaml& value) {
    const Keys keys(value, {"name", "event"});
    return ButtonStep{button_named(keys.require("name", "top")),
                      keys.require("event", "double").named("event", push_names)};
  }

  What read_press(const Yaml& value) { return push_of(value, 0ms); }

  What read_hold(const Yaml& value) {
    if (!value.is_map()) return push_of(value, Buttons::hold_time);
    const Keys keys(value, {"button", "for"});
    const auto time = keys.find("for");
    return push_of(keys.require("button", "top"), time ? time_of_wait(*time) : Buttons::hold_time);
  }

  What read_request(const Yaml& value) {
    const std::string text = payload_in(value);
    return value.blaming([&] {
      RequestStep step{parse_json(text)};
      operation_of(step.request);
      return step;
    });
  }

  What read_restart(const Yaml& value) { return OutageStep{pass(value, time_of_wait(value))}; }

  What read_power_cut(const Yaml& value) {
    if (!value.is_map()) return OutageStep{pass(value, time_of_wait(value)), true};
    const Keys keys(value, {"for", "clock", "behind"});
    OutageStep step{time_of_wait(keys.require("for", "2h")), true};
    if (const auto clock = keys.find("clock");
        clock && clock->choice("clock", {"right", "stale"}) == 1)
      step.behind = 0ms;
    if (const auto behind = keys.find("behind")) {
      if (!step.behind) behind->fail("'behind' goes with 'clock: stale'");
      step.behind = behind->parsed("a length of time", parse_clock_step);
    }
    pass(value, step.time, step.behind ? -*step.behind : step.time);
    return step;
  }

  What read_sync_clock(const Yaml& value) {
    const std::string word = value.text("true");
    if (lower_case(word) == "as_is") clock_error_ = 0ms;
    if (lower_case(word) != "as_is" && parse_switch(word) != true) value.expected("true, or as_is");
    const Millis by = -clock_error_;
    pass(value, 0ms, by);
    return ClockStep{by, true};
  }

  What read_step_clock(const Yaml& value) {
    const Millis by = value.parsed("a length of time", parse_clock_step);
    pass(value, 0ms, by);
    return ClockStep{by};
  }

  /// Reads a reload. If the new configuration is bad, later steps are checked against the old one,
  /// which the service keeps too.
  What read_reload(const Yaml& value) {
    const Yaml document = Configurations::document_of(value);
    try {
      current_ = configurations_.read(document);
    } catch (const InputError& error) {
      return ReloadStep{nullptr, error.what()};
    }
    use_time_zone(current_.config->time_zone);
    return ReloadStep{current_.config};
  }

  What read_expect(const Yaml& value) {
    ExpectStep step;
    for (const auto& [key, shown] :
         value.entries("names and what they show, as in {main: \"21.5\"}")) {
      const Target target = key.parsed("a name", [&](const std::string& name) {
        return *current_.glass->names().target_of({name});
      });
      std::string text(trim(shown.is_empty() ? "" : shown.text("what the glass shows")));
      const bool is_switch =
          takes(target) == Takes::on_or_off || takes(target) == Takes::brightness;
      if (const auto on = is_switch ? parse_switch(text) : std::nullopt) text = *on ? "on" : "off";
      step.shows.emplace_back(target, text);
    }
    if (step.shows.empty()) value.fail("name something that the glass must show");
    return step;
  }

  What read_assert(const Yaml& value) {
    if (value.is_map() || value.is_list())
      value.fail("YAML takes this for a list or a map; put the expression in quotes");
    const std::string text = value.text("an expression");
    Config& config = *current_.config;
    try {
      return AssertStep{text, parse_question(text, config.dashboard, [&](Expression call) {
                          return SourceList(config).add({.expression = std::move(call)});
                        })};
    } catch (const ExpressionError& error) {
      value.fail_within(error.at, error.what());
    }
  }

  What read_problems(const Yaml& value) {
    return ProblemsStep{static_cast<std::size_t>(value.integer("a count", 0, 100'000))};
  }

  What read_asleep(const Yaml& value) { return AsleepStep{value.flag()}; }

  template <bool IsWanted>
  What read_did(const Yaml& value) {
    return DidStep{value.text("a text, such as beep"), IsWanted};
  }

  Configurations& configurations_;
  Configuration current_;
  Scenario& scenario_;
  Millis clock_;          ///< The time on the machine's clock after the steps so far.
  Millis clock_error_{};  ///< How far that is ahead of the true time.
};

ScenarioStep StepReader::read(const Yaml& step) {
  static const auto kinds = std::to_array<Kind>({
      {.name = "wait", .read = &StepReader::read_wait, .example = "90s"},
      {.name = "until", .read = &StepReader::read_until, .example = "\"6:45\""},
      {.name = "give", .read = &StepReader::read_give, .example = "{room: 21.5}"},
      {.name = "give_file",
       .read = &StepReader::read_give_file,
       .example = "{weather: forecast.json}"},
      {.name = "fail", .read = &StepReader::read_fail, .example = "room"},
      {.name = "event",
       .read = &StepReader::read_event,
       .example = "{feed: room, type: disconnected}"},
      {.name = "press", .read = &StepReader::read_press, .example = "top"},
      {.name = "hold", .read = &StepReader::read_hold, .example = "top"},
      {.name = "button", .read = &StepReader::read_button, .example = "{name: top, event: double}"},
      {.name = "request", .read = &StepReader::read_request, .example = "{op: do, action: next}"},
      {.name = "restart", .read = &StepReader::read_restart, .example = "5m"},
      {.name = "power_cut", .read = &StepReader::read_power_cut, .example = "2h"},
      {.name = "sync_clock", .read = &StepReader::read_sync_clock, .example = "true"},
      {.name = "step_clock", .read = &StepReader::read_step_clock, .example = "-1h"},
      {.name = "reload", .read = &StepReader::read_reload, .example = "other.yaml"},
      {.name = "expect", .read = &StepReader::read_expect, .example = "{main: \"21.5\"}"},
      {.name = "assert", .read = &StepReader::read_assert, .example = "room > 20"},
      {.name = "problems", .read = &StepReader::read_problems, .example = "0"},
      {.name = "asleep", .read = &StepReader::read_asleep, .example = "true"},
      {.name = "did", .read = &StepReader::read_did<true>, .example = "beep"},
      {.name = "did_not", .read = &StepReader::read_did<false>, .example = "beep"},
  });
  static const std::vector<std::string> names = names_in(kinds);
  const std::vector<Yaml::Entry> entries = step.entries("a step, such as 'wait: 90s'", true);
  if (entries.empty()) step.expected("a step, such as 'wait: 90s'");
  const auto& [key, value] = entries.front();
  const Kind& kind = kinds.at(key.choice("step", names));
  if (entries.size() > 1) entries[1].key.fail("a step has one key; start each with '- '");
  if (value.is_empty())
    key.fail(fmt::format("'{0}' needs a value, as in '{0}: {1}'", kind.name, kind.example));
  What what = (this->*kind.read)(value.about(std::string(kind.name)));
  return {key.place().line, key.place().column, fmt::format("{}: {}", kind.name, in_short(value)),
          std::move(what)};
}

}  // namespace

void read_steps(const Yaml& steps, Configurations& configurations, const Configuration& first,
                Scenario& scenario) {
  StepReader reader(configurations, first, scenario);
  for (const Yaml& step : steps.items("a list of steps, each as '- wait: 90s'", longest_scenario)) {
    if (!step.is_empty()) scenario.steps.push_back(reader.read(step));
  }
}

}  // namespace segbridge
