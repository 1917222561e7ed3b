#include "bridge/service/feeds.hpp"

#include <algorithm>
#include <utility>

#include "bridge/source/topic.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {

Handle Feeds::open(Running& feed, const Renderer& renderer) {
  const auto on_frame = [this, &feed](const Frame& frame) {
    if (feed.failing) take(feed, payload_event(""));
    handlers_.frame(feed.index, frame);
  };
  // A reload that only changes the feed's pace does not end the pause that its server asked for.
  for (const auto& old : running_) {
    if (old->spec.reads_same_as(feed.spec)) feed.spared_until = old->spared_until;
  }
  const auto now = loop_.now();
  return world_.open(feed.spec, renderer,
                     {[this, &feed](const FeedEvent& event) { return take(feed, event); }, on_frame,
                      handlers_.together},
                     std::chrono::ceil<Millis>(std::max(feed.spared_until, now) - now));
}

void Feeds::load(const std::vector<FeedSpec>& specs, const Renderer& renderer,
                 const Callback& last_step) {
  std::vector<std::optional<std::size_t>> carried(specs.size());
  std::vector<std::unique_ptr<Running>> next(specs.size());
  std::vector<Handle> opened(specs.size());
  for (std::size_t i = 0; i < specs.size(); ++i) {
    const auto old = std::ranges::find(
        running_, specs[i], [](const auto& feed) -> const FeedSpec& { return feed->spec; });
    if (old == running_.end()) next[i] = std::make_unique<Running>(Running{specs[i]});
    if (old != running_.end()) carried[i] = (*old)->index;
    // A mirror samples for one particular glass, so it is opened afresh on every load.
    if (next[i] || specs[i].is(FeedKind::Way::mirror))
      opened[i] = open(next[i] ? *next[i] : **old, renderer);
  }
  last_step();
  for (std::size_t i = 0; i < specs.size(); ++i) {
    if (carried[i]) next[i] = std::move(running_[*carried[i]]);
    next[i]->index = i;
    if (opened[i]) next[i]->handle = std::move(opened[i]);
  }
  running_ = std::move(next);
}

Millis Feeds::take(Running& feed, FeedEvent event) {
  const bool replaced = event.type == FeedEvent::Type::replaced;
  if ((replaced || event.payload) && event.cause != feed.logged) {
    feed.logged = event.cause;
    if (!event.cause.empty()) handlers_.log(event.cause);
  }
  feed.heard = feed.heard || !replaced;
  if (event.retry_after > Millis()) {
    feed.spared_until = loop_.now() + event.retry_after;
    const Millis pause = PollPace(feed.pace).after_read(feed.spec, event, true);
    event.cause += " and asked for a pause; the next try is at " +
                   format_time("%Y-%m-%d %H:%M:%S", loop_.moment().wall + pause);
  }
  feed.failing = handlers_.event(feed.index, event);
  failures_ += feed.failing ? 1 : 0;
  return feed.pace.after_read(feed.spec, event, feed.failing);
}

FeedEvent Feeds::event_of_message(const std::string& topic, std::string_view payload,
                                  bool retained) {
  constexpr std::size_t most_topics = 4096;
  FeedEvent event;
  try {
    event = payload_event(decode_payload(payload));
  } catch (const InputError& error) {
    return {FeedEvent::Type::failed_read, error.what()};
  }
  if (seen_.size() == most_topics && !seen_.contains(topic)) seen_.erase(seen_.begin());
  Seen& seen = seen_[topic];
  const std::size_t hash = std::hash<std::string_view>()(payload);
  // A retained message may repeat one that came live, as the broker delivers it without the retain
  // flag to clients that are already subscribed.
  for (const auto& before : {seen.retained, seen.live}) {
    if (retained && before && before->first == hash) event.written = before->second;
  }
  if (event.written) event.type = FeedEvent::Type::repeated;
  event.written = event.written.value_or(loop_.moment().uptime);
  (retained ? seen.retained : seen.live).emplace(hash, *event.written);
  return event;
}

void Feeds::take_payload(const std::string& topic, std::optional<std::string_view> payload,
                         bool retained, bool own_topic) {
  std::optional<FeedEvent> event;
  for (const auto& feed : running_) {
    const FeedSpec& spec = feed->spec;
    if (!spec.is(FeedKind::Way::topic) ||
        (own_topic ? spec.what != topic : !topic_matches(spec.what, topic)))
      continue;
    if (!event)
      event = payload ? event_of_message(topic, *payload, retained)
                      : FeedEvent{FeedEvent::Type::failed_read, "a payload holds at most 64 KiB"};
    take(*feed, *event);
  }
}

void Feeds::lose_broker(const std::string& cause) {
  for (const auto& feed : running_) {
    if (feed->spec.is(FeedKind::Way::topic)) take(*feed, {FeedEvent::Type::disconnected, cause});
  }
}

bool Feeds::all_heard() const {
  return std::ranges::all_of(running_, [](const auto& feed) {
    return feed->heard ||
           !(feed->spec.is(FeedKind::Way::polled) || feed->spec.is(FeedKind::Way::watched));
  });
}

}  // namespace segbridge
