// Serves all of a configuration's entities, templates and calls on one connection to Home
// Assistant, and connects again when that is lost.
#pragma once

#include "bridge/source/feed_spec.hpp"
#include "bridge/source/home_assistant/conversation.hpp"
#include "bridge/source/home_assistant/entities.hpp"

namespace segbridge {

class HomeAssistantLink {
 public:
  /// Gets the cause of a failure, or an empty text for a success.
  using Outcome = std::function<void(const std::string& failure)>;

  explicit HomeAssistantLink(Loop& loop) : loop_(loop), retry_(loop), soon_(loop), renewal_(loop) {}

  /// Adds a feed, which starts after the next use().
  Handle open(const FeedSpec& feed, FeedSink sink);
  /// Call it after each load. A connection stays if its settings do. If there is none, it is tried
  /// at once, also with a token that was refused. `report` hears of each failure and recovery.
  void use(const std::optional<HomeAssistantSettings>& settings, Outcome report);
  /// Calls an action. While the connection is down the call fails, as it must not happen later.
  Handle call(const HomeAssistantCall& call, Outcome ended);

 private:
  struct Feed;
  struct Call;
  static constexpr Millis first_pause{1000}, longest_pause{30'000};

  bool is_up() const { return conversation_ && conversation_->is_logged_in(); }
  void connect();
  void lose(const std::string& cause);
  void retry_after(const HomeAssistantConversation::End& end);
  /// Runs the step for each feed that is still open. What it delivers is one change.
  void for_each_feed(const std::function<void(Feed&)>& step);
  void start_feeds();
  void follow_entities();
  void take_entities(const Json& event, const std::string& failure);
  void follow_template(Feed& feed);
  void poll(Feed& feed);

  Loop& loop_;
  std::optional<HomeAssistantSettings> settings_;
  Outcome report_;
  std::optional<HomeAssistantConversation> conversation_;
  bool is_outdated_ =
      false;  ///< Whether the settings have changed since the last load took effect.
  std::optional<Loop::Clock::time_point> up_since_;
  Millis pause_ = first_pause;
  Timer retry_, soon_, renewal_;
  std::vector<std::weak_ptr<Feed>> feeds_;
  std::vector<std::weak_ptr<Call>> calls_;

  std::set<std::string> followed_;
  Handle subscription_;
  bool has_snapshot_ = false;  ///< Whether the current subscription has listed its entities.
  EntityTable table_;
};

}  // namespace segbridge
