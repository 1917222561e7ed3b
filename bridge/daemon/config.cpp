#include "bridge/daemon/config.hpp"

#include <algorithm>
#include <array>

#include "bridge/chip/chip_spec.hpp"
#include "bridge/daemon/read_controls.hpp"
#include "bridge/daemon/read_home_assistant.hpp"
#include "bridge/daemon/read_network.hpp"
#include "bridge/daemon/read_pages.hpp"
#include "bridge/port/backlight.hpp"
#include "bridge/port/bus_spec.hpp"
#include "renderer/file/data_files.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

const std::vector<std::string> config_keys = {
    "format", "layout", "bus",       "volts",       "refresh",      "realtime",
    "socket", "http",   "mqtt",      "timezone",    "scroll_step",  "sleep",
    "alarms", "pages",  "backlight", "sources",     "show",         "buttons",
    "rules",  "buzzer", "state",     "trust_clock", "homeassistant"};

Layout read_named_layout(const Keys& keys) {
  const auto value = keys.find("layout");
  if (!value) return load_layout("six-digit");
  const std::string name = value->text("a layout's name or file");
  return load_layout(value->blaming([&] { return find_data("layouts", name, value->folder()); }));
}

void read_start_up(const Keys& keys, Config& config) {
  const auto keep = [&](const std::string& key, auto check) {
    const auto value = keys.find(key);
    if (!value) return;
    value->parsed("a value for " + key, check);
    config.start_up[key] = value->text("");
  };
  keep("backlight", Backlight::check);
  keep("bus", parse_bus);
  keep("volts", parse_volts);
  keep("refresh", parse_interval);
  if (const auto socket = keys.find("socket"))
    config.start_up["socket"] = socket->path("the socket's path");
  if (const auto state = keys.find("state")) config.start_up["state"] = state->path("a file");
  if (const auto realtime = keys.find("realtime"); realtime && realtime->flag())
    config.start_up["realtime"] = "true";
}

int read_minute(const Keys& keys, const std::string& key) {
  return keys.require(key, "\"7:00\"").parsed("a time of day", parse_time_of_day);
}

void read_schedule(const Keys& keys, Config& config) {
  if (const auto zone = keys.find("timezone"))
    config.time_zone = zone->parsed("a time zone", check_time_zone);
  if (const auto step = keys.find("scroll_step"))
    config.dashboard.scroll_step = step->parsed("a time", parse_duration);
  if (const auto sleep = keys.find("sleep")) {
    const Keys times(sleep->about("sleep"), {"from", "until"});
    config.dashboard.sleep = {read_minute(times, "from"), read_minute(times, "until")};
  }
  if (const auto trust = keys.find("trust_clock")) config.trusts_clock = trust->flag();
  read_alarms(keys, config);
}

void read_dashboard(const Keys& keys, Config& config) {
  const Renderer renderer(config.layout);
  SourceReader sources(config, renderer);
  if (const auto named = keys.find("sources")) sources.read_named(*named);
  read_pages(keys, renderer, sources, config.dashboard);
  read_controls(keys, renderer.names(), sources, config);
}

void list_secrets(Config& config, const std::string& token) {
  config.secrets = {token, config.http.token, config.mqtt ? config.mqtt->password : ""};
  if (config.home_assistant) config.secrets.push_back(config.home_assistant->token);
  std::ranges::move(secrets_in(config.feeds), std::back_inserter(config.secrets));
}

}  // namespace

Config read_config(const Yaml& document, const Settled& settled) {
  refuse_other_format(document, 1);
  const Keys keys(document, config_keys);
  keys.require("format", "1");
  Config config{{}, settled.layout ? *settled.layout : read_named_layout(keys)};
  config.layout.has_backlight = settled.has_backlight.value_or(keys.find("backlight").has_value());
  config.layout.is_led = chip_for(config.layout).has(feature::leds);
  config.is_elsewhere = settled.is_elsewhere;
  config.warnings = document.warnings_on_tags();
  read_start_up(keys, config);
  if (const auto http = keys.find("http"))
    config.http = read_http(http->about("http"), settled.token, config);
  if (const auto mqtt = keys.find("mqtt"))
    config.mqtt = read_mqtt(mqtt->about("mqtt"), settled.instance, config);
  if (const auto home = keys.find("homeassistant"))
    config.home_assistant = read_home_assistant(home->about("homeassistant"), config);
  read_schedule(keys, config);
  if (std::ranges::any_of(std::array{"sources", "show", "pages", "buttons", "rules", "alarms"},
                          [&](const char* key) { return keys.find(key).has_value(); }))
    read_dashboard(keys, config);
  list_secrets(config, settled.token);
  return config;
}

bool is_config(const Yaml& document) {
  int configuration = 0, layout = 0;
  bool has_misspelt_key = false;
  if (!document.is_map()) return false;
  for (const auto& entry : document.entries("keys and values")) {
    const std::string key = entry.key.text("a key");
    if (find_choice(key, config_keys).value_or(0) > 0) ++configuration;
    if (find_choice(key, {"name", "chip", "bias", "commons", "fields", "icons", "bars"})) ++layout;
    has_misspelt_key = has_misspelt_key || closest(key, config_keys).value_or(0) > 0;
  }
  return configuration > layout || (layout == 0 && has_misspelt_key);
}

std::string read_secret(const std::string& path) {
  const std::string text = read_text(path, 4096);
  const std::vector<std::string_view> lines = split(text, "\n");
  if (lines.empty()) throw InputError({path}, "the file is empty");
  return std::string(lines.front());
}

}  // namespace segbridge
