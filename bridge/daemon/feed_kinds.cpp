#include "bridge/daemon/feed_kinds.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/daemon/read_home_assistant.hpp"
#include "bridge/daemon/read_mirror.hpp"
#include "bridge/daemon/read_network.hpp"
#include "bridge/source/address_reader.hpp"
#include "bridge/source/home_assistant/entities.hpp"
#include "bridge/source/http_body.hpp"
#include "bridge/source/screen_feeds.hpp"
#include "bridge/source/sensor_list.hpp"
#include "bridge/source/topic.hpp"
#include "renderer/text/quantity.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;
using Asks = FeedKind::Asks;
using Way = FeedKind::Way;

template <Quantity Measured>
void read_sensor_keys(const FeedKeys& given, FeedSpec& feed) {
  feed.what = given.what.text("a sensor's name or file, or auto");
  // In another machine's configuration, any path is accepted. Only that machine can tell whether
  // the path is a device's folder or a file with a wrong name.
  const bool is_path = given.config.is_elsewhere && feed.what.find('/') != std::string::npos;
  if (is_path || given.what.blaming([&] { return is_sensor_file(feed.what, Measured); }))
    feed.what = given.what.path("a file");
}

void read_file_keys(const FeedKeys& given, FeedSpec& feed) {
  feed.what = given.what.path("a file");
}

void read_command_keys(const FeedKeys& given, FeedSpec& feed) {
  feed.words = read_command(given.what);
  feed.what = feed.words.front();
  feed.time_zone = given.config.time_zone;
}

void read_login(const FeedKeys& given, FeedSpec& feed) {
  feed.http.password = read_secret_key(given.keys, "password", given.config);
  if (feed.http.password.empty() && !given.keys.find("username")) return;
  const Yaml username = given.keys.require("username", "admin");
  feed.http.username = username.text("a user name");
  if (feed.http.password.empty()) username.fail("give 'password' or 'password_file' with it");
  if (!feed.http.token.empty() || !login_of_url(feed.what).empty())
    username.fail("give only one of 'username', 'token_file' and a user in the address");
}

/// Reads `headers`. No error quotes a header's value, as it may be a secret.
void read_headers(const FeedKeys& given, FeedSpec& feed) {
  const auto headers = given.keys.find("headers");
  if (!headers) return;
  if (!headers->is_map()) headers->fail("expected names and values, as in {Accept: text/plain}");
  for (const auto& [key, value] : headers->entries("headers")) {
    const auto& [name, text] =
        feed.http.headers.emplace_back(key.text("a name"), value.text("a value"));
    if (name != slug(name)) key.fail("a header's name has only letters, digits, - and _");
    if (std::ranges::any_of(text, [](unsigned char byte) { return byte < ' '; }))
      value.fail("a header's value is one line of text");
  }
}

/// Returns the address's line and column if an earlier address has the same host, and otherwise an
/// empty text. The log names only the host, so it needs the place to tell the two apart.
std::string place_of_address(const FeedKeys& given, const FeedSpec& feed) {
  std::string place;
  for (const FeedSpec& other : given.config.feeds) {
    if (other.reads_same_as(feed)) return other.place;
    if (other.kind == feed.kind && origin_of_url(other.what) == origin_of_url(feed.what))
      place = fmt::format("line {}, column {}", given.what.place().line, given.what.place().column);
  }
  return place;
}

void read_address_keys(const FeedKeys& given, FeedSpec& feed) {
  feed.what = given.what.parsed("an address", check_url);
  feed.http = {.token = read_secret_key(given.keys, "token", given.config),
               .ca_file = read_pem_path(given.keys, "ca_file", given.config)};
  read_login(given, feed);
  read_headers(given, feed);
  feed.place = place_of_address(given, feed);
}

/// The log gets only the host, as the rest of the address may hold a key.
std::string label_address(const FeedSpec& feed) { return quote(origin_of_url(feed.what), 250); }

void read_system_keys(const FeedKeys& given, FeedSpec& feed) {
  const std::vector<std::string> figures = {"cpu", "memory", "ip", "disk", "uptime"};
  feed.what = figures[given.what.choice("figure", figures)];
  const auto of = given.keys.find("of");
  if (of && feed.what != "disk") of->fail("'of' goes with 'system: disk'");
  if (feed.what == "disk") feed.of = of ? of->path("a folder") : "/";
}

std::string label_system(const FeedSpec& feed) {
  return quote(feed.what) + (feed.of.empty() ? "" : " of " + quote(feed.of));
}

void read_topic_keys(const FeedKeys& given, FeedSpec& feed) {
  const std::optional<MqttSettings>& mqtt = given.config.mqtt;
  if (!mqtt) given.what.fail("there is no broker; add 'mqtt: {host: ...}' at the top level");
  feed.what = given.what.parsed("a topic", check_topic_filter);
  feed.of = fmt::format("{}:{}", mqtt->host, mqtt->port);
}

std::string label_entity(const FeedSpec& feed) {
  return quote(feed.what, 250) + (feed.of.empty() ? "" : ", attribute " + quote(feed.of));
}

std::string label_template(const FeedSpec& feed) { return quote(feed.what); }

void read_console_keys(const FeedKeys& given, FeedSpec& feed) {
  feed.mirror = read_console(given.what, given.keys);
  feed.what = feed.mirror.what;
}

void read_variable_keys(const FeedKeys& given, FeedSpec& feed) {
  feed.what = given.what.text("a name");
  if (const auto remember = given.keys.find("remember")) feed.remember = remember->flag();
  // A variable may have the name of a part of a field, such as `main.1`, so that a configuration
  // which already uses such a name still loads.
  if (const auto target = given.names.find(feed.what); target && !is_part(*target))
    given.what.fail("the glass has this name, so clients set it directly; choose another");
}

}  // namespace

