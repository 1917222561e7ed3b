#include "bridge/remote/http/address.hpp"

#include <arpa/inet.h>
#include <fmt/core.h>
#include <netdb.h>
#include <sys/socket.h>

#include <array>
#include <memory>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

bool is_numeric(const std::string& host) {
  in6_addr parsed{};
  return inet_pton(AF_INET, host.c_str(), &parsed) == 1 ||
         inet_pton(AF_INET6, host.c_str(), &parsed) == 1;
}

std::string without_brackets(std::string_view host) {
  return lower_case(host.starts_with('[') && host.ends_with(']') ? host.substr(1, host.size() - 2)
                                                                 : host);
}

}  // namespace

ListenAddress parse_listen(std::string_view text, bool has_token) {
  const std::size_t colon = text.rfind(':');
  const bool bare = colon == std::string_view::npos;
  std::string host = bare ? "" : without_brackets(text.substr(0, colon));
  const auto port = parse_integer(bare ? text : text.substr(colon + 1)).value_or(-1);
  if (host.empty() || host == "localhost") host = "127.0.0.1";
  if (!is_numeric(host) || port < 0 || port > 65535)
    throw InputError("expected ADDRESS:PORT, as in 127.0.0.1:8080, not " + quote(text));
  if (!has_token && !host.starts_with("127.") && host != "::1") {
    throw InputError(
        fmt::format("other machines can reach {}, so it needs a token: give --token-file, or "
                    "'token_file' under 'http'",
                    host));
  }
  return {host, static_cast<int>(port)};
}

HttpPort::HttpPort(const HttpSettings& settings) {
  const ListenAddress address = parse_listen(settings.listen, !settings.token.empty());
  const std::string failure = "cannot listen on " + settings.listen;
  const addrinfo hints{.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (getaddrinfo(address.host.c_str(), std::to_string(address.port).c_str(), &hints, &found) != 0)
    throw std::runtime_error(failure);
  const std::unique_ptr<addrinfo, void (*)(addrinfo*)> local(found, freeaddrinfo);

  socket = Descriptor(::socket(local->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
  const int yes = 1;
  if (!socket || setsockopt(socket.get(), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
      bind(socket.get(), local->ai_addr, local->ai_addrlen) != 0 ||
      listen(socket.get(), SOMAXCONN) != 0 ||
      getsockname(socket.get(), local->ai_addr, &local->ai_addrlen) != 0) {
    throw_errno(failure);
  }
  // The port is at the same offset in an IPv4 and an IPv6 address.
  const int port = ntohs(reinterpret_cast<const sockaddr_in*>(local->ai_addr)->sin_port);
  url = fmt::format("http://{}:{}/",
                    local->ai_family == AF_INET6 ? "[" + address.host + "]" : address.host, port);
}

std::string host_name() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

bool is_own_host(std::string_view host_header, const HttpSettings& settings) {
  const std::string host = without_brackets(
      host_header.ends_with(']') ? host_header : host_header.substr(0, host_header.rfind(':')));
  return is_numeric(host) ||
         find_choice(host, {"localhost", host_name(), host_name() + ".local"}) ||
         find_choice(host, settings.hosts);
}

bool is_own_origin(std::string_view origin, std::string_view host_header) {
  const std::string host(host_header);
  return find_choice(origin, {"http://" + host, "https://" + host}).has_value();
}

bool is_authorized(std::string_view authorization, const HttpSettings& settings) {
  constexpr std::string_view scheme = "bearer ";
  const std::string& token = settings.token;
  if (token.empty()) return true;
  if (lower_case(authorization.substr(0, scheme.size())) != scheme) return false;
  const std::string_view given = trim(authorization.substr(scheme.size()));
  // Every byte is compared, so that the time taken does not tell how many were right.
  std::size_t difference = given.size() ^ token.size();
  for (std::size_t i = 0; i < given.size(); ++i)
    difference |= static_cast<unsigned char>(given[i] ^ token[i % token.size()]);
  return difference == 0;
}

}  // namespace segbridge
