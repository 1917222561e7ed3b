#include "bridge/source/poller.hpp"

#include <poll.h>

#include <algorithm>
#include <array>
#include <utility>

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// The work of a poller's thread.
struct Polling {
  void run(const Flag& stop) {
    look_around();
    do {
      FeedEvent event = read(stop);
      useless->lower();
      deliver(std::move(event));
    } while (pause(stop));
  }

  FeedEvent read(const Flag& stop) const {
    try {
      return reader->read(stop);
    } catch (const std::exception& error) {
      FeedEvent event{FeedEvent::Type::failed_read, error.what()};
      // Whoever reports it names the feed first.
      if (event.cause.starts_with(what + ": ")) event.cause.erase(0, what.size() + 2);
      return event;
    }
  }

  bool look_around() const {
    auto news = reader->is_looking() ? reader->look_around() : std::nullopt;
    if (news) deliver(std::move(*news));
    return news.has_value();
  }

  /// Returns false when told to stop. It ends early when the reader has news.
  bool pause(const Flag& stop) {
    const auto start = Loop::Clock::now();
    bool retries = false;
    for (Millis length = every, left = length; left > 0ms;
         left = std::chrono::ceil<Millis>(start + length - Loop::Clock::now())) {
      std::array<pollfd, 2> flags = {
          {{stop.descriptor(), POLLIN, 0}, {retries ? -1 : useless->descriptor(), POLLIN, 0}}};
      poll(flags.data(), flags.size(),
           static_cast<int>(std::min<Millis>(left, reader->is_looking() ? 2s : 24h).count()));
      if (flags[0].revents != 0) return false;
      if (flags[1].revents != 0) {
        retries = true;
        length = pace.after_read(true);
      } else if (look_around()) {
        break;
      }
    }
    if (!retries) pace.after_read(false);
    return true;
  }

  std::string what;
  Millis every;
  std::shared_ptr<FeedReader> reader;
  std::shared_ptr<Flag> useless;  ///< The loop raises this when a read was of no use.
  std::function<void(FeedEvent)> deliver;
  PollPace pace{every};
};

}  // namespace

Millis PollPace::after_read(bool was_useless) {
  const Millis pause = was_useless ? std::min(retry_, every_) : every_;
  retry_ = was_useless ? std::max(2 * pause, first_retry) : first_retry;
  return pause;
}

Poller::Poller(Loop& loop, const FeedSpec& feed, FeedSink sink)
    : what_(feed.what),
      every_(feed.every),
      reader_(feed.kind->reader(feed)),
      sink_(std::move(sink)),
      start_(loop),
      inbox_(loop) {
  start_.after({}, [this] { start(); });
}

void Poller::start() {
  try {
    const auto useless = std::make_shared<Flag>();
    const auto deliver = [this, useless, send = inbox_.sender()](FeedEvent event) {
      send([this, useless, event = std::move(event)] {
        if (sink_.event(event)) useless->raise();
      });
    };
    worker_.emplace([polling = Polling{what_, every_, reader_, useless, deliver}](
                        const Flag& stop) mutable { polling.run(stop); });
  } catch (const std::runtime_error& error) {
    start_.after(1s, [this] { start(); });
    sink_.event({FeedEvent::Type::failed_read, error.what()});
  }
}

}  // namespace segbridge
