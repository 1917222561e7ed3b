// A connection to a broker, which reconnects by itself. It runs on its own thread, as libmosquitto
// blocks while it connects.
#pragma once

#include <memory>
#include <optional>

#include "bridge/os/loop.hpp"
#include "bridge/os/worker.hpp"

namespace segbridge {

struct MqttSettings {
  std::string host;
  int port = 1883;
  std::string username, password;
  bool tls = false;
  std::string ca_file, cert_file, key_file;
  std::string id;
  std::string topic;      ///< The base topic for all of this display's topics.
  std::string discovery;  ///< Home Assistant's prefix, or empty for none.

  bool operator==(const MqttSettings&) const = default;
};

class MqttClient {
 public:
  /// The client's callbacks, which all run on the loop.
  struct Handlers {
    Callback connected;
    std::function<void(const std::string& cause)> lost;
    /// Called for each message. A payload over 64 KiB is cut to 64 KiB and one byte. `retained`
    /// means that the broker stored it before this connection.
    std::function<void(const std::string& topic, const std::string& payload, bool retained)>
        message;
  };

  /// The client keeps a retained `online` or `offline` on `status_topic`. Its will sets `offline`
  /// if the connection is lost.
  MqttClient(Loop& loop, const MqttSettings& settings, const std::string& status_topic,
             const std::vector<std::string>& topics, Handlers handlers);

  /// Throws if libmosquitto is not installed, as the constructor would.
  static void require_library();

  /// Publishes a retained payload. It replaces any payload for that topic that is still waiting.
  void publish(const std::string& topic, const std::string& payload);
  /// Queues a payload, without replacing any that is waiting. Returns false if too many are
  /// waiting.
  bool send(const std::string& topic, const std::string& payload, bool retain);

  struct Shared;

 private:
  void start();

  std::shared_ptr<Shared> shared_;
  Timer next_start_;
  std::optional<Worker> worker_;
  /// This member is destroyed first, which frees a worker that is waiting to send to it.
  Inbox inbox_;
};

}  // namespace segbridge
