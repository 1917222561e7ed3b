#include "bridge/service/action_runner.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/service/service.hpp"
#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t most_commands = 8;
constexpr int longest_chain_of_rules = 32;
/// The problems of actions start so, and a reload ends them all.
const std::string action_owner = "action of ";

std::string text_for_others(const Reading& value) {
  const auto* const moment = value.as<Timestamp>();
  return moment != nullptr ? iso_time(moment->wall) : to_string(value);
}

bool reaches_outside(const Action& action) {
  return std::holds_alternative<Publish>(action) || std::holds_alternative<RunCommand>(action);
}

}  // namespace

ActionRunner::ActionRunner(Service& service, World& world)
    : service_(service),
      loop_(service.live().loop()),
      world_(world),
      contacts_(loop_, world,
                {.pushed =
                     [this](std::size_t button, bool hold) {
                       service_.witness().pushed(buttons_[button], hold);
                       push(button, hold);
                       service_.secure_alarms();
                     },
                 .can_hold =
                     [this](std::size_t button) {
                       return !buttons_[button].hold.empty() || service_.director().alarms().due();
                     },
                 .problem =
                     [this](const std::string& what, const std::string& why) {
                       service_.report(what, {what, why});
                     }}) {}

void ActionRunner::load(const Appliance& appliance) {
  service_.end_problems(action_owner);
  buttons_ = appliance.buttons;
  contacts_.load(buttons_);
  rules_.clear();
  for (const Rule& rule : appliance.rules)
    rules_.push_back(
        {rule, fmt::format("rule {}", rules_.size() + 1), std::make_unique<Timer>(loop_)});
}

void ActionRunner::start() {
  for (RunningRule& rule : rules_) {
    if (rule.rule.every) repeat(rule, loop_.now());
  }
}

void ActionRunner::push(std::size_t button, bool hold) {
  Director& director = service_.director();
  const Moment now = loop_.moment();
  const bool asleep = director.is_asleep(now);
  director.wake(now);
  if (director.alarms().ringing()) {
    act(hold ? Verb::stop : Verb::snooze, now);
  } else if (!asleep) {
    const Button& pushed = buttons_[button];
    // Someone who is up before the snooze ends must be able to call it off.
    if (hold && director.alarms().due()) {
      act(Verb::stop, now);
    } else {
      run(hold ? pushed.hold : pushed.press, "button " + quote(pushed.name, 64));
    }
  }
  service_.invalidate();
}

void ActionRunner::act_for_client(const Action& action) {
  std::visit([&](const auto& one) { act(one, loop_.moment()); }, action);
  service_.invalidate();
}

/// One action's failure does not stop the next. It is a problem until the list next runs well.
void ActionRunner::run(const Actions& actions, const std::string& what) {
  std::string failure;
  for (const Action& action : actions) {
    try {
      std::visit([&](const auto& one) { act(one, loop_.moment()); }, action);
    } catch (const InputError& error) {
      if (failure.empty()) failure = error.what();
    }
  }
  service_.report(action_owner + what, {what, failure});
  service_.invalidate_soon();
}

void ActionRunner::repeat(RunningRule& rule, Loop::Clock::time_point last) {
  const auto next = std::max(last + *rule.rule.every, loop_.now());
  rule.timer->at(next, [this, &rule, next] {
    repeat(rule, next);
    SourceGraph& sources = service_.director().sources();
    sources.settle(loop_.moment());
    if (!rule.rule.when || truth_of(sources.value(*rule.rule.when)) == true)
      run(rule.rule.actions, rule.what);
  });
}

/// A rule can also set itself off through the broker or a command, which only its pace gives away.
bool ActionRunner::fire(RunningRule& rule) {
  constexpr auto share = 100ms;
  constexpr int burst = 100;
  const auto now = loop_.now();
  if (std::ranges::any_of(rule.rule.actions, reaches_outside)) {
    if (rule.rested > now + burst * share) return false;
    rule.rested = std::max(rule.rested, now) + share;
  }
  run(rule.rule.actions, rule.what);
  return true;
}

