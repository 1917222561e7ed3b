// Reads the `homeassistant` part of a configuration, and the sources and actions that use it.
#pragma once

#include "bridge/daemon/feed_kinds.hpp"

namespace segbridge {

HomeAssistantSettings read_home_assistant(const Yaml& value, const Config& config);

/// Returns the address of the WebSocket of the Home Assistant at `url`. Throws InputError, which
/// does not repeat the address.
std::string home_assistant_socket(const std::string& url);

/// Whether a source or an action has the key `call`.
bool has_call(const std::vector<Yaml::Entry>& entries);
/// Reads a `call` with its `entity`, `target` and `data`, for a source or for an action.
HomeAssistantCall read_call(const Yaml& action, const Keys& keys, const Config& config);

// These are for the table of feeds.
void read_entity_keys(const FeedKeys& given, FeedSpec& feed);
void read_template_keys(const FeedKeys& given, FeedSpec& feed);
void read_call_keys(const FeedKeys& given, FeedSpec& feed);

}  // namespace segbridge
