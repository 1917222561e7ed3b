#include "bridge/os/systemd.hpp"

#include <sys/socket.h>
#include <sys/un.h>

#include <cstdlib>

#include "renderer/file/descriptor.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// Sends a state to systemd. The protocol is a single datagram, so it is not worth the start-up
/// time that loading libsystemd would take.
void tell(std::string_view state) {
  const std::string path = or_empty(std::getenv("NOTIFY_SOCKET"));
  sockaddr_un address{AF_UNIX};
  if (path.empty() || path.size() > sizeof address.sun_path) return;
  path.copy(address.sun_path, path.size());
  if (path.front() == '@') address.sun_path[0] = '\0';
  const Descriptor sender(socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0));
  sendto(sender.get(), state.data(), state.size(), MSG_NOSIGNAL | MSG_DONTWAIT,
         reinterpret_cast<const sockaddr*>(&address),
         static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + path.size()));
}

}  // namespace

SystemdNotice::SystemdNotice(Loop& loop) : timer_(loop) {
  tell("READY=1");
  const auto limit = parse_integer(or_empty(std::getenv("WATCHDOG_USEC"))).value_or(0);
  if (limit > 0) feed(std::chrono::microseconds(limit / 2));
}

void SystemdNotice::feed(std::chrono::microseconds interval) {
  tell("WATCHDOG=1");
  timer_.after(interval, [this, interval] { feed(interval); });
}

}  // namespace segbridge
