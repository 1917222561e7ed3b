#include "bridge/source/http_get.hpp"

#include <memory>

#include "bridge/source/curl.hpp"
#include "bridge/source/http_body.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

struct HeaderReader {
  std::map<std::string, std::string>& headers;
  std::size_t size = 0;
};

std::size_t take_header(const char* bytes, std::size_t /*one*/, std::size_t count, void* to) {
  HeaderReader& reader = *static_cast<HeaderReader*>(to);
  const std::string_view line(bytes, count);
  // Each status line starts the headers afresh, as a proxy's reply or a challenge may come before
  // the final reply.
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

}  // namespace

void require_http_library() { curl(); }

HttpReply http_get(const HttpGet& request, const Flag& stop) {
  std::unique_ptr<curl_slist, void (*)(curl_slist*)> list(nullptr, curl().curl_slist_free_all);
  for (const std::string& header : request.headers)
    list.reset(curl().curl_slist_append(list.release(), header.c_str()));
  HttpReply reply;
  HeaderReader header_reader{reply.headers};
  CurlHandle handle(request.url, request.timeout, stop);
  handle.set(CURLOPT_HTTPHEADER, list.get());
  handle.set(CURLOPT_USERAGENT, "segbridge/" SEGBRIDGE_VERSION);
  handle.set(CURLOPT_WRITEFUNCTION, append_to_body);
  handle.set(CURLOPT_WRITEDATA, &reply.body);
  handle.set(CURLOPT_HEADERFUNCTION, take_header);
  handle.set(CURLOPT_HEADERDATA, &header_reader);
  if (!request.ca_file.empty()) handle.set(CURLOPT_CAINFO, request.ca_file.c_str());
  if (!request.password.empty()) {
    handle.set(CURLOPT_USERNAME, request.username.c_str());
    handle.set(CURLOPT_PASSWORD, request.password.c_str());
  }
  if (request.awaits_challenge) handle.set(CURLOPT_HTTPAUTH, CURLAUTH_BASIC | CURLAUTH_DIGEST);
  if (request.avoids_proxy) handle.set(CURLOPT_PROXY, "");

  const CURLcode result = curl().curl_easy_perform(handle.get());
  const char* redirect = nullptr;
  long offered = 0;
  curl().curl_easy_getinfo(handle.get(), CURLINFO_RESPONSE_CODE, &reply.status);
  curl().curl_easy_getinfo(handle.get(), CURLINFO_REDIRECT_URL, &redirect);
  curl().curl_easy_getinfo(handle.get(), CURLINFO_HTTPAUTH_AVAIL, &offered);
  reply.redirect = or_empty(redirect);
  reply.asks_for_digest = (static_cast<unsigned long>(offered) & CURLAUTH_DIGEST) != 0;
  // A status above 401 is returned even if its body broke off. A 401 is not, as it may be only the
  // challenge of a request that then failed.
  if (reply.status > 401) return reply;
  check_body_size(reply.body.size());
  handle.check(result);
  return reply;
}

std::optional<std::chrono::seconds> parse_http_date(const std::string& text) {
  const std::time_t time = curl().curl_getdate(text.c_str(), nullptr);
  return time < 0 ? std::nullopt : std::optional(std::chrono::seconds(time));
}

}  // namespace segbridge
