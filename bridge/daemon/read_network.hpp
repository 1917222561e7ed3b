// Reads the `http` and `mqtt` parts of a configuration.
#pragma once

#include "bridge/daemon/config.hpp"
#include "renderer/file/yaml.hpp"

namespace segbridge {

/// Reads the `http` part. If `token` is not empty, it replaces the file's token.
HttpSettings read_http(const Yaml& value, const std::string& token, const Config& config);
MqttSettings read_mqtt(const Yaml& value, const std::string& instance, const Config& config);

/// Reads a topic, which must be text that MQTT allows, without wildcards.
std::string read_topic(const Yaml& value);

/// Reads a secret from `KEY: secret` or from `KEY_file: path`. The second form keeps the secret out
/// of a configuration that others may read.
std::string read_secret_key(const Keys& keys, const std::string& key, const Config& config);
/// Reads the path of a PEM file. Returns an empty string if the key is absent.
std::string read_pem_path(const Keys& keys, const std::string& key, const Config& config);

}  // namespace segbridge
