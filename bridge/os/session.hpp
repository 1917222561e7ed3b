// One client's connection: requests in, replies and events out.
#pragma once

#include <optional>
#include <string>

#include "bridge/os/notifier.hpp"
#include "renderer/file/descriptor.hpp"

namespace segbridge {

/// A session reads no more requests while a reply is unsent, and a subscriber that lags gets only
/// the newest event. So a client that never reads holds up only itself, and takes bounded memory.
class Session {
 public:
  Session(Loop& loop, Descriptor socket)
      : socket_(std::move(socket)), watcher_(loop, socket_.get()) {}
  virtual ~Session() = default;

  /// `done` is called when the connection is over, and may destroy the session.
  void start(Callback done);
  /// The time since which the session has waited for its client. It is `nullopt` for a subscriber
  /// that has taken every event.
  std::optional<Loop::Clock::time_point> waiting_since() const;

 protected:
  /// Takes a request, or a part of one, off `input`, and appends any reply. Returns whether to go
  /// on.
  virtual bool answer(std::string_view& input, bool ended, std::string& output) = 0;
  /// Sends an event after each change.
  void follow(Notifier& changes, std::function<std::string()> event);
  /// Sends the reply once it is ready. Further requests wait behind it.
  void reply_later(const LaterReply& reply);
  /// Stops taking requests. The session ends once its output is sent, unless follow() was called.
  void stop_answering() { deaf_ = true; }

 private:
  bool fill_output();
  void proceed();
  void read();

  Descriptor socket_;
  Watcher watcher_;
  Callback done_;
  Notifier::Subscription subscription_, awaited_;
  std::function<std::string()> event_;
  std::string input_, output_;
  Loop::Clock::time_point active_ = Loop::Clock::now();
  bool ended_ = false, deaf_ = false, outdated_ = false;
};

}  // namespace segbridge
