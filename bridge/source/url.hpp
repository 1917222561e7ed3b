// A web address, and what a request to it carries.
#pragma once

#include <string>
#include <vector>

namespace segbridge {

struct HttpOptions {
  std::vector<std::pair<std::string, std::string>> headers;
  std::string token;               ///< It is sent as a bearer token.
  std::string username, password;  ///< These are for Basic or Digest authentication.
  std::string ca_file;

  bool operator==(const HttpOptions&) const = default;
};

/// Returns the URL, or throws InputError, which does not repeat it.
std::string check_url(const std::string& url);
/// The scheme, host and port, without any user name or password.
std::string origin_of_url(const std::string& url);
/// The `user:password` before the host. It is empty if the URL has none.
std::string login_of_url(const std::string& url);
/// All that follows the host and port.
std::string rest_of_url(const std::string& url);

}  // namespace segbridge
