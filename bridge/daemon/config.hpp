// The service's configuration, format 1.
#pragma once

#include <map>

#include "bridge/remote/http/address.hpp"
#include "bridge/remote/mqtt/mqtt_client.hpp"
#include "bridge/service/appliance.hpp"
#include "renderer/layout/layout.hpp"

namespace segbridge {

class Yaml;

struct Config : Appliance {
  Layout layout;
  /// `bus`, `backlight`, `volts`, `refresh`, `realtime`, `socket` and `state` as written. They are
  /// read once, at start, and the command line's options of the same names win.
  std::map<std::string, std::string> start_up;
  /// Whether the time shows without blinking even before a time service has set the clock.
  bool trusts_clock = false;
  bool is_elsewhere = false;  ///< As in Settled.
  /// What the file says, and yet most likely does not mean. Each line starts with its place.
  std::vector<std::string> warnings;
  HttpSettings http;
  std::optional<MqttSettings> mqtt;
};

/// The settings that the command line has already fixed when the configuration is read.
struct Settled {
  std::optional<Layout> layout;  ///< The layout to use in place of the one that the file names.
  std::optional<bool> has_backlight;
  std::string token;
  /// The instance's name, which keeps the MQTT ids of several services on one machine apart.
  std::string instance;
  /// Whether the configuration belongs to another machine, as in a simulation. Its tokens,
  /// passwords, certificates and sensors are then not looked for.
  bool is_elsewhere = false;
};

/// Throws InputError.
Config read_config(const Yaml& document, const Settled& settled = {});

/// Whether the document is meant as a configuration and not as a layout.
bool is_config(const Yaml& document);

/// Reads a secret from the first line of a file.
std::string read_secret(const std::string& path);

}  // namespace segbridge
