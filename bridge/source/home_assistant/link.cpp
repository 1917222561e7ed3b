#include "bridge/source/home_assistant/link.hpp"

#include <algorithm>
#include <utility>

#include "renderer/text/text.hpp"

namespace segbridge {

struct HomeAssistantLink::Feed {
  Feed(Loop& loop, FeedSpec feed, FeedSink to)
      : spec(std::move(feed)), sink(std::move(to)), timer(loop) {}

  FeedSpec spec;
  FeedSink sink;
  /// Whether the feed is being served on this connection. For an entity, that starts with its first
  /// event.
  bool is_started = false;
  Handle request;
  Timer timer;
};

struct HomeAssistantLink::Call {
  Call(Loop& loop, Outcome outcome) : ended(std::move(outcome)), timer(loop) {}

  /// Reports the outcome, unless one was reported already. That is done in a later turn of the
  /// loop, as the callback may destroy this call.
  void end(const std::string& failure) {
    if (ended) timer.after({}, [tell = std::exchange(ended, nullptr), failure] { tell(failure); });
  }

  Outcome ended;
  Handle request;
  Timer timer;
};

Handle HomeAssistantLink::open(const FeedSpec& feed, FeedSink sink) {
  std::erase_if(feeds_, [](const auto& old) { return old.expired(); });
  auto opened = std::make_shared<Feed>(loop_, feed, std::move(sink));
  feeds_.push_back(opened);
  return opened;
}

void HomeAssistantLink::use(const std::optional<HomeAssistantSettings>& settings, Outcome report) {
  report_ = std::move(report);
  is_outdated_ = is_outdated_ || settings != settings_;
  settings_ = settings;
  retry_.cancel();
  if (!settings_ && !conversation_) return report_("");
  // The settings take effect in a later turn of the loop, so that the feeds get no event until the
  // load is complete.
  soon_.after({}, [this] {
    retry_.cancel();
    pause_ = first_pause;
    const bool was_outdated = std::exchange(is_outdated_, false);
    if (was_outdated && conversation_) lose("its settings have changed");
    if (!settings_) return report_("");
    if (!conversation_) connect();
    if (is_up()) start_feeds();
  });
}

void HomeAssistantLink::connect() {
  const auto logged_in = [this] {
    up_since_ = loop_.now();
    report_("");
    start_feeds();
  };
  conversation_.emplace(loop_, *settings_,
                        HomeAssistantConversation::Handlers{
                            logged_in, std::bind_front(&HomeAssistantLink::retry_after, this)});
}

void HomeAssistantLink::retry_after(const HomeAssistantConversation::End& end) {
  using namespace std::chrono_literals;
  // The pause starts over only if the connection lasted 5 s. If a server drops each connection
  // right after the login, the pause grows to a few seconds.
  if (up_since_) pause_ = loop_.now() - *up_since_ > 5s ? first_pause : std::min(pause_, 4000ms);
  if (end.is_banned) pause_ = longest_pause;
  std::string failure = end.cause;
  if (end.is_token_refused) {
    failure +=
        "; as each try can get this machine banned, there is no other until the service is "
        "reloaded";
  } else {
    retry_.after(pause_, [this] { connect(); });
    pause_ = std::min(2 * pause_, longest_pause);
  }
  lose(end.cause);
  report_(failure);
}

void HomeAssistantLink::lose(const std::string& cause) {
  conversation_.reset();
  up_since_.reset();
  renewal_.cancel();
  followed_.clear();
  has_snapshot_ = false;
  table_ = {};
  for (const auto& weak : std::exchange(calls_, {})) {
    if (const auto call = weak.lock())
      call->end("the connection to Home Assistant was lost before its answer came");
  }
  for_each_feed([&](Feed& feed) {
    feed.is_started = false;
    feed.timer.cancel();
    feed.sink.event(
        {FeedEvent::Type::disconnected, "there is no connection to Home Assistant: " + cause});
  });
}

void HomeAssistantLink::for_each_feed(const std::function<void(Feed&)>& step) {
  const auto all = [&] {
    for (const auto& weak : feeds_) {
      if (const auto feed = weak.lock()) step(*feed);
    }
  };
  const auto first = std::ranges::find_if(feeds_, [](const auto& one) { return !one.expired(); });
  if (first != feeds_.end()) first->lock()->sink.together(all);
}

void HomeAssistantLink::start_feeds() {
  std::set<std::string> ids;
  for_each_feed([&](Feed& feed) {
    if (feed.spec.is_entity()) {
      ids.insert(feed.spec.what);
    } else if (!feed.is_started) {
      feed.is_started = true;
      feed.spec.kind->asks == FeedKind::Asks::call ? poll(feed) : follow_template(feed);
    }
  });
  const bool ids_changed = ids != followed_;
  followed_ = ids;
  if (ids_changed || renewal_.pending()) {
    follow_entities();
  } else if (has_snapshot_) {
    take_entities({}, "");  // A new feed may want another attribute of an entity that is known.
  }
  conversation_->tidy();
}

void HomeAssistantLink::follow_entities() {
  renewal_.cancel();
  subscription_.reset();
  has_snapshot_ = false;
  // An empty list is not subscribed to, as it would ask for all entities.
  if (!followed_.empty())
    subscription_ = conversation_->follow_entities(
        followed_, std::bind_front(&HomeAssistantLink::take_entities, this));
}

void HomeAssistantLink::take_entities(const Json& event, const std::string& failure) {
  if (!failure.empty()) {
    // An event was lost, and later changes would build on it, so the subscription starts afresh.
    subscription_.reset();
    table_ = {};
    has_snapshot_ = false;
    renewal_.after(std::chrono::seconds(10), [this] { follow_entities(); });
    return for_each_feed([&](Feed& feed) {
      if (!feed.spec.is_entity()) return;
      feed.is_started = false;
      feed.sink.event({FeedEvent::Type::no_value, failure});
    });
  }
  const std::set<std::string> changed = table_.take(event, !std::exchange(has_snapshot_, true));
  for_each_feed([&](Feed& feed) {
    if (!feed.spec.is_entity()) return;
    const bool was_started = std::exchange(feed.is_started, true);
    if (!was_started || changed.contains(feed.spec.what))
      feed.sink.event(table_.event_of(feed.spec.what, feed.spec.of));
  });
}

void HomeAssistantLink::follow_template(Feed& feed) {
  feed.request.reset();
  feed.request = conversation_->follow_template(
      feed.spec.what, [this, &feed](const Json& event, const std::string& failure) {
        if (!failure.empty()) {
          // A refused template is sent again later, as Home Assistant may just be starting.
          feed.timer.after(feed.sink.event({FeedEvent::Type::no_value, failure}),
                           [this, &feed] { follow_template(feed); });
        } else if (const Json* const result = event.find("result")) {
          feed.timer.cancel();
          feed.sink.together([&] { feed.sink.event(event_of_value(*result)); });
        } else if (event.at("level").text != "WARNING") {
          feed.sink.event({FeedEvent::Type::no_value,
                           "Home Assistant says " + quote(event.at("error").text, 250)});
        }
      });
}

void HomeAssistantLink::poll(Feed& feed) {
  const auto deliver = [this, &feed](const FeedEvent& event) {
    feed.request.reset();
    feed.timer.after(feed.sink.event(event), [this, &feed] { poll(feed); });
  };
  feed.timer.after(feed.spec.timeout, [deliver] {
    deliver({FeedEvent::Type::failed_read, "Home Assistant did not answer within 'timeout'"});
  });
  feed.request = conversation_->call(
      {feed.spec.what, feed.spec.of}, true,
      [deliver](const Json& result, const std::string& failure) {
        deliver(failure.empty() ? event_of_value(result.at("response"))
                                : FeedEvent{FeedEvent::Type::failed_read, failure});
      });
}

Handle HomeAssistantLink::call(const HomeAssistantCall& call, Outcome ended) {
  auto made = std::make_shared<Call>(loop_, std::move(ended));
  if (!is_up()) {
    made->end("there is no connection to Home Assistant, so it was not called");
    return made;
  }
  std::erase_if(calls_, [](const auto& old) { return old.expired(); });
  calls_.push_back(made);
  // Home Assistant answers when the action is done, and a script may take long.
  made->timer.after(std::chrono::minutes(10), [&stable = *made] {
    stable.end("Home Assistant did not answer within 10 minutes");
  });
  made->request = conversation_->call(
      call, false, [&stable = *made](const Json& /*result*/, const std::string& failure) {
        stable.end(failure);
      });
  return made;
}

}  // namespace segbridge
