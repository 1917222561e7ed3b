// The table of the kinds of feed: the keys that describe each, and how it is read.
#pragma once

#include <span>

#include "bridge/daemon/config.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/values/glass_names.hpp"

namespace segbridge {

/// What the configuration says of one feed.
struct FeedKeys {
  const Yaml& what;  ///< The value of the key that gives the kind.
  const Keys& keys;
  const Config& config;
  const GlassNames& names;
};

/// A kind of feed that a source can name.
struct FeedRow {
  std::string_view name;  ///< The key that chooses this kind.
  std::vector<std::string> own_keys;
  std::vector<std::string> picking_keys;
  /// Reads the kind's own keys into the spec.
  void (*read)(const FeedKeys&, FeedSpec&);
  FeedKind kind;
};

std::span<const FeedRow> feed_rows();

/// Reads a feed of that row's kind, with the `every` and `timeout` that polled kinds share.
FeedSpec read_feed(const FeedRow& row, const FeedKeys& given);

/// Reads a command: a program and its arguments.
std::vector<std::string> read_command(const Yaml& value);

// No source names these two feeds. A page has the first, and the alarms have the second.
FeedSpec mirror_feed(const MirrorSpec& spec);
FeedSpec alarms_feed();

}  // namespace segbridge
