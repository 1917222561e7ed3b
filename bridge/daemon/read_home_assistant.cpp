#include "bridge/daemon/read_home_assistant.hpp"

#include <algorithm>

#include "bridge/daemon/read_network.hpp"
#include "renderer/file/yaml_json.hpp"
#include "renderer/text/quantity.hpp"

namespace segbridge {
namespace {

void require_home_assistant(const Yaml& user, const Config& config) {
  if (!config.home_assistant)
    user.fail(
        "there is no Home Assistant; add 'homeassistant: {url: ..., token_file: ...}' at the "
        "top level");
}

/// Reads the id of an entity or of an action. Home Assistant refuses a whole subscription for one
/// id that breaks these rules.
std::string read_dotted_id(const Yaml& value, const std::string& what) {
  std::string id = lower_case(value.text(what, 255));
  const auto is_part = [](std::string_view part) {
    return !part.empty() && part.front() != '_' && part.back() != '_' &&
           std::ranges::all_of(
               part, [](char one) { return is_ascii_letter(one) || is_digit(one) || one == '_'; });
  };
  const std::size_t point = id.find('.');
  if (point == std::string::npos || id.find("__") != std::string::npos ||
      !is_part(id.substr(0, point)) || !is_part(id.substr(point + 1)))
    value.expected(what);
  return id;
}

std::string read_entity_id(const Yaml& value) {
  return read_dotted_id(value, "an entity's id, such as sensor.outside");
}

void refuse_expressions(const Yaml& value) {
  if (!value.is_map()) return;
  for (const auto& [key, member] : value.entries("keys and values")) {
    if (key.text("a key") == "expr")
      key.fail("a call's data takes no expression; use 'if' to choose between calls");
    refuse_expressions(member);
  }
}

Json read_object(const Keys& keys, const std::string& key, std::string name,
                 const std::string& example) {
  const auto value = keys.find(key);
  if (value && !value->is_map()) value->expected("keys and values, as in " + example);
  Json object = value ? json_of(*value) : Json{Json::Type::object};
  if (value) refuse_expressions(*value);
  object.name = std::move(name);
  return object;
}

}  // namespace

std::string home_assistant_socket(const std::string& url) {
  const std::string lower = lower_case(url);
  const bool names_socket = lower.starts_with("ws://") || lower.starts_with("wss://");
  const std::string web = check_url(names_socket ? "http" + url.substr(2) : url);
  if (!login_of_url(web).empty())
    throw InputError("Home Assistant takes a token, and no user or password in its address");
  std::string path = rest_of_url(web);
  path.erase(std::min(path.find_first_of("?#"), path.size()));
  path.erase(path.find_last_not_of('/') + 1);
  if (!path.ends_with("/websocket"))
    path += path.ends_with("/api") ? "/websocket" : "/api/websocket";
  return origin_of_url(web) + path;
}

HomeAssistantSettings read_home_assistant(const Yaml& value, const Config& config) {
  const Keys keys(value, {"url", "token", "token_file", "ca_file", "timeout"});
  HomeAssistantSettings settings{.url = keys.require("url", "http://homeassistant.local:8123")
                                            .parsed("an address", home_assistant_socket),
                                 .token = std::string(trim(read_secret_key(keys, "token", config))),
                                 .ca_file = read_pem_path(keys, "ca_file", config)};
  if (settings.token.empty()) keys.require("token_file", "ha-token").fail("the token is empty");
  if (!settings.ca_file.empty() && !settings.url.starts_with("https"))
    keys.find("ca_file")->fail("'ca_file' goes with an address that starts with https://");
  if (const auto timeout = keys.find("timeout")) {
    settings.timeout = timeout->parsed("a time", parse_duration);
    if (settings.timeout < std::chrono::seconds(1) || settings.timeout > std::chrono::hours(1))
      timeout->expected("a time from 1s to 1h");
  }
  return settings;
}

bool has_call(const std::vector<Yaml::Entry>& entries) {
  return std::ranges::any_of(entries, [](const Yaml::Entry& entry) {
    return lower_case(entry.key.text("a key")) == "call";
  });
}

HomeAssistantCall read_call(const Yaml& action, const Keys& keys, const Config& config) {
  constexpr std::size_t longest_arguments = 65536;
  require_home_assistant(action, config);
  HomeAssistantCall call{read_dotted_id(action, "an action's name, such as light.toggle")};
  Json target = read_object(keys, "target", "target", "{area_id: kitchen}");
  if (const auto entity = keys.find("entity")) {
    if (target.find("entity_id") != nullptr) entity->fail("'target' has an 'entity_id' already");
    Json ids{entity->is_list() ? Json::Type::list : Json::Type::text, "entity_id"};
    if (entity->is_list()) {
      for (const Yaml& item : entity->items("a list of entities", 256))
        ids.children.push_back({Json::Type::text, "", read_entity_id(item)});
    } else {
      ids.text = entity->text("an entity's id") == "all" ? "all" : read_entity_id(*entity);
    }
    target.children.push_back(std::move(ids));
  }
  Json arguments{Json::Type::object};
  if (!target.children.empty()) arguments.children.push_back(std::move(target));
  arguments.children.push_back(read_object(keys, "data", "service_data", "{brightness: 120}"));
  call.arguments = json_text(arguments);
  if (call.arguments.size() > longest_arguments) action.fail("a call holds at most 64 KiB of data");
  return call;
}

void read_entity_keys(const FeedKeys& given, FeedSpec& feed) {
  require_home_assistant(given.what, given.config);
  feed.what = read_entity_id(given.what);
  if (const auto attribute = given.keys.find("attribute"))
    feed.of = attribute->text("an attribute's name", 255);
}

void read_template_keys(const FeedKeys& given, FeedSpec& feed) {
  require_home_assistant(given.what, given.config);
  if (given.what.is_map()) given.what.fail("YAML takes this for a map; put the template in quotes");
  feed.what = given.what.text("a template");
}

void read_call_keys(const FeedKeys& given, FeedSpec& feed) {
  const HomeAssistantCall call = read_call(given.what, given.keys, given.config);
  feed.what = call.action;
  feed.of = call.arguments;
}

}  // namespace segbridge
