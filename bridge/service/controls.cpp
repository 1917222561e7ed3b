#include "bridge/service/controls.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "bridge/service/service.hpp"

namespace segbridge {
namespace {

constexpr int longest_chain_of_rules = 32;
/// Actions may reach outside the service `outside_burst` times in a row, and then once in each
/// `outside_share`.
constexpr Millis outside_share{100};
constexpr int outside_burst = 100;
const std::string cut_short = "it triggers itself again and again, so it was cut short";

std::string what_is(const Button& button) { return "button " + quote(button.name, 64); }

const Actions& actions_for(const Button& button, Push push) {
  switch (push) {
    case Push::hold: return button.hold;
    case Push::double_press: return button.double_press;
    case Push::release: return button.release;
    case Push::press:
    case Push::repeat: break;
  }
  return button.press;
}

}  // namespace

Controls::Controls(Service& service, ActionRunner& actions, World& world)
    : service_(service),
      actions_(actions),
      loop_(service.live().loop()),
      buttons_(loop_, world,
               {.pushed =
                    [this](const Button& button, Push event) {
                      service_.witness().pushed(button, event);
                      const bool has_acted = push(button, event);
                      // Repeats do not save the alarms. An alarm that a held button steps through
                      // is saved at the release.
                      if (event != Push::repeat) service_.secure_alarms();
                      return has_acted;
                    },
                .has_alarm = [this] { return service_.director().alarms().due().has_value(); },
                .takes_presses =
                    [this] {
                      const Director& director = service_.director();
                      return director.alarms().ringing() || director.is_asleep(loop_.moment());
                    },
                .problem =
                    [this](const std::string& what, const std::string& why) {
                      service_.report(what, {what, why});
                    }}) {}

void Controls::load(const Appliance& appliance) {
  actions_.end_problems();
  buttons_.load(appliance.buttons);
  alarm_actions_ = appliance.alarm_actions;
  rested_.clear();
  rules_.clear();
  for (const Rule& rule : appliance.rules) rules_.push_back({rule, std::make_unique<Timer>(loop_)});
}

void Controls::start() {
  for (RunningRule& rule : rules_) {
    if (rule.rule.every) repeat(rule, loop_.now());
  }
}

bool Controls::push(const Button& button, Push push) {
  if (push == Push::release && button.release.empty()) return true;
  Director& director = service_.director();
  const Moment now = loop_.moment();
  const bool asleep = director.is_asleep(now);
  director.wake(now);
  // A repeat and a release belong to a press that has already run the button's actions.
  const bool goes_on = push == Push::repeat || push == Push::release;
  const bool rings = director.alarms().ringing().has_value();
  // A hold stops a snoozed alarm too, so that someone who gets up early can call it off.
  const bool stops = push == Push::hold && !asleep && director.alarms().due();
  const bool acts = goes_on || !(rings || stops || asleep);
  if (acts) {
    run(actions_for(button, push), what_is(button) + (push == Push::release ? ", release" : ""));
  } else if (!asleep) {
    actions_.act_for_client(stops ? Verb::stop : Verb::snooze);
  }
  service_.invalidate();
  return acts;
}

/// Only a client's press is refused when the button is too busy, as it may be the echo of the
/// button's own action. A press of the real contact has no limit.
void Controls::push_for_client(const Button& button, Push push) {
  for (const std::string& what : {what_is(button), what_is(button) + ", release"}) {
    if (!is_too_busy(what)) continue;
    actions_.report(what, cut_short);
    throw InputError(fmt::format("{}: {}", what, cut_short));
  }
  if (this->push(button, push)) this->push(button, Push::release);
}

void Controls::run(const Actions& actions, const std::string& what) {
  if (!actions_.run(actions, what) || is_too_busy(what)) return;
  rested_[what] = std::max(rested_[what], loop_.now()) + outside_share;
}

/// Whether the actions have reached outside the service too often. Actions can trigger themselves
/// through the broker or a command, and their rate is the only sign of such a loop.
bool Controls::is_too_busy(const std::string& what) const {
  const auto rested = rested_.find(what);
  return rested != rested_.end() && rested->second > loop_.now() + outside_burst * outside_share;
}

void Controls::repeat(RunningRule& rule, Loop::Clock::time_point last) {
  const auto next = std::max(last + *rule.rule.every, loop_.now());
  rule.timer->at(next, [this, &rule, next] {
    repeat(rule, next);
    SourceGraph& sources = service_.director().sources();
    sources.settle(loop_.moment());
    if (!rule.rule.when || truth_of(sources.value(*rule.rule.when)) == true)
      actions_.run(rule.rule.actions, rule.rule.what);
  });
}

unsigned Controls::rises_of(const RunningRule& rule) const {
  return rule.rule.every ? 0 : service_.director().sources().memory_of(*rule.rule.when).rises;
}

bool Controls::has_rule_waiting() const {
  return !service_.director().alarms_to_act_on().empty() ||
         std::ranges::any_of(rules_, [&](const RunningRule& rule) { return rises_of(rule) > 0; });
}

void Controls::act_on_alarms() {
  Director& director = service_.director();
  const std::vector<std::size_t> started = std::exchange(director.alarms_to_act_on(), {});
  for (const std::size_t alarm : started)
    actions_.run(alarm_actions_[alarm],
                 "alarm " + quote(director.dashboard().alarms[alarm].name, 64));
}

void Controls::follow_rules(Moment now) {
  for (int round = 1; !rules_.empty() || !alarm_actions_.empty(); ++round) {
    service_.director().advance(now);
    if (!has_rule_waiting()) return;
    // Rules with the same condition share its count, so all are read before any is reset.
    const auto counts = list_of<unsigned>(rules_, std::bind_front(&Controls::rises_of, this));
    for (const RunningRule& rule : rules_) {
      if (!rule.rule.every) service_.director().sources().memory_of(*rule.rule.when).rises = 0;
    }
    for (std::size_t index = 0; index < rules_.size(); ++index) {
      const Rule& rule = rules_[index].rule;
      unsigned left = counts[index];
      // After the first round a rule runs at most once a round, or a chain that branches would
      // double with each round.
      if (round > 1) left = std::min(left, 1U);
      for (; left > 0 && round <= longest_chain_of_rules && !is_too_busy(rule.what); --left)
        run(rule.actions, rule.what);
      if (left > 0) actions_.report(rule.what, cut_short);
    }
    act_on_alarms();
    now = loop_.moment();
  }
}

}  // namespace segbridge
