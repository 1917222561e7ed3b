// The part of http_get.hpp that needs no libcurl.
#include <algorithm>
#include <array>

#include "bridge/source/http_get.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

bool names_a_secret(std::string_view name) {
  return std::ranges::any_of(
      std::array{"auth", "key", "token", "secret", "cookie", "pass", "appid"},
      [lower = lower_case(name)](const char* word) {
        return lower.find(word) != std::string::npos;
      });
}

}  // namespace

std::vector<std::string> secrets_in(const HttpOptions& options) {
  std::vector<std::string> secrets = {options.token};
  for (const auto& [name, value] : options.headers) {
    if (names_a_secret(name)) secrets.push_back(value.substr(value.rfind(' ') + 1));
  }
  return secrets;
}

std::vector<std::string> secrets_in(const std::string& url) {
  std::vector<std::string> secrets;
  const std::size_t host = url.find("://") + 3;
  const std::size_t path = std::min(url.find_first_of("/?#", host), url.size());
  if (const std::size_t at = url.rfind('@', path), colon = url.find(':', host);
      at != std::string::npos && colon < at)
    secrets.push_back(url.substr(colon + 1, at - colon - 1));
  for (const std::string_view part : split(std::string_view(url).substr(path), "?&#")) {
    const std::size_t equals = part.find('=');
    if (equals != std::string_view::npos && names_a_secret(part.substr(0, equals)))
      secrets.emplace_back(part.substr(equals + 1));
  }
  return secrets;
}

std::string masked(std::string text, const std::vector<std::string>& secrets) {
  constexpr std::size_t shortest = 6;
  for (const std::string& secret : secrets) {
    for (std::size_t at = 0;
         secret.size() >= shortest && (at = text.find(secret, at)) != std::string::npos;
         at += secret.size())
      text.replace(at, secret.size(), secret.size(), '*');
  }
  return text;
}

std::string origin_of_url(const std::string& url) {
  const std::size_t host = url.find("://") + 3;
  const std::string authority = url.substr(host, url.find_first_of("/?#", host) - host);
  return lower_case(url.substr(0, host) + authority.substr(authority.rfind('@') + 1));
}

std::string check_url(const std::string& url) {
  const std::string scheme = lower_case(url.substr(0, url.find("://") + 3));
  if (!is_among(scheme, "http:// https://") || origin_of_url(url) == scheme)
    throw InputError("expected an address that starts with http:// or https://");
  if (std::ranges::any_of(url, [](unsigned char byte) { return byte <= ' ' || byte == 0x7F; }))
    throw InputError("an address holds no spaces; write %20 for each");
  return url;
}

}  // namespace segbridge
