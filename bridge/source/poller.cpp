#include "bridge/source/poller.hpp"

#include <poll.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <utility>

namespace segbridge {
namespace {

using namespace std::chrono_literals;

/// How the loop tells a poller's thread that the pause after a read is not the usual one.
struct OtherPause {
  Flag is_set;
  std::atomic<Millis::rep> length_ms = 0;
};

/// The work of a poller's thread.
struct Polling {
  void run(const Flag& stop) const {
    look_around();
    for (bool goes_on = true; goes_on;) {
      FeedEvent event = read(stop);
      const Millis least = event.retry_after;
      other->is_set.lower();
      deliver(std::move(event));
      goes_on = pause(least, stop);
    }
  }

  FeedEvent read(const Flag& stop) const {
    try {
      return reader->read(stop);
    } catch (const std::exception& error) {
      FeedEvent event{FeedEvent::Type::failed_read, error.what()};
      // A leading name of the feed is removed, as the report of the failure names the feed anyway.
      if (event.cause.starts_with(what + ": ")) event.cause.erase(0, what.size() + 2);
      return event;
    }
  }

  bool look_around() const {
    auto news = reader->is_looking() ? reader->look_around() : std::nullopt;
    if (news) deliver(std::move(*news));
    return news.has_value();
  }

  /// Waits until the next read is due or the reader has news, and returns false if it is told to
  /// stop. The pause is set to at least `least` here, so that this holds even while the loop is too
  /// busy to answer.
  bool pause(Millis least, const Flag& stop) const {
    const auto start = Loop::Clock::now();
    for (Millis length = std::max(every, least), left = length; left > 0ms;
         left = std::chrono::ceil<Millis>(start + length - Loop::Clock::now())) {
      std::array<pollfd, 2> flags = {
          {{stop.descriptor(), POLLIN, 0}, {other->is_set.descriptor(), POLLIN, 0}}};
      poll(flags.data(), flags.size(),
           static_cast<int>(std::min<Millis>(left, reader->is_looking() ? 2s : 24h).count()));
      if (flags[0].revents != 0) return false;
      if (flags[1].revents != 0) {
        other->is_set.lower();
        length = std::max(Millis(other->length_ms.load()), least);
      } else if (look_around()) {
        break;
      }
    }
    return true;
  }

  std::string what;
  Millis every;
  std::shared_ptr<FeedReader> reader;
  std::shared_ptr<OtherPause> other;
  std::function<void(FeedEvent)> deliver;
};

}  // namespace

Poller::Poller(Loop& loop, const FeedSpec& feed, FeedSink sink, Millis first_pause)
    : what_(feed.what),
      every_(feed.every),
      reader_(feed.kind->reader(feed)),
      sink_(std::move(sink)),
      start_(loop),
      inbox_(loop) {
  start_.after(first_pause, [this] { start(); });
}

void Poller::start() {
  try {
    const auto other = std::make_shared<OtherPause>();
    const auto deliver = [this, other, send = inbox_.sender()](FeedEvent event) {
      send([this, other, event = std::move(event)] {
        const Millis pause = sink_.event(event);
        if (pause == every_) return;
        other->length_ms = pause.count();
        other->is_set.raise();
      });
    };
    worker_.emplace([polling = Polling{what_, every_, reader_, other, deliver}](const Flag& stop) {
      polling.run(stop);
    });
  } catch (const std::runtime_error& error) {
    start_.after(1s, [this] { start(); });
    sink_.event({FeedEvent::Type::failed_read, error.what()});
  }
}

}  // namespace segbridge
