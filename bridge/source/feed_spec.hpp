// One thing that is read, such as a file or a topic. Any number of sources pick from it.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "bridge/os/loop.hpp"
#include "bridge/screen/mirror_spec.hpp"
#include "bridge/source/secrets.hpp"
#include "renderer/page/feed_event.hpp"

namespace segbridge {

class FeedReader;
class Renderer;
struct FeedSpec;

/// Where a running feed hands over what it has. Its functions are called on the loop.
struct FeedSink {
  /// Returns the pause before a polled feed's next read. The `cause` of a payload or of a
  /// `replaced` event is a line for the log.
  std::function<Millis(const FeedEvent&)> event;
  std::function<void(const Frame&)> frame;
  /// Runs the callback, and takes the events of all feeds in it as one change, which shows at once.
  std::function<void(const Callback&)> together;
};

/// What all feeds of one kind share. The table of kinds is in bridge/daemon/feed_kinds.cpp.
struct FeedKind {
  /// How the payloads arrive.
  enum class Way {
    polled,    ///< `reader` is asked again and again, on a thread.
    watched,   ///< `watch` hands them over as they come.
    mirror,    ///< As `watched`, but they are frames, sampled for one glass.
    topic,     ///< The broker sends them.
    variable,  ///< Clients and actions set them.
    alarms,    ///< The director makes them.
  };

  /// What such a feed asks of Home Assistant. That link serves it, in place of `reader` or `watch`.
  enum class Asks { nothing, entity, rendering, call };

  /// Saved history is filed under a hash of this text, so it must never change.
  std::string_view id;
  std::string_view noun;  ///< What the log calls such a feed.
  Way way;
  Asks asks = Asks::nothing;
  std::unique_ptr<FeedReader> (*reader)(const FeedSpec&) = nullptr;
  Handle (*watch)(Loop&, const FeedSpec&, const Renderer&, FeedSink) = nullptr;
  /// What the log puts after the noun. Without this function, that is FeedSpec::what in quotes.
  std::string (*label)(const FeedSpec&) = nullptr;

  Millis every{2000}, timeout{5000};  ///< The defaults of these keys.
  std::size_t longest_payload = 65536;
  std::string_view native_unit;  ///< The unit of a bare number, if the kind fixes one.
  /// Whether the feed may take long to its first payload without being a problem.
  bool may_be_silent = false;
  /// Whether a reading's age counts from its read, unless the source has `stale`.
  bool is_fresh_when_read = false;
  /// Whether the feed's spelling in the configuration may hold a password.
  bool is_private = false;
  /// Whether a read is tried again early only after a failure that may pass, and not after every
  /// useless one.
  bool spares_server = false;
};

struct FeedSpec {
  const FeedKind* kind = nullptr;
  std::string what;                ///< A sensor, path, program, URL, figure, topic or name.
  std::vector<std::string> words;  ///< A command and its arguments.
  std::string time_zone;           ///< Of a command; empty for the system's.
  /// The folder of `system: disk`, a topic's broker, an entity's attribute or a call's arguments.
  std::string of;
  bool remember = false;  ///< A client's value outlasts a restart.
  HttpOptions http;
  MirrorSpec mirror;  ///< Also holds the row and the columns of a console.
  Millis every{}, timeout{};
  /// Where the configuration first names the feed, if the log would otherwise call it as another.
  std::string place;

  bool is(FeedKind::Way way) const { return kind->way == way; }
  bool is_entity() const { return kind->asks == FeedKind::Asks::entity; }
  bool is_from_home_assistant() const { return kind->asks != FeedKind::Asks::nothing; }
  /// Whether both read the same thing, even if at another pace.
  bool reads_same_as(const FeedSpec& other) const;
  /// Whether both read the same thing in the same way, wherever the configuration names them.
  bool operator==(const FeedSpec& other) const;
};

/// Names the feed for the log, as in "sensor 'sht3x'".
std::string describe(const FeedSpec& feed);

/// The secrets that the feeds send out, in their requests or in the addresses of their commands.
std::vector<std::string> secrets_in(const std::vector<FeedSpec>& feeds);

}  // namespace segbridge
