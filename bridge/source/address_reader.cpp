#include "bridge/source/address_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/source/http_body.hpp"
#include "bridge/source/secrets.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

constexpr int most_redirects = 5;
/// Retry-After is capped, so that a server's mistake cannot stop the readings for good.
constexpr std::chrono::seconds longest_retry_after = 24h;

bool is_plain_http(const std::string& url) { return lower_case(url).starts_with("http://"); }

/// Reads Retry-After, which is a number of seconds or a date. A date is compared with the reply's
/// own Date, as this machine's clock may be wrong.
Millis retry_after_of(const HttpReply& reply) {
  const std::string text = reply.header("retry-after");
  if (std::ranges::all_of(text, is_digit)) {
    const std::int64_t longest = longest_retry_after.count();
    return text.empty() ? 0s : 1s * std::min(parse_integer(text).value_or(longest), longest);
  }
  const auto now =
      std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now().time_since_epoch());
  const auto until = parse_http_date(text);
  return until ? *until - parse_http_date(reply.header("date")).value_or(now) : 0s;
}

/// Returns the headers with which a later request asks whether this reply's body is still current.
std::vector<std::string> conditions_of(const HttpReply& reply) {
  std::vector<std::string> conditions;
  if (lower_case(reply.header("cache-control")).find("no-store") != std::string::npos) return {};
  const auto add = [&](const std::string& name, const std::string& value) {
    if (!value.empty() && printable(value) == value) conditions.push_back(name + ": " + value);
  };
  add("If-None-Match", reply.header("etag"));
  // Last-Modified is not used if it equals the reply's Date. The body could change again within
  // that second, and would keep the same date.
  if (reply.header("last-modified") != reply.header("date"))
    add("If-Modified-Since", reply.header("last-modified"));
  return conditions;
}

class AddressReader : public FeedReader {
 public:
  explicit AddressReader(FeedSpec feed) : feed_(std::move(feed)) {}

  FeedEvent read(const Flag& stop) override {
    try {
      return follow_redirects(stop);
    } catch (const InputError& error) {
      return {.type = FeedEvent::Type::failed_read, .cause = error.what(), .is_final = true};
    }
  }

 private:
  /// The last good reply. It is kept only if the server can be asked whether it has changed.
  struct Kept {
    std::string url;
    std::vector<std::string> conditions;
    FeedEvent event;
  };

  /// Fetches the address and follows its redirects. libcurl could follow them itself, but it would
  /// send a header such as X-Api-Key on to another host.
  FeedEvent follow_redirects(const Flag& stop) {
    const auto deadline = Loop::Clock::now() + feed_.timeout;
    std::string url = feed_.what;
    HttpOptions options = feed_.http;
    for (int redirects = 0; redirects <= most_redirects; ++redirects) {
      if (origin_of_url(url) != origin_of_url(feed_.what)) options = {.ca_file = options.ca_file};
      const HttpReply reply = fetch(request_for(url, options), deadline, stop);
      if (reply.status / 100 == 2) return keep(url, reply);
      if (reply.status == 304 && url == kept_.url) return kept_.event;
      if (reply.status / 100 != 3 || reply.redirect.empty())
        return event_of_status(reply.status, retry_after_of(reply));
      if (!lower_case(reply.redirect).starts_with("https://") &&
          !(is_plain_http(reply.redirect) && is_plain_http(url)))
        throw InputError("it redirects to an address that is less safe than its own");
      url = reply.redirect;
    }
    throw InputError(fmt::format("it redirects more than {} times", most_redirects));
  }

  HttpGet request_for(const std::string& url, const HttpOptions& options) const {
    HttpGet request{url, {}, options.username, options.password, options.ca_file};
    std::string encodings = "gzip, deflate";
    for (const auto& [name, value] : options.headers) {
      if (lower_case(name) != "accept-encoding") {
        request.headers.push_back(fmt::format("{}: {}", name, value));
      } else if (lower_case(value).find("gzip") == std::string::npos) {
        // The user's list is never sent as it is, as one copied from a browser has codings that
        // body_of() does not know.
        encodings = "identity";
      }
    }
    request.headers.push_back("Accept-Encoding: " + encodings);
    if (!options.token.empty()) request.headers.push_back("Authorization: Bearer " + options.token);
    if (url == kept_.url) std::ranges::copy(kept_.conditions, std::back_inserter(request.headers));
    // Basic authentication exposes the password, so over plain HTTP the server first gets the
    // chance to offer Digest.
    request.awaits_challenge = takes_digest_ || (is_plain_http(url) && !options.password.empty());
    request.avoids_proxy =
        is_plain_http(url) &&
        !(login_of_url(url).empty() && secrets_in(url).empty() && secrets_in(options).empty());
    return request;
  }

  HttpReply fetch(HttpGet request, Loop::Clock::time_point deadline, const Flag& stop) {
    const auto get = [&] {
      request.timeout = std::chrono::ceil<Millis>(deadline - Loop::Clock::now());
      return http_get(request, stop);
    };
    HttpReply reply = get();
    const bool has_login = !request.password.empty() || !login_of_url(request.url).empty();
    if (reply.status != 401 || !reply.asks_for_digest || !has_login || request.awaits_challenge)
      return reply;
    request.awaits_challenge = takes_digest_ = true;
    return get();
  }

  FeedEvent keep(const std::string& url, const HttpReply& reply) {
    kept_ = {};
    FeedEvent event = event_of_bytes(body_of(reply));
    if (auto conditions = conditions_of(reply); !conditions.empty())
      kept_ = {url, std::move(conditions), event};
    return event;
  }

  FeedSpec feed_;
  Kept kept_;
  bool takes_digest_ = false;  ///< Whether the server has refused Basic, and asked for Digest.
};

}  // namespace

std::unique_ptr<FeedReader> address_reader(const FeedSpec& feed) {
  require_http_library();
  return std::make_unique<AddressReader>(feed);
}

FeedEvent event_of_status(long status, Millis retry_after) {
  return {.type = FeedEvent::Type::failed_read,
          .cause = fmt::format("the server answered with status {}", status),
          .is_final = status / 100 != 5,
          .retry_after = std::clamp<Millis>(retry_after, 0s, longest_retry_after)};
}

}  // namespace segbridge
