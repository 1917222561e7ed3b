// Decides when actions run: as buttons are pushed, alarms ring, and the conditions of rules turn
// true.
#pragma once

#include <map>

#include "bridge/service/action_runner.hpp"
#include "bridge/service/buttons.hpp"

namespace segbridge {

struct Appliance;

class Controls {
 public:
  Controls(Service& service, ActionRunner& actions, World& world);

  void load(const Appliance& appliance);
  /// Starts the intervals of the rules with `every`. Call it after each load().
  void start();

  /// Carries out one event of a button, and returns whether the button's own actions ran. While an
  /// alarm rings, a press snoozes it and a hold stops it instead. While the display sleeps, the
  /// button only wakes it.
  bool push(const Button& button, Push push);
  /// Pushes a button and releases it. Throws InputError if the button keeps pressing itself.
  void push_for_client(const Button& button, Push push);

  /// Does the actions of each rule whose condition has turned true and of each alarm that has
  /// started to ring, and then of the rules that those actions trigger.
  void follow_rules(Moment now);
  /// Whether follow_rules() has anything to do.
  bool has_rule_waiting() const;

  const std::vector<Button>& buttons() const { return buttons_.list(); }

 private:
  struct RunningRule {
    Rule rule;
    std::unique_ptr<Timer> timer;
  };

  void repeat(RunningRule& rule, Loop::Clock::time_point last);
  void act_on_alarms();
  unsigned rises_of(const RunningRule& rule) const;
  void run(const Actions& actions, const std::string& what);
  bool is_too_busy(const std::string& what) const;

  Service& service_;
  ActionRunner& actions_;
  Loop& loop_;
  Buttons buttons_;
  std::vector<RunningRule> rules_;
  std::vector<Actions> alarm_actions_;
  /// The clock of each button's and rule's rate limit. Each run that reaches outside the service
  /// moves its time on by a fixed step.
  std::map<std::string, Loop::Clock::time_point> rested_;
};

}  // namespace segbridge
