// What the service reads and sets off beyond its glass. A simulation hands it another world.
#pragma once

#include "bridge/service/action.hpp"
#include "bridge/source/feed_spec.hpp"
#include "bridge/source/home_assistant/settings.hpp"

namespace segbridge {

/// Each callback is called on the loop, in a later turn, and not after its handle is dropped.
class World {
 public:
  virtual ~World() = default;

  /// Starts a feed. A polled one is first read after `first_pause`. Throws if this build cannot
  /// read its kind.
  virtual Handle open(const FeedSpec& feed, const Renderer& renderer, FeedSink sink,
                      Millis first_pause) = 0;
  /// Throws if this build or this machine cannot speak to Home Assistant.
  virtual void require_home_assistant() const {}
  /// Keeps a connection to Home Assistant, or to none. Call it after each load of the feeds.
  /// `report` gets the cause of each failure, and an empty text once there is none.
  virtual void use_home_assistant(const std::optional<HomeAssistantSettings>& /*settings*/,
                                  const std::function<void(const std::string&)>& /*report*/) {}
  /// Returns the button's contact, or null if it is wired to nothing.
  virtual std::unique_ptr<Contact> contact(const Button& button, Contact::Handlers handlers) = 0;
  /// Calls `changed` when a device has appeared. Throws std::runtime_error if it cannot watch.
  virtual Handle watch_devices(Callback changed) = 0;
  /// Starts a program. `ended` gets the cause of its failure, or an empty text. Throws
  /// std::runtime_error if there is no thread to follow it.
  virtual Handle run(const RunCommand& command, std::function<void(const std::string&)> ended) = 0;
  /// Calls an action of Home Assistant. `ended` gets the cause of its failure, or an empty text.
  virtual Handle call(const HomeAssistantCall& call,
                      std::function<void(const std::string&)> ended) = 0;
  /// Whether a time service runs, and has not set the clock yet.
  virtual bool awaits_time_service() const = 0;
};

/// The machine that the program runs on. The loop must outlive it.
std::unique_ptr<World> real_world(Loop& loop);

}  // namespace segbridge
