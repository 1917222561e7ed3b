#include "bridge/source/http_get.hpp"

#include <curl/curl.h>

#include <algorithm>
#include <array>
#include <memory>

#include "bridge/source/http_body.hpp"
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
  SEGBRIDGE_IMPORT(library, curl_getdate);
  SEGBRIDGE_IMPORT(library, curl_slist_append);
  SEGBRIDGE_IMPORT(library, curl_slist_free_all);
  CURLcode initialised = curl_global_init(CURL_GLOBAL_DEFAULT);
};

const Curl& curl() {
  static const Curl loaded;
  return loaded;
}

struct HeaderReader {
  std::map<std::string, std::string>& headers;
  std::size_t size = 0;
};

std::size_t take_header(const char* bytes, std::size_t /*one*/, std::size_t count, void* to) {
  HeaderReader& reader = *static_cast<HeaderReader*>(to);
  const std::string_view line(bytes, count);
  // A proxy's reply or a challenge may come before the reply that counts.
  if (line.starts_with("HTTP/")) {
    reader.headers.clear();
  } else if (const std::size_t colon = line.find(':'); colon != std::string_view::npos) {
    std::string& known = reader.headers[lower_case(line.substr(0, colon))];
    known.append(known.empty() ? "" : ", ").append(trim(line.substr(colon + 1)));
  }
  reader.size += count;
  return reader.size <= longest_body ? count : 0;
}

std::size_t append_to_body(const char* bytes, std::size_t /*one*/, std::size_t count, void* to) {
  std::string& body = *static_cast<std::string*>(to);
  body.append(bytes, count);
  return body.size() <= longest_body ? count : 0;
}

int give_up_if_told(void* stop, curl_off_t /*total*/, curl_off_t /*done*/, curl_off_t /*to_send*/,
                    curl_off_t /*sent*/) {
  return static_cast<const Flag*>(stop)->wait() ? 1 : 0;
}

}  // namespace

void require_http_library() { curl(); }

HttpReply http_get(const HttpGet& request, const Flag& stop) {
  std::unique_ptr<curl_slist, void (*)(curl_slist*)> list(nullptr, curl().curl_slist_free_all);
  for (const std::string& header : request.headers)
    list.reset(curl().curl_slist_append(list.release(), header.c_str()));
  HttpReply reply;
  HeaderReader header_reader{reply.headers};
  std::array<char, CURL_ERROR_SIZE> cause{};
  const std::unique_ptr<CURL, void (*)(CURL*)> handle(curl().curl_easy_init(),
                                                      curl().curl_easy_cleanup);
  const auto set = [&](CURLoption option, auto value) {
    curl().curl_easy_setopt(handle.get(), option, value);
  };
  set(CURLOPT_URL, request.url.c_str());
  set(CURLOPT_HTTPHEADER, list.get());
  set(CURLOPT_USERAGENT, "segbridge/" SEGBRIDGE_VERSION);
  set(CURLOPT_NOSIGNAL, 1L);
  set(CURLOPT_TIMEOUT_MS,
      static_cast<long>(std::clamp<std::int64_t>(request.timeout.count(), 1, 1'000'000'000)));
  set(CURLOPT_ERRORBUFFER, cause.data());
  set(CURLOPT_WRITEFUNCTION, append_to_body);
  set(CURLOPT_WRITEDATA, &reply.body);
  set(CURLOPT_HEADERFUNCTION, take_header);
  set(CURLOPT_HEADERDATA, &header_reader);
  set(CURLOPT_NOPROGRESS, 0L);
  set(CURLOPT_XFERINFOFUNCTION, give_up_if_told);
  set(CURLOPT_XFERINFODATA, &stop);
  if (!request.ca_file.empty()) set(CURLOPT_CAINFO, request.ca_file.c_str());
  if (!request.password.empty()) {
    set(CURLOPT_USERNAME, request.username.c_str());
    set(CURLOPT_PASSWORD, request.password.c_str());
  }
  if (request.awaits_challenge) set(CURLOPT_HTTPAUTH, CURLAUTH_BASIC | CURLAUTH_DIGEST);
  if (request.avoids_proxy) set(CURLOPT_PROXY, "");

  const CURLcode result = curl().curl_easy_perform(handle.get());
  const char* redirect = nullptr;
  long offered = 0;
  curl().curl_easy_getinfo(handle.get(), CURLINFO_RESPONSE_CODE, &reply.status);
  curl().curl_easy_getinfo(handle.get(), CURLINFO_REDIRECT_URL, &redirect);
  curl().curl_easy_getinfo(handle.get(), CURLINFO_HTTPAUTH_AVAIL, &offered);
  reply.redirect = or_empty(redirect);
  reply.asks_for_digest = (static_cast<unsigned long>(offered) & CURLAUTH_DIGEST) != 0;
  // A refusal counts even if its body breaks off. A 401 may be only the challenge of a request that
  // then failed.
  if (reply.status > 401) return reply;
  check_body_size(reply.body.size());
  if (result != CURLE_OK)
    throw std::runtime_error(cause[0] != '\0' ? cause.data() : curl().curl_easy_strerror(result));
  return reply;
}

std::optional<std::chrono::seconds> parse_http_date(const std::string& text) {
  const std::time_t time = curl().curl_getdate(text.c_str(), nullptr);
  return time < 0 ? std::nullopt : std::optional(std::chrono::seconds(time));
}

}  // namespace segbridge
