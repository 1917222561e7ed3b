// Carries out actions: those of buttons, of rules, and of clients.
#pragma once

#include <list>

#include "bridge/service/buttons.hpp"

namespace segbridge {

class Service;
struct Appliance;

class ActionRunner {
 public:
  /// Publishes an MQTT message. Returns false while the broker is not connected.
  using Publisher =
      std::function<bool(const std::string& topic, const std::string& payload, bool retain)>;

  ActionRunner(Service& service, World& world);

  void load(const Appliance& appliance);
  /// Starts the intervals of the rules with `every`. Call it after each load().
  void start();
  void publish_through(Publisher publisher) { publisher_ = std::move(publisher); }

  /// Carries out a button's press or hold. While an alarm rings, a press snoozes it and a hold
  /// stops it instead. While the display sleeps, the button only wakes it.
  void push(std::size_t button, bool hold);
  /// Does a client's action. Throws InputError if it cannot be done.
  void act_for_client(const Action& action);
  /// Does the actions of each rule whose condition has turned true, and then of the rules that
  /// those actions trigger.
  void follow_rules(Moment now);

  const std::vector<Button>& buttons() const { return buttons_; }

 private:
  struct RunningRule {
    Rule rule;
    std::string what;
    std::unique_ptr<Timer> timer;
    /// The clock of the rule's rate limit: each run that counts moves this time on by a fixed step.
    Loop::Clock::time_point rested;
  };

  struct Command {
    std::string what;
    Handle running;
  };

  void run(const Actions& actions, const std::string& what);
  void repeat(RunningRule& rule, Loop::Clock::time_point last);
  bool fire(RunningRule& rule);
  const Reading& value_now(std::size_t source, Moment now);

  void act(Verb verb, Moment now);
  void act(const ShowPage& show, Moment now);
  void act(const SetValues& set, Moment now);
  void act(const ChangeAlarm& change, Moment now);
  void act(const BeepPattern& beep, Moment now);
  void act(const RunCommand& command, Moment now);
  void act(const Publish& message, Moment now);

  Service& service_;
  Loop& loop_;
  World& world_;
  std::vector<Button> buttons_;
  Buttons contacts_;
  std::vector<RunningRule> rules_;
  Publisher publisher_;
  std::list<Command> commands_;
};

}  // namespace segbridge