void ActionRunner::follow_rules(Moment now) {
  for (int round = 1; !rules_.empty(); ++round) {
    service_.director().advance(now);
    SourceGraph& sources = service_.director().sources();
    const auto rises_of = [&](const RunningRule& one) {
      return one.rule.every ? nullptr : &sources.memory_of(*one.rule.when).rises;
    };
    // Rules with the same condition share its count, so all are read before any is reset.
    const auto counts = list_of<unsigned>(
        rules_, [&](const RunningRule& one) { return one.rule.every ? 0 : *rises_of(one); });
    if (std::ranges::max(counts) == 0) return;
    for (const RunningRule& rule : rules_) {
      if (!rule.rule.every) *rises_of(rule) = 0;
    }
    for (std::size_t index = 0; index < rules_.size(); ++index) {
      RunningRule& rule = rules_[index];
      unsigned left = counts[index];
      // A chain that branches would double with each round.
      if (round > 1) left = std::min(left, 1U);
      while (left > 0 && round <= longest_chain_of_rules && fire(rule)) --left;
      if (left > 0)
        service_.report(action_owner + rule.what,
                        {rule.what, "it triggers itself again and again, so it was cut short"});
    }
    now = loop_.moment();
  }
}

const Reading& ActionRunner::value_now(std::size_t source, Moment now) {
  service_.director().advance(now);
  const Reading& value = service_.director().sources().value(source);
  if (const auto* const lack = value.as<None>())
    throw InputError(service_.director().dashboard().sources[source].what + " has no value" +
                     (lack->reason.empty() ? "" : ": " + lack->reason));
  return value;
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
  service_.director().show_page(show.page, now);
}

/// All the values are worked out before any is set, so two variables can swap.
void ActionRunner::act(const SetValues& set, Moment now) {
  Update update;
  for (const auto& [name, source] : set.values) {
    const Reading& value = value_now(source, now);
    Setting& setting = update.settings.emplace_back(Setting{name, text_for_others(value)});
    // A text is parsed by the source or the field that gets it, as those know further units.
    if (value.as<Text>() != nullptr) continue;
    Reading stored = to_store(value, now.wall);
    // Clients read a stored moment as ISO 8601.
    if (stored.as<Timestamp>() != nullptr) stored.typed = setting.value;
    setting.reading = std::make_shared<const Reading>(std::move(stored));
  }
  service_.take_update(std::move(update));
}

void ActionRunner::act(const ChangeAlarm& change, Moment /*now*/) {
  AlarmClock& alarms = service_.director().alarms();
  const AlarmSetting& old = alarms.states()[change.alarm].setting;
  alarms.change(
      change.alarm,
      {(change.minute.value_or(old.minute) + change.shift_minutes + day_minutes) % day_minutes,
       change.days.value_or(old.days), change.enabled.value_or(old.enabled != change.toggles)});
}

void ActionRunner::act(const BeepPattern& beep, Moment /*now*/) {
  service_.take_update({.beep = beep});
}

void ActionRunner::act(const RunCommand& command, Moment /*now*/) {
  if (commands_.size() == most_commands)
    throw InputError(fmt::format("{} commands are still running", most_commands));
  const auto running = commands_.emplace(commands_.end());
  running->what = "command " + quote(command.words.front(), 250);
  try {
    running->running = world_.run(command, [this, running](const std::string& failure) {
      service_.report(action_owner + running->what, {running->what, failure});
      commands_.erase(running);
    });
  } catch (const std::runtime_error& error) {
    commands_.erase(running);
    throw InputError(error.what());
  }
}

void ActionRunner::act(const Publish& message, Moment now) {
  const std::string payload =
      message.source ? service_.secrets().masked(text_for_others(value_now(*message.source, now)))
                     : message.payload;
  if (!publisher_ || !publisher_(message.topic, payload, message.retain))
    throw InputError("nothing was published to " + quote(message.topic) +
                     ", as the broker is away");
}

}  // namespace segbridge
