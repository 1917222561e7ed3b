#include "bridge/os/session.hpp"

#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <utility>

namespace segbridge {

void Session::start(Callback done) {
  done_ = std::move(done);
  watcher_.when_readable([this] { read(); });
}

std::optional<Loop::Clock::time_point> Session::waiting_since() const {
  return subscription_ && output_.empty() ? std::nullopt : std::optional(active_);
}

void Session::follow(Notifier& changes, std::function<std::string()> event) {
  event_ = std::move(event);
  // The event is sent in a later turn of the loop, so that a subscriber's requests never run inside
  // another client's request.
  subscription_ = changes.subscribe([this] {
    const bool was_outdated = std::exchange(outdated_, true);
    if (!was_outdated && !awaited_) watcher_.when_writable([this] { proceed(); });
  });
}

void Session::reply_later(const LaterReply& reply) {
  awaited_ = reply.ready->subscribe([this, text = reply.text] {
    output_ += text();
    watcher_.when_writable([this] { proceed(); });
    awaited_.reset();
  });
}

void Session::read() {
  std::array<char, 4096> piece{};
  const ssize_t count = recv(socket_.get(), piece.data(), piece.size(), 0);
  ended_ = count == 0 || (count < 0 && errno != EAGAIN);
  if (count > 0 && !deaf_) input_.append(piece.data(), static_cast<std::size_t>(count));
  active_ = Loop::Clock::now();
  proceed();
}

/// Answers a batch of requests, and adds any event that is due. Returns whether requests may be
/// left for the next turn.
bool Session::fill_output() {
  constexpr std::size_t batch_bytes = 4096;
  try {
    std::string_view input = input_;
    bool more = true;
    while (more && !awaited_ && output_.size() < batch_bytes)
      more = !deaf_ && answer(input, ended_, output_);
    std::string(input).swap(input_);
    const bool was_outdated = std::exchange(outdated_, false);
    if (was_outdated && subscription_) output_ += event_();
    return more;
  } catch (const std::exception&) {
    subscription_.reset();
    watcher_.when_writable(done_);
    throw;
  }
}

void Session::proceed() {
  const bool more = !output_.empty() || fill_output();
  if (awaited_) return;
  if (!output_.empty()) {
    const ssize_t count = send(socket_.get(), output_.data(), output_.size(), MSG_NOSIGNAL);
    // If the client has gone, its replies are dropped but reading goes on, as the requests that it
    // sent before it left still count.
    if (count < 0 && errno != EAGAIN) {
      subscription_.reset();
      output_.clear();
    } else if (count > 0) {
      output_.erase(0, static_cast<std::size_t>(count));
      active_ = Loop::Clock::now();
    }
  }
  if (more || !output_.empty()) return watcher_.when_writable([this] { proceed(); });
  output_.shrink_to_fit();
  // Only the sending side is shut down. Closing the socket with unread input would reset the
  // connection, and lose the last reply.
  if (deaf_ && !subscription_) shutdown(socket_.get(), SHUT_WR);
  if (!ended_) return watcher_.when_readable([this] { read(); });
  // A subscriber on the Unix socket may close its sending side and keep listening, as socat does.
  if (subscription_ && !deaf_) return watcher_.when_broken(done_);
  std::exchange(done_, nullptr)();
}

}  // namespace segbridge