std::span<const FeedRow> feed_rows() {
  static const std::vector<std::string> any_part = {"where", "path", "line", "word", "number"};
  static const std::vector<FeedRow> rows = {
      {.name = "sensor",
       .own_keys = {"every"},
       .read = read_sensor_keys<Quantity::temperature>,
       .kind = {.id = "sensor",
                .noun = "sensor",
                .way = Way::polled,
                .reader = thermometer_reader,
                .native_unit = "°C"}},
      {.name = "humidity",
       .own_keys = {"every"},
       .read = read_sensor_keys<Quantity::humidity>,
       .kind = {.id = "humidity sensor",
                .noun = "humidity sensor",
                .way = Way::polled,
                .reader = hygrometer_reader,
                .native_unit = "%"}},
      {.name = "file",
       .own_keys = {"every"},
       .picking_keys = any_part,
       .read = read_file_keys,
       .kind = {.id = "file",
                .noun = "file",
                .way = Way::polled,
                .reader = file_reader,
                .longest_payload = longest_file,
                .is_fresh_when_read = true}},
      {.name = "command",
       .own_keys = {"every", "timeout"},
       .picking_keys = any_part,
       .read = read_command_keys,
       .kind = {.id = "command",
                .noun = "command",
                .way = Way::polled,
                .reader = command_reader,
                .every = 10s,
                .may_be_silent = true,
                .is_private = true}},
      {.name = "http",
       .own_keys = {"every", "timeout", "headers", "token_file", "username", "password",
                    "password_file", "ca_file"},
       .picking_keys = any_part,
       .read = read_address_keys,
       .kind = {.id = "address",
                .noun = "address",
                .way = Way::polled,
                .reader = address_reader,
                .label = label_address,
                .every = 5min,
                .timeout = 10s,
                .longest_payload = longest_body,
                .may_be_silent = true,
                .is_private = true,
                .spares_server = true}},
      {.name = "system",
       .own_keys = {"every", "of"},
       .read = read_system_keys,
       .kind = {.id = "system",
                .noun = "system",
                .way = Way::polled,
                .reader = system_reader,
                .label = label_system}},
      {.name = "mqtt",
       .picking_keys = any_part,
       .read = read_topic_keys,
       .kind = {.id = "MQTT topic", .noun = "MQTT topic", .way = Way::topic}},
      {.name = "entity",
       .own_keys = {"attribute"},
       .picking_keys = any_part,
       .read = read_entity_keys,
       .kind = {.id = "entity",
                .noun = "entity",
                .way = Way::watched,
                .asks = Asks::entity,
                .label = label_entity,
                .longest_payload = longest_home_assistant_value}},
      {.name = "template",
       .picking_keys = any_part,
       .read = read_template_keys,
       .kind = {.id = "template",
                .noun = "template",
                .way = Way::watched,
                .asks = Asks::rendering,
                .label = label_template,
                .every = 5min,  // The longest pause before a refused template is sent again.
                .longest_payload = longest_home_assistant_value}},
      {.name = "call",
       .own_keys = {"entity", "target", "data", "every", "timeout"},
       .picking_keys = any_part,
       .read = read_call_keys,
       .kind = {.id = "call",
                .noun = "call",
                .way = Way::polled,
                .asks = Asks::call,
                .every = 5min,
                .timeout = 30s,
                .longest_payload = longest_home_assistant_value,
                .may_be_silent = true,
                .spares_server = true}},
      {.name = "console",
       .own_keys = {"row", "columns"},
       .picking_keys = {"word", "number"},
       .read = read_console_keys,
       .kind = {.id = "console",
                .noun = "console",
                .way = Way::watched,
                .watch = watch_console,
                .may_be_silent = true}},
      {.name = "client",
       .own_keys = {"initial", "remember"},
       .read = read_variable_keys,
       .kind = {.id = "client value",
                .noun = "client value",
                .way = Way::variable,
                .may_be_silent = true}},
  };
  return rows;
}

FeedSpec read_feed(const FeedRow& row, const FeedKeys& given) {
  FeedSpec feed{.kind = &row.kind, .every = row.kind.every, .timeout = row.kind.timeout};
  row.read(given, feed);
  if (const auto every = given.keys.find("every"))
    feed.every = std::max(every->parsed("a time", parse_duration), Millis(10));
  if (const auto timeout = given.keys.find("timeout"))
    feed.timeout = timeout->parsed("a time", parse_duration);
  return feed;
}

std::vector<std::string> read_command(const Yaml& value) {
  const std::vector<Yaml> items =
      value.items("the program and its arguments as a list, since no shell is run", 256);
  std::vector<std::string> words =
      texts_of(items, [](const Yaml& word) { return word.text("a word"); });
  if (words.empty()) value.expected("a program");
  if (words[0].find('/') != std::string::npos) words[0] = items[0].path("a program");
  return words;
}

FeedSpec mirror_feed(const MirrorSpec& spec) {
  static constexpr FeedKind kind{
      .id = "mirror", .noun = "mirror", .way = Way::mirror, .watch = watch_mirror};
  return {.kind = &kind, .what = spec.what, .mirror = spec};
}

FeedSpec alarms_feed() {
  static constexpr FeedKind kind{.id = "alarms", .noun = "alarms", .way = Way::alarms};
  return {.kind = &kind};
}

}  // namespace segbridge
