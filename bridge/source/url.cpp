#include "bridge/source/url.hpp"

#include <algorithm>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

struct UrlParts {
  std::string scheme, login, host, rest;
};

UrlParts parts_of_url(const std::string& url) {
  const std::size_t start = std::min(url.find("://") + 3, url.size());
  const std::size_t end = std::min(url.find_first_of("/?#", start), url.size());
  const std::string authority = url.substr(start, end - start);
  const std::size_t at = authority.rfind('@');
  return {url.substr(0, start), at == std::string::npos ? "" : authority.substr(0, at),
          authority.substr(at + 1), url.substr(end)};
}

}  // namespace

std::string origin_of_url(const std::string& url) {
  const UrlParts parts = parts_of_url(url);
  return lower_case(parts.scheme + parts.host);
}

std::string login_of_url(const std::string& url) { return parts_of_url(url).login; }
std::string rest_of_url(const std::string& url) { return parts_of_url(url).rest; }

std::string check_url(const std::string& url) {
  const UrlParts parts = parts_of_url(url);
  if (!is_among(lower_case(parts.scheme), {"http://", "https://"}) || parts.host.empty())
    throw InputError("expected an address that starts with http:// or https://");
  if (std::ranges::any_of(url, [](unsigned char byte) { return byte <= ' ' || byte == 0x7F; }))
    throw InputError("an address holds no spaces; write %20 for each");
  return url;
}

}  // namespace segbridge
