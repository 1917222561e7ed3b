// Fetches a URL through libcurl, which is loaded when it is first needed.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bridge/os/worker.hpp"

namespace segbridge {

constexpr std::size_t longest_body = 1U << 20U;
constexpr int most_redirects = 5;

struct HttpOptions {
  std::vector<std::pair<std::string, std::string>> headers;
  std::string token;  ///< It is sent as a bearer token.
  std::string ca_file;

  bool operator==(const HttpOptions&) const = default;
};

/// Returns the URL, or throws InputError, which does not repeat it.
std::string check_url(const std::string& url);
/// The scheme, host and port, without any user name or password.
std::string origin_of_url(const std::string& url);

/// The token, and the value of each header whose name suggests a secret.
std::vector<std::string> secrets_in(const HttpOptions& options);
/// The URL's password, and the value of each parameter whose name suggests a secret.
std::vector<std::string> secrets_in(const std::string& url);
/// The text with stars in place of each secret of six bytes or more. A shorter one would also be
/// found in numbers and names.
std::string masked(std::string text, const std::vector<std::string>& secrets);

/// Throws what http_get() would, where there is no libcurl.
void require_http_library();

/// The body, with any secret that it repeats blanked out. Headers and the token go only to the
/// URL's own origin. Throws with the cause, which holds no secret either.
std::string http_get(const std::string& url, const HttpOptions& options,
                     std::chrono::milliseconds timeout, const Flag& stop);

}  // namespace segbridge
