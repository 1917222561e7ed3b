#include "bridge/remote/socket/socket_client.hpp"

#include <sys/socket.h>

#include <array>

#include "bridge/remote/socket/socket_file.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {

SocketClient::SocketClient(const std::string& path) : path_(path), socket_(connect_to(path)) {}

SocketClient::Reply SocketClient::ask(const Report& request) {
  const std::string line = request.json() + "\n";
  // A failure to send is ignored here, as receive() then reports the refusal or the lack of a
  // reply.
  send(socket_.get(), line.data(), line.size(), MSG_NOSIGNAL);
  return receive(false);
}

SocketClient::Reply SocketClient::await_change() { return receive(true); }

SocketClient::Reply SocketClient::receive(bool patient) {
  constexpr std::size_t longest_reply = 16U << 20U;
  while (received_.find('\n') == std::string::npos && received_.size() < longest_reply) {
    std::array<char, 65536> piece{};
    const ssize_t count = read(socket_.get(), piece.data(), piece.size());
    if (count < 0 && (errno == EINTR || (errno == EAGAIN && patient))) continue;
    if (count <= 0)
      throw std::runtime_error(
          "the service on " + path_ +
          (count < 0 && errno == EAGAIN ? " does not answer" : " has closed the connection"));
    received_.append(piece.data(), static_cast<std::size_t>(count));
  }
  Reply reply{received_.substr(0, received_.find('\n'))};
  received_.erase(0, reply.line.size() + 1);
  if (!reply.line.starts_with(R"({"ok":)"))
    throw std::runtime_error("what listens on " + path_ + " is not segbridge");
  reply.json = parse_json(reply.line);
  if (const Json* const error = reply.json.find("error")) throw InputError(error->text);
  return reply;
}

}  // namespace segbridge
