// A WebSocket client on a thread of its own. libcurl makes the connection, with its name look-up
// and TLS, and wslay does the framing. Both are loaded when they are first needed.
#pragma once

#include <optional>
#include <string>

#include "bridge/os/loop.hpp"
#include "bridge/os/worker.hpp"
#include "bridge/source/home_assistant/settings.hpp"

namespace segbridge {

class WebSocket {
 public:
  static constexpr std::size_t longest_message = 16U << 20U;

  struct Handlers {
    /// Is called on the socket's thread, so that a long message does not hold up the glass. What it
    /// returns is called on the loop. Of a message that is too long, it gets only the start. If it
    /// throws, the connection ends.
    std::function<Callback(std::string_view message, bool is_whole)> decode;
    /// Is called on the loop, once and last. `status` is that of a refused handshake, or else 0.
    std::function<void(const std::string& cause, int status)> ended;
  };

  /// Throws what the connection would fail with, where a library is missing.
  static void require_libraries();

  /// Starts to connect. Throws std::runtime_error if the thread cannot start.
  WebSocket(Loop& loop, const HomeAssistantSettings& settings, Handlers handlers);

  void send(std::string message);

 private:
  struct Outbox;
  class Connection;

  std::shared_ptr<Outbox> outbox_;
  Inbox inbox_;
  std::optional<Worker> worker_;
};

}  // namespace segbridge
