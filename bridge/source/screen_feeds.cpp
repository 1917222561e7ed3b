#include "bridge/source/screen_feeds.hpp"

#include "bridge/screen/mirror.hpp"

namespace segbridge {

Handle watch_console(Loop& loop, const FeedSpec& feed, const Renderer& /*renderer*/,
                     FeedSink sink) {
  const auto on_text = [take = sink.event,
                        window = feed.mirror.window](const ConsoleText& console) {
    take(payload_event(text_in(console, window)));
  };
  const auto on_failure = [take = std::move(sink.event)](const std::exception& error) {
    take({FeedEvent::Type::failed_read, error.what()});
  };
  return std::make_shared<ConsoleWatch>(loop, parse_console(feed.what), Millis(30),
                                        ConsoleWatch::Handlers{on_text, on_failure});
}

Handle watch_mirror(Loop& loop, const FeedSpec& feed, const Renderer& renderer, FeedSink sink) {
  const auto on_failure = [take = sink.event](const std::exception& error) {
    take({FeedEvent::Type::no_value, error.what()});
  };
  const auto on_darkness = [take = sink.event](const std::string& why) {
    take(why.empty() ? payload_event("") : FeedEvent{FeedEvent::Type::no_value, why});
  };
  return std::make_shared<Mirror>(loop, renderer, feed.mirror,
                                  Mirror::Handlers{.frame = std::move(sink.frame),
                                                   .failure = on_failure,
                                                   .darkness = on_darkness,
                                                   .end = [] {}});
}

}  // namespace segbridge
