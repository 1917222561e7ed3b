// The outcome of one read of a feed, or of one message from it.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "renderer/reading/payload.hpp"

namespace segbridge {

struct FeedEvent {
  enum class Type {
    payload,
    repeated,      ///< An old payload came again. Only a source that does not have it yet takes it.
    failed_read,   ///< The last good readings stay until they are stale.
    no_value,      ///< The last readings are void at once.
    disconnected,  ///< The last readings are void until the feed is heard again.
    replaced,      ///< Another sensor takes over, so all that the last one said is forgotten.
  };

  Type type = Type::payload;
  /// The cause of a failure. It is empty when a client has taken its value back.
  std::string cause;
  std::shared_ptr<const Payload> payload;
  /// The uptime at which the payload was written, if that was before it was read.
  std::optional<Millis> written;
  /// Whether a read has failed in a way that a second try would only repeat, as with status 404.
  bool is_final = false;
  /// How long the server has asked to be left alone.
  Millis retry_after{};
};

/// Makes the event for a payload, whose text must be UTF-8. If `reading` is given, sources take
/// that in place of the text.
inline FeedEvent payload_event(std::string text, std::optional<Reading> reading = std::nullopt) {
  return {.payload = std::make_shared<const Payload>(std::move(text), std::move(reading))};
}

}  // namespace segbridge
