// Keeps a configuration's feeds running, also across a reload.
#pragma once

#include <map>
#include <memory>

#include "bridge/service/world.hpp"
#include "bridge/source/poll_pace.hpp"

namespace segbridge {

class Feeds {
 public:
  struct Handlers {
    /// Takes a feed's event. Returns whether any source failed to get a reading from it.
    std::function<bool(std::size_t feed, const FeedEvent&)> event;
    std::function<void(std::size_t feed, const Frame&)> frame;
    std::function<void(const std::string&)> log;
    std::function<void(const Callback&)> together;  ///< As in FeedSink.
  };

  Feeds(Loop& loop, World& world, Handlers handlers)
      : loop_(loop), world_(world), handlers_(std::move(handlers)) {}

  /// Replaces the feeds, and keeps the unchanged ones running. `last_step` is called once nothing
  /// else can fail. If it throws, the old feeds stay as they were.
  void load(const std::vector<FeedSpec>& specs, const Renderer& renderer,
            const Callback& last_step);

  /// Hands a payload to each feed whose topic matches. `nullopt` stands for a payload that is too
  /// long. A `retained` payload that came before keeps its age, as the broker repeats it after each
  /// reconnection. Wildcards do not match an `own_topic`, so that the display does not read its own
  /// states.
  void take_payload(const std::string& topic, std::optional<std::string_view> payload,
                    bool retained, bool own_topic);
  /// Voids the readings from MQTT. An empty `cause` says that the connection was lost.
  void lose_broker(const std::string& cause);

  /// Whether every polled feed and console has answered, with a payload or with a failure.
  bool all_heard() const;
  std::uint64_t failures() const { return failures_; }

 private:
  /// The hashes of the last payloads on one topic, and the uptimes at which they were new.
  struct Seen {
    std::optional<std::pair<std::size_t, Millis>> retained, live;
  };

  struct Running {
    FeedSpec spec;
    std::size_t index = 0;
    bool heard = false;
    bool failing = false;
    std::string logged;  ///< The last line that a command complained of.
    PollPace pace;
    Loop::Clock::time_point spared_until;  ///< The end of the pause that its server has asked for.
    Handle handle;
  };

  Handle open(Running& feed, const Renderer& renderer);
  /// Returns the pause before a polled feed's next read.
  Millis take(Running& feed, FeedEvent event);
  FeedEvent event_of_message(const std::string& topic, std::string_view payload, bool retained);

  Loop& loop_;
  World& world_;
  Handlers handlers_;
  std::vector<std::unique_ptr<Running>> running_;
  std::map<std::string, Seen> seen_;
  std::uint64_t failures_ = 0;
};

}  // namespace segbridge
