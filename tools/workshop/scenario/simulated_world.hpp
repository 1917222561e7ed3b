// A world whose feeds, buttons and clock do what a scenario says, and a state file in memory.
#pragma once

#include <map>

#include "bridge/daemon/state_store.hpp"
#include "bridge/service/world.hpp"
#include "tools/workshop/scenario/audience.hpp"

namespace segbridge {

/// It opens nothing and runs nothing. It outlasts the service, as the world outlasts a restart.
class SimulatedWorld : public World, public StateStore {
 public:
  /// Is told of each command and each call, in place of doing it.
  using Did = std::function<void(Happening::Kind, const std::string& detail)>;

  /// With `repeats`, a feed that is read again gives its last answer again.
  SimulatedWorld(Timebase& clock, bool repeats, Did did)
      : loop_(&clock), repeats_(repeats), did_(std::move(did)) {}

  /// Has a running feed deliver the event now.
  void deliver(const FeedSpec& feed, const FeedEvent& event);
  /// Makes the event the feed's first whenever it starts, as a broker does with a retained message.
  void retain(const FeedSpec& feed, const FeedEvent& event);
  void move_contact(const std::string& button, bool closed);
  /// Drops the call that would tell the service of a finished write, as the service is gone.
  void end_write() { written_.cancel(); }

  Handle open(const FeedSpec& feed, const Renderer& renderer, FeedSink sink,
              Millis first_pause) override;
  std::unique_ptr<Contact> contact(const Button& button, Contact::Handlers handlers) override;
  Handle watch_devices(Callback /*changed*/) override { return nullptr; }
  Handle run(const RunCommand& command, std::function<void(const std::string&)> ended) override;
  Handle call(const HomeAssistantCall& call,
              std::function<void(const std::string&)> ended) override;
  bool awaits_time_service() const override { return !is_synchronised; }

  Loaded load() override;
  void save(SavedState saved, std::function<void(const std::string&)> ended) override;
  std::string save_at_once(const SavedState& saved) override;

  bool is_synchronised = true;
  std::optional<SavedState> state;

 private:
  struct OpenFeed;

  struct KnownFeed {
    FeedSpec spec;
    std::optional<FeedEvent> answer;  ///< What a read gives.
    std::weak_ptr<OpenFeed> open;
  };

  KnownFeed& known(const FeedSpec& feed);
  Handle succeed(std::function<void(const std::string&)> ended);

  Loop loop_;
  bool repeats_;
  Did did_;
  std::vector<KnownFeed> feeds_;
  std::map<std::string, std::function<void(bool closed)>> contacts_;
  Timer written_{loop_};
};

}  // namespace segbridge
