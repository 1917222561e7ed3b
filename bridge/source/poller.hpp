// Reads a feed again and again, off the event loop.
#pragma once

#include "bridge/source/readers.hpp"

namespace segbridge {

/// Polls a feed on a thread of its own. If that thread cannot start, the sink gets a failed read,
/// and it is tried again.
class Poller {
 public:
  Poller(Loop& loop, const FeedSpec& feed, FeedSink sink, Millis first_pause);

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
