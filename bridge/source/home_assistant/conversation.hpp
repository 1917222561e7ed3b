// One connection to Home Assistant, from its login to its end: commands, their replies, and pings.
#pragma once

#include <map>
#include <set>

#include "bridge/source/home_assistant/web_socket.hpp"
#include "renderer/file/json.hpp"

namespace segbridge {

/// It never connects a second time, so it tries the token only once.
class HomeAssistantConversation {
 public:
  struct End {
    std::string cause;
    bool is_token_refused = false;
    bool is_banned = false;
  };

  struct Handlers {
    Callback logged_in;
    /// Is called once and last, and may destroy the conversation.
    std::function<void(const End&)> ended;
  };

  /// Gets a command's result or a subscription's event, or else the cause of a failure.
  using Listener = std::function<void(const Json& reply, const std::string& failure)>;

  HomeAssistantConversation(Loop& loop, HomeAssistantSettings settings, Handlers handlers);

  bool is_logged_in() const { return is_logged_in_; }

  // These need a login. Each listener is called until its handle is dropped.
  Handle call(const HomeAssistantCall& call, bool wants_response, Listener listener);
  Handle follow_template(const std::string& text, Listener listener);
  /// Without `ids`, it follows all entities. Only one such subscription may be in use.
  Handle follow_entities(const std::set<std::string>& ids, Listener listener);
  /// Ends the subscriptions whose handles were dropped.
  void tidy();

 private:
  struct Wanted;

  struct Pending {
    std::weak_ptr<Listener> listener;
    bool is_subscription = false;
  };

  static Json decode(std::string_view text, bool is_whole, Wanted& wanted);
  void send(const std::string& type, std::vector<Json> members = {});
  Handle ask(const std::string& type, std::vector<Json> members, bool subscribes,
             Listener listener);
  void take(const Json& message);
  void take_reply(const Json& message);
  void watch_silence();
  void end(End end);

  Loop& loop_;
  HomeAssistantSettings settings_;
  Handlers handlers_;
  std::shared_ptr<Wanted> wanted_;
  std::optional<WebSocket> socket_;
  bool has_sent_token_ = false, is_logged_in_ = false;
  std::int64_t last_id_ = 0;
  std::map<std::int64_t, Pending> pending_;
  Loop::Clock::time_point last_heard_;
  Timer timer_;
};

}  // namespace segbridge
