// Reads a feed again and again, off the event loop.
#pragma once

#include "bridge/source/readers.hpp"

namespace segbridge {

/// The pauses between a feed's reads.
class PollPace {
 public:
  explicit PollPace(Millis every) : every_(every) {}

  /// The pause after a read. A useless read is tried again after a second, and then after twice as
  /// long each time, up to the usual pause.
  Millis after_read(bool was_useless);

 private:
  static constexpr Millis first_retry{1000};

  Millis every_;
  Millis retry_ = first_retry;
};

/// Polls a feed on a thread of its own. If that thread cannot start, the sink gets a failed read,
/// and it is tried again.
class Poller {
 public:
  Poller(Loop& loop, const FeedSpec& feed, FeedSink sink);

 private:
  void start();

  std::string what_;
  Millis every_;
  std::shared_ptr<FeedReader> reader_;
  FeedSink sink_;
  Timer start_;
  Inbox inbox_;
  std::optional<Worker> worker_;
};

}  // namespace segbridge
