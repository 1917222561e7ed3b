// Makes one GET request through libcurl, which is loaded when it is first needed.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bridge/os/worker.hpp"

namespace segbridge {

struct HttpGet {
  std::string url;
  std::vector<std::string> headers;
  std::string username, password, ca_file;
  /// Whether a password waits until the server asks for Digest or Basic. Otherwise it is sent at
  /// once, as Basic.
  bool awaits_challenge = false;
  bool avoids_proxy = false;
  std::chrono::milliseconds timeout{};
};

struct HttpReply {
  long status = 0;
  /// The names are in lower case, and the values of a repeated name are joined by commas.
  std::map<std::string, std::string> headers;
  std::string body;      ///< The body as it was sent, which may be compressed.
  std::string redirect;  ///< The whole URL that a redirect points to.
  bool asks_for_digest = false;

  /// The header's value, which is empty if the reply has none.
  std::string header(const std::string& name) const {
    return headers.contains(name) ? headers.at(name) : "";
  }
};

/// Throws what the functions below would, where there is no libcurl.
void require_http_library();

/// Follows no redirect. Throws InputError for a reply that is too long, and std::runtime_error if
/// the transfer fails.
HttpReply http_get(const HttpGet& request, const Flag& stop);

/// The time since 1970 of a date in any of HTTP's three forms.
std::optional<std::chrono::seconds> parse_http_date(const std::string& text);

}  // namespace segbridge
