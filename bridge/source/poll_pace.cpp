#include "bridge/source/poll_pace.hpp"

#include <algorithm>

namespace segbridge {

Millis PollPace::after_read(const FeedSpec& feed, const FeedEvent& event, bool was_useless) {
  const bool may_pass = event.type == FeedEvent::Type::failed_read && !event.is_final;
  const bool retries = was_useless && (may_pass || !feed.kind->spares_server);
  const Millis pause = retries ? std::min(retry_, feed.every) : feed.every;
  retry_ = retries ? std::max(2 * pause, first_retry) : first_retry;
  return std::max(pause, event.retry_after);
}

}  // namespace segbridge
