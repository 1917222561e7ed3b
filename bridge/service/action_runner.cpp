#include "bridge/service/action_runner.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/service/service.hpp"
#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

constexpr std::size_t most_commands = 8, most_calls = 64;
/// The owner of every action's problem starts with this, so that a reload can end them all.
const std::string action_owner = "action of ";

std::string text_for_others(const Reading& value) {
  const auto* const moment = value.as<Timestamp>();
  return moment != nullptr ? iso_time(moment->wall) : to_string(value);
}

}  // namespace

void ActionRunner::report(const std::string& what, const std::string& why) {
  service_.report(action_owner + what, {what, why});
}

void ActionRunner::end_problems() { service_.end_problems(action_owner); }

void ActionRunner::act_for_client(const Action& action) {
  run_each({action});
  service_.invalidate();
}

bool ActionRunner::run(const Actions& actions, const std::string& what) {
  const std::uint64_t before = outside_deeds_;
  try {
    run_each(actions);
    report(what, "");
  } catch (const InputError& error) {
    report(what, error.what());
  }
  service_.invalidate_soon();
  return outside_deeds_ != before;
}

/// Runs all the actions, and then throws the first failure, if there was one.
void ActionRunner::run_each(const Actions& actions) {
  std::exception_ptr failure;
  for (const Action& action : actions) {
    try {
      std::visit([&](const auto& one) { act(one, service_.now()); }, action);
    } catch (const InputError&) {
      if (!failure) failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

const Reading& ActionRunner::value_now(std::size_t source, Moment now) {
  service_.director().advance(now);
  const Reading& value = service_.director().sources().value(source);
  if (const auto* const lack = value.as<None>())
    throw InputError(service_.director().dashboard().sources[source].what + " has no value" +
                     (lack->reason.empty() ? "" : ": " + lack->reason));
  return value;
}

Reading ActionRunner::value_of(const Argument& argument, Moment now) {
  return argument.source ? value_now(*argument.source, now) : Reading{.typed = argument.text};
}

void ActionRunner::act(Verb verb, Moment now) {
  Director& director = service_.director();
  switch (verb) {
    case Verb::next: return director.step_page(1, now);
    case Verb::previous: return director.step_page(-1, now);
    case Verb::wake: return director.wake(now);
    case Verb::snooze: return director.alarms().snooze(now);
    case Verb::stop: director.alarms().stop(); return service_.live().stop_beep();
  }
}

void ActionRunner::act(const ShowPage& show, Moment now) {
  Director& director = service_.director();
  director.show_page(page_named(director.dashboard(), to_string(value_of(show.name, now))), now);
}

/// All the values are worked out before any is set, so two variables can swap.
void ActionRunner::act(const SetValues& set, Moment now) {
  Update update;
  for (const auto& [name, source] : set.values) {
    const Reading& value = value_now(source, now);
    Setting& setting = update.settings.emplace_back(Setting{name, text_for_others(value)});
    // A text is stored unparsed. The source or field that gets it parses it, as that may know
    // further units.
    if (value.as<Text>() != nullptr) continue;
    Reading stored = to_store(value, now.wall);
    // Clients read a stored moment as ISO 8601.
    if (stored.as<Timestamp>() != nullptr) stored.typed = setting.value;
    setting.reading = std::make_shared<const Reading>(std::move(stored));
  }
  service_.take_update(std::move(update));
}

/// All the arguments are worked out first, so that a bad one leaves the whole alarm as it is.
void ActionRunner::act(const ChangeAlarm& action, Moment now) {
  Director& director = service_.director();
  const std::size_t alarm =
      alarm_named(director.dashboard(), to_string(value_of(action.name, now)));
  AlarmChange change{.days = action.days};
  for (const auto& given : action.keys) {
    Reading value = value_of(given.second, now);
    // A feed delivers a moment only as a text, so a computed text that is a timestamp is converted.
    if (const auto wall = given.second.source ? parse_timestamp(value.typed) : std::nullopt)
      value = {Timestamp{*wall}};
    blaming(std::string(given.first->name), [&] { given.first->take(value, change); });
  }
  director.change_alarm(alarm, change, now);
}

void ActionRunner::act(const Beep& beep, Moment now) {
  service_.take_update({.beep = parse_beep(to_string(value_of(beep.pattern, now)))});
}

void ActionRunner::act(const RunCommand& command, Moment /*now*/) {
  if (commands_.size() == most_commands)
    throw InputError(fmt::format("{} commands are still running", most_commands));
  ++outside_deeds_;
  const auto running = commands_.emplace(commands_.end());
  running->what = "command " + quote(command.words.front(), 250);
  try {
    running->running = world_.run(command, [this, running](const std::string& failure) {
      report(running->what, failure);
      commands_.erase(running);
    });
  } catch (const std::runtime_error& error) {
    commands_.erase(running);
    throw InputError(error.what());
  }
}

void ActionRunner::act(const Publish& message, Moment now) {
  std::string payload = text_for_others(value_of(message.payload, now));
  if (message.payload.source) payload = service_.secrets().masked(payload);
  ++outside_deeds_;
  if (!publisher_ || !publisher_(message.topic, payload, message.retain))
    throw InputError("nothing was published to " + quote(message.topic) +
                     ", as the broker is away");
}

void ActionRunner::act(const HomeAssistantCall& call, Moment /*now*/) {
  if (calls_.size() == most_calls)
    throw InputError(fmt::format("{} calls still wait for Home Assistant's answer", most_calls));
  ++outside_deeds_;
  const auto waiting = calls_.insert(calls_.end(), {"call " + quote(call.action, 250)});
  waiting->running = world_.call(call, [this, waiting](const std::string& failure) {
    report(waiting->what, failure);
    calls_.erase(waiting);
  });
}

/// If the condition is a none without a reason, neither branch runs and nothing is reported. Such a
/// none comes from an unset variable, or from a source whose problem is already listed.
void ActionRunner::act(const Decide& decision, Moment now) {
  service_.director().advance(now);
  const Reading& value = service_.director().sources().value(decision.condition);
  if (value.as<None>() != nullptr && value.as<None>()->reason.empty()) return;
  run_each(*truth_of(value_now(decision.condition, now)) ? decision.if_true : decision.if_false);
}

}  // namespace segbridge
