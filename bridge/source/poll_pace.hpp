// Decides when a polled feed is read next, in the service and in a simulation alike.
#pragma once

#include "bridge/source/feed_spec.hpp"

namespace segbridge {

class PollPace {
 public:
  /// The pause after the read that brought this event. A useless read is tried again after a
  /// second, and then after twice as long each time, up to the feed's `every`. A server is spared
  /// that unless its failure may pass, and it gets at least the pause that it asks for.
  Millis after_read(const FeedSpec& feed, const FeedEvent& event, bool was_useless);

 private:
  static constexpr Millis first_retry{1000};

  Millis retry_ = first_retry;
};

}  // namespace segbridge
