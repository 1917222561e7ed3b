// One read of a polled feed, and the readers of what is on this machine.
#pragma once

#include "bridge/os/worker.hpp"
#include "bridge/source/feed_spec.hpp"

namespace segbridge {

/// Reads one feed. It is made on the loop, and then used only by its poller's thread.
class FeedReader {
 public:
  virtual ~FeedReader() = default;

  /// It may block, but should return soon after `stop` is raised. An exception is a failed read.
  virtual FeedEvent read(const Flag& stop) = 0;

  /// Whether look_around() is to be called: before the first read, and then every two seconds.
  virtual bool is_looking() const { return false; }
  /// Returns news that is no reading, such as that a better sensor has appeared. A read follows.
  virtual std::optional<FeedEvent> look_around() { return std::nullopt; }
};

constexpr std::size_t longest_file = 1U << 20U;

/// Decodes a payload, and parses any JSON already, so that a large one holds up no frame. Throws
/// InputError.
FeedEvent event_of_bytes(std::string_view bytes);

std::unique_ptr<FeedReader> thermometer_reader(const FeedSpec& feed);
std::unique_ptr<FeedReader> hygrometer_reader(const FeedSpec& feed);
std::unique_ptr<FeedReader> file_reader(const FeedSpec& feed);
std::unique_ptr<FeedReader> command_reader(const FeedSpec& feed);
std::unique_ptr<FeedReader> system_reader(const FeedSpec& feed);

}  // namespace segbridge
