#include "bridge/source/http_get.hpp"

#include <curl/curl.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "renderer/file/shared_library.hpp"
#include "renderer/text/text.hpp"

// Its header makes macros of these, to count their arguments.
#undef curl_easy_setopt
#undef curl_easy_getinfo

namespace segbridge {
namespace {

struct Curl {
  SharedLibrary library{"libcurl.so.4", "libcurl4"};
  SEGBRIDGE_IMPORT(library, curl_global_init);
  SEGBRIDGE_IMPORT(library, curl_easy_init);
  SEGBRIDGE_IMPORT(library, curl_easy_cleanup);
  SEGBRIDGE_IMPORT(library, curl_easy_setopt);
  SEGBRIDGE_IMPORT(library, curl_easy_getinfo);
  SEGBRIDGE_IMPORT(library, curl_easy_perform);
  SEGBRIDGE_IMPORT(library, curl_easy_strerror);
  SEGBRIDGE_IMPORT(library, curl_slist_append);
  SEGBRIDGE_IMPORT(library, curl_slist_free_all);
  CURLcode initialised = curl_global_init(CURL_GLOBAL_DEFAULT);
};

const Curl& curl() {
  static const Curl loaded;
  return loaded;
}

struct Response {
  long status = 0;
  std::string body, redirect;
};

std::size_t append_to_body(const char* bytes, std::size_t /*one*/, std::size_t count, void* to) {
  std::string& body = *static_cast<std::string*>(to);
  body.append(bytes, count);
  return body.size() <= longest_body ? count : 0;
}

int give_up_if_told(void* stop, curl_off_t /*total*/, curl_off_t /*done*/, curl_off_t /*to_send*/,
                    curl_off_t /*sent*/) {
  return static_cast<const Flag*>(stop)->wait() ? 1 : 0;
}

Response request_once(const std::string& url, const std::vector<std::string>& headers,
                      const std::string& ca_file, std::chrono::milliseconds timeout,
                      const Flag& stop) {
  std::unique_ptr<curl_slist, void (*)(curl_slist*)> list(nullptr, curl().curl_slist_free_all);
  for (const std::string& header : headers)
    list.reset(curl().curl_slist_append(list.release(), header.c_str()));
  Response response;
  std::array<char, CURL_ERROR_SIZE> cause{};
  const std::unique_ptr<CURL, void (*)(CURL*)> handle(curl().curl_easy_init(),
                                                      curl().curl_easy_cleanup);
  const auto set = [&](CURLoption option, auto value) {
    curl().curl_easy_setopt(handle.get(), option, value);
  };
  set(CURLOPT_URL, url.c_str());
  set(CURLOPT_HTTPHEADER, list.get());
  set(CURLOPT_USERAGENT, "segbridge/" SEGBRIDGE_VERSION);
  set(CURLOPT_ACCEPT_ENCODING, "");  // All that libcurl can unpack.
  set(CURLOPT_NOSIGNAL, 1L);
  set(CURLOPT_TIMEOUT_MS,
      static_cast<long>(std::clamp<std::int64_t>(timeout.count(), 1, 1'000'000'000)));
  set(CURLOPT_ERRORBUFFER, cause.data());
  set(CURLOPT_WRITEFUNCTION, append_to_body);
  set(CURLOPT_WRITEDATA, &response.body);
  set(CURLOPT_NOPROGRESS, 0L);
  set(CURLOPT_XFERINFOFUNCTION, give_up_if_told);
  set(CURLOPT_XFERINFODATA, &stop);
  if (!ca_file.empty()) set(CURLOPT_CAINFO, ca_file.c_str());

  const CURLcode result = curl().curl_easy_perform(handle.get());
  if (response.body.size() > longest_body)
    throw std::runtime_error("the body is over the limit of 1 MiB");
  if (result != CURLE_OK)
    throw std::runtime_error(cause[0] != '\0' ? cause.data() : curl().curl_easy_strerror(result));
  const char* redirect = nullptr;
  curl().curl_easy_getinfo(handle.get(), CURLINFO_RESPONSE_CODE, &response.status);
  curl().curl_easy_getinfo(handle.get(), CURLINFO_REDIRECT_URL, &redirect);
  response.redirect = or_empty(redirect);
  return response;
}

}  // namespace

void require_http_library() { curl(); }

// libcurl could follow redirects itself, but it would send a header such as X-Api-Key along.
std::string http_get(const std::string& url, const HttpOptions& options,
                     std::chrono::milliseconds timeout, const Flag& stop) {
  std::vector<std::string> headers = texts_of(
      options.headers, [](const auto& header) { return header.first + ": " + header.second; });
  if (!options.token.empty()) headers.push_back("Authorization: Bearer " + options.token);
  const auto deadline = std::chrono::steady_clock::now() + timeout;
  std::string next = url;
  for (int redirects = 0; redirects <= most_redirects; ++redirects) {
    if (origin_of_url(next) != origin_of_url(url)) headers.clear();
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
    Response response;
    try {
      response = request_once(next, headers, options.ca_file, left, stop);
    } catch (const std::runtime_error& error) {
      throw std::runtime_error(masked(error.what(), secrets_in(options)));
    }
    if (response.status / 100 == 2) return masked(std::move(response.body), secrets_in(options));
    if (response.status / 100 != 3 || response.redirect.empty())
      throw std::runtime_error(fmt::format("the server answered with status {}", response.status));
    const std::string to = lower_case(response.redirect);
    if (!to.starts_with("https://") &&
        !(to.starts_with("http://") && lower_case(next).starts_with("http://")))
      throw std::runtime_error("it redirects to an address that is less safe than its own");
    next = response.redirect;
  }
  throw std::runtime_error(fmt::format("it redirects more than {} times", most_redirects));
}

}  // namespace segbridge
