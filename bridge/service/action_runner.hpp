// Carries out lists of actions.
#pragma once

#include <list>

#include "bridge/service/world.hpp"

namespace segbridge {

class Service;

class ActionRunner {
 public:
  /// Publishes an MQTT message. Returns false while the broker is not connected.
  using Publisher =
      std::function<bool(const std::string& topic, const std::string& payload, bool retain)>;

  ActionRunner(Service& service, World& world) : service_(service), world_(world) {}

  void publish_through(Publisher publisher) { publisher_ = std::move(publisher); }

  /// Runs the actions of a button or a rule, which `what` names. One action's failure does not stop
  /// the next, and is a problem until the list next runs well. Returns whether any action reached
  /// outside the service, from where it might come back.
  bool run(const Actions& actions, const std::string& what);
  /// Does one action. Throws InputError if it cannot be done.
  void act_for_client(const Action& action);

  /// Reports a problem of those actions. An empty `why` ends it.
  void report(const std::string& what, const std::string& why);
  void end_problems();

 private:
  struct Command {
    std::string what;
    Handle running;
  };

  void run_each(const Actions& actions);
  const Reading& value_now(std::size_t source, Moment now);
  Reading value_of(const Argument& argument, Moment now);

  void act(Verb verb, Moment now);
  void act(const ShowPage& show, Moment now);
  void act(const SetValues& set, Moment now);
  void act(const ChangeAlarm& action, Moment now);
  void act(const Beep& beep, Moment now);
  void act(const RunCommand& command, Moment now);
  void act(const Publish& message, Moment now);
  void act(const HomeAssistantCall& call, Moment now);
  void act(const Decide& decision, Moment now);

  Service& service_;
  World& world_;
  Publisher publisher_;
  std::list<Command> commands_, calls_;
  std::uint64_t outside_deeds_ = 0;  ///< Counts the commands, calls and published messages.
};

}  // namespace segbridge
