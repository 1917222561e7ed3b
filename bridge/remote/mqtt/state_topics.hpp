// Publishes the state of each name and alarm, and the problems. The rate is limited, so as not to
// flood a recorder such as Home Assistant's.
#pragma once

#include "bridge/remote/mqtt/mqtt_client.hpp"
#include "bridge/service/service.hpp"

namespace segbridge {

/// A change that a client caused is published at once. Changes that pages cause are published once
/// a minute for each name.
class StateTopics {
 public:
  StateTopics(Service& service, MqttClient& client, const std::string& topic);

  /// Publishes every state at once, as is needed after connecting.
  void publish_all();

 private:
  struct Topic {
    std::string name;
    std::function<std::string()> state;
    /// How far the topic may run ahead of its limit of one change a minute.
    Loop::Clock::duration credit{};
    std::function<std::uint64_t()> commands;
    /// Whether the state is an alarm's, which is published only once it is on the disk.
    bool confirms_alarm = false;
    std::string payload;
    /// The clock of the rate limit: each change that counts moves this time on by a minute.
    Loop::Clock::time_point rested;
    std::uint64_t seen_commands = 0;
  };
  /// After a write has failed, `awaits_disk` is false, as the change holds all the same.
  void publish_changes(bool awaits_disk = true);

  Service& service_;
  MqttClient& client_;
  std::vector<Topic> topics_;
  bool connected_ = false;
  Timer later_;
  Notifier::Subscription changes_, saved_;
};

}  // namespace segbridge
