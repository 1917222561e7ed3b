#include "bridge/os/listener.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <algorithm>

namespace segbridge {

using namespace std::chrono_literals;

namespace {

/// Turns on TCP keep-alive, as a client that has left the network, such as a phone, never closes
/// its connection. This has no effect on a Unix socket.
void notice_vanishing(int socket) {
  const auto set = [&](int level, int option, int value) {
    setsockopt(socket, level, option, &value, sizeof value);
  };
  set(SOL_SOCKET, SO_KEEPALIVE, 1);
  set(IPPROTO_TCP, TCP_KEEPIDLE, 30);
  set(IPPROTO_TCP, TCP_KEEPINTVL, 10);
  set(IPPROTO_TCP, TCP_USER_TIMEOUT, 60'000);
}

}  // namespace

Listener::Listener(Loop& loop, int socket, std::string refusal, Open open)
    : socket_(socket),
      refusal_(std::move(refusal)),
      open_(std::move(open)),
      watcher_(loop, socket),
      pause_(loop) {
  watcher_.when_readable([this] { accept(); });
}

void Listener::accept() {
  Descriptor client(accept4(socket_, nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
  // After a failure, such as running out of descriptors, the socket stays readable. The pause keeps
  // the loop from spinning.
  if (!client && errno != EAGAIN) return pause_.after(100ms, [this] { accept(); });
  watcher_.when_readable([this] { accept(); });
  if (client && make_room()) {
    notice_vanishing(client.get());
    const auto session = sessions_.insert(sessions_.end(), open_(std::move(client)));
    (*session)->start([this, session] { sessions_.erase(session); });
  } else if (client) {
    send(client.get(), refusal_.data(), refusal_.size(), MSG_NOSIGNAL);
  }
}

bool Listener::make_room() {
  if (sessions_.size() < most_sessions) return true;
  const auto now = Loop::Clock::now();
  const auto since = [&](const std::unique_ptr<Session>& session) {
    return session->waiting_since().value_or(now);
  };
  auto leaving = std::ranges::min_element(sessions_, {}, since);
  if (now - since(*leaving) < 2s) {
    const auto listens = [](const std::unique_ptr<Session>& session) {
      return !session->waiting_since();
    };
    if (std::ranges::count_if(sessions_, listens) <= std::ssize(sessions_) / 2) return false;
    leaving = std::ranges::find_if(sessions_, listens);
  }
  sessions_.erase(leaving);
  return true;
}

}  // namespace segbridge
