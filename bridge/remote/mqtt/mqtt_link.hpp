// The service on a broker: commands and sources come in, and states and discovery go out.
#pragma once

#include <set>

#include "bridge/remote/mqtt/discovery.hpp"
#include "bridge/remote/mqtt/state_topics.hpp"
#include "renderer/file/json.hpp"

namespace segbridge {

class MqttLink {
 public:
  MqttLink(Service& service, MqttSettings settings, const Appliance& appliance);
  MqttLink(const MqttLink&) = delete;
  MqttLink& operator=(const MqttLink&) = delete;
  ~MqttLink() { service_.actions().publish_through(nullptr); }

  const MqttSettings& settings() const { return settings_; }
  /// Updates the link after the service has reloaded. It reconnects only if the glass has changed,
  /// or what is picked from the topics has. Reconnecting makes the broker send its retained
  /// payloads again.
  void reload(const Appliance& appliance);

 private:
  std::vector<std::string> subscriptions() const;
  std::string discovery_topic() const;
  void announce();
  void connect();
  void remove_leftovers(const std::string& earlier);
  void lose(const std::string& cause);
  void take(const std::string& topic, const std::string& payload, bool retained);
  bool is_news(const std::string& topic, const std::string& payload, bool retained);
  void ask(const std::string& op, Json request);
  void set_values(Json request, bool retained);
  void set_alarm(const std::string& topic, std::string_view payload);
  void obey(const std::string& topic, const std::string& payload, bool retained);

  Service& service_;
  MqttSettings settings_;
  std::set<std::pair<std::string, Identity>> picks_;  ///< What the sources pick from which topics.
  std::vector<std::string> levels_;
  std::string discovery_;
  std::set<std::size_t> heard_;  ///< The hashes of the commands so far.
  bool forgetful_ = false;       ///< Whether there have been too many commands to remember.
  std::uint64_t connections_ = 0;
  std::vector<Leftover> leftovers_;
  bool is_connected_ = false;
  /// How many connections in a row the broker has ended soon after they began.
  int short_connections_ = 0;
  Timer steady_{service_.live().loop()};
  std::optional<std::string> trouble_;
  std::optional<MqttClient> client_;
  std::optional<StateTopics> states_;
};

}  // namespace segbridge
