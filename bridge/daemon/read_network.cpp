#include "bridge/daemon/read_network.hpp"

#include <unistd.h>

#include <algorithm>

#include "bridge/remote/http/address.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {

std::string read_secret_key(const Keys& keys, const std::string& key, const Config& config) {
  if (const auto file = keys.find(key + "_file")) {
    const std::string path = file->path("a file");
    if (config.is_elsewhere) return "the secret in " + path;
    return file->blaming([&] { return read_secret(path); });
  }
  const auto value = keys.find(key);
  return value ? value->text("a " + key) : "";
}

std::string read_pem_path(const Keys& keys, const std::string& key, const Config& config) {
  const auto value = keys.find(key);
  if (!value) return {};
  std::string path = value->path("a PEM file");
  if (!config.is_elsewhere && access(path.c_str(), R_OK) != 0) value->fail("cannot read " + path);
  return path;
}

HttpSettings read_http(const Yaml& value, const std::string& token, const Config& config) {
  HttpSettings http;
  std::optional<Yaml> listen = value;
  if (value.is_map()) {
    const Keys keys(value, {"listen", "token", "token_file", "hosts"});
    listen = keys.require("listen", "127.0.0.1:8080");
    http.token = read_secret_key(keys, "token", config);
    if (const auto hosts = keys.find("hosts")) {
      for (const Yaml& host : hosts->items("a list of host names", 64))
        http.hosts.push_back(host.text("a host name"));
    }
  }
  if (!token.empty()) http.token = token;
  http.listen = listen->text("ADDRESS:PORT");
  listen->blaming([&] { return parse_listen(http.listen, !http.token.empty()); });
  return http;
}

std::string read_topic(const Yaml& value) {
  std::string topic = value.text("a topic");
  if (topic.empty() || topic.size() > 1024 || topic.find_first_of("+#") != std::string::npos ||
      std::ranges::any_of(decode_utf8(topic), is_control)) {
    value.expected("one topic, without the wildcards + and #");
  }
  return topic;
}

MqttSettings read_mqtt(const Yaml& value, const std::string& instance, const Config& config) {
  const Keys keys(value, {"host", "port", "username", "password", "password_file", "tls", "ca_file",
                          "cert_file", "key_file", "id", "topic", "discovery"});
  MqttSettings mqtt;
  mqtt.host = keys.require("host", "localhost").text("the broker's name or address");
  mqtt.password = read_secret_key(keys, "password", config);
  if (keys.find("username") || !mqtt.password.empty())
    mqtt.username = keys.require("username", "display").text("a user name");
  mqtt.ca_file = read_pem_path(keys, "ca_file", config);
  mqtt.cert_file = read_pem_path(keys, "cert_file", config);
  mqtt.key_file = read_pem_path(keys, "key_file", config);
  if (mqtt.cert_file.empty() != mqtt.key_file.empty())
    value.fail("'cert_file' and 'key_file' go together");
  const auto tls = keys.find("tls");
  mqtt.tls = tls ? tls->flag() : !mqtt.ca_file.empty() || !mqtt.cert_file.empty();
  const auto port = keys.find("port");
  mqtt.port = port ? port->integer("a port", 1, 65535) : (mqtt.tls ? 8883 : 1883);

  const auto id = keys.find("id");
  mqtt.id = id ? id->text("an id")
               : slug(instance.empty() ? host_name() : host_name().substr(0, 31) + "-" + instance);
  if (id && mqtt.id != slug(mqtt.id)) id->expected("an id of letters, digits, - and _");
  const auto topic = keys.find("topic");
  mqtt.topic = topic ? read_topic(*topic) : "segbridge/" + mqtt.id;
  const auto discovery = keys.find("discovery");
  const auto wanted = discovery ? parse_switch(discovery->text("true, false or a topic")) : true;
  mqtt.discovery = wanted ? (*wanted ? "homeassistant" : "") : read_topic(*discovery);
  return mqtt;
}

}  // namespace segbridge
