// What a configuration says of Home Assistant.
#pragma once

#include <string>

#include "renderer/reading/moment.hpp"

namespace segbridge {

struct HomeAssistantSettings {
  std::string url;  ///< The whole address of its WebSocket, with `http` or `https` as the scheme.
  std::string token, ca_file;
  /// How long it may take to connect, to accept the token, and to answer a ping.
  Millis timeout{10'000};

  bool operator==(const HomeAssistantSettings&) const = default;
};

/// A call of one of Home Assistant's actions.
struct HomeAssistantCall {
  std::string action;  ///< Its name, such as `light.toggle`.
  /// A JSON object with the `target` and the `service_data`, where the call has them.
  std::string arguments;
};

}  // namespace segbridge
