// Stands in for mqtt_client.cpp in a build without MQTT.
// NOLINTBEGIN(performance-unnecessary-value-param): the real one keeps the handlers
#include "bridge/remote/mqtt/mqtt_client.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {

MqttClient::MqttClient(Loop& loop, const MqttSettings&, const std::string&,
                       const std::vector<std::string>&, Handlers)
    : next_start_(loop), inbox_(loop) {
  refuse_left_out("MQTT");
}

void MqttClient::require_library() { refuse_left_out("MQTT"); }
void MqttClient::publish(const std::string&, const std::string&) { refuse_left_out("MQTT"); }
bool MqttClient::send(const std::string&, const std::string&, bool) { refuse_left_out("MQTT"); }

// NOLINTEND(performance-unnecessary-value-param)

}  // namespace segbridge
