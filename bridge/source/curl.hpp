// The functions of libcurl, which is loaded when it is first needed.
#pragma once

#include <curl/curl.h>

#include <algorithm>
#include <array>
#include <memory>

#include "bridge/os/worker.hpp"
#include "renderer/file/shared_library.hpp"

// Its header makes macros of these, to count their arguments.
#undef curl_easy_setopt
#undef curl_easy_getinfo

namespace segbridge {

struct Curl {
  SharedLibrary library{"libcurl.so.4", "libcurl4"};
  SEGBRIDGE_IMPORT(library, curl_global_init);
  SEGBRIDGE_IMPORT(library, curl_easy_init);
  SEGBRIDGE_IMPORT(library, curl_easy_cleanup);
  SEGBRIDGE_IMPORT(library, curl_easy_setopt);
  SEGBRIDGE_IMPORT(library, curl_easy_getinfo);
  SEGBRIDGE_IMPORT(library, curl_easy_perform);
  SEGBRIDGE_IMPORT(library, curl_easy_recv);
  SEGBRIDGE_IMPORT(library, curl_easy_send);
  SEGBRIDGE_IMPORT(library, curl_easy_strerror);
  SEGBRIDGE_IMPORT(library, curl_getdate);
  SEGBRIDGE_IMPORT(library, curl_slist_append);
  SEGBRIDGE_IMPORT(library, curl_slist_free_all);
  CURLcode initialised = curl_global_init(CURL_GLOBAL_DEFAULT);
};

inline const Curl& curl() {
  static const Curl loaded;
  return loaded;
}

/// One transfer or connection. It gives up after the time-out, or once `stop` is raised.
class CurlHandle {
 public:
  CurlHandle(const std::string& url, std::chrono::milliseconds timeout, const Flag& stop) {
    set(CURLOPT_URL, url.c_str());
    set(CURLOPT_NOSIGNAL, 1L);
    set(CURLOPT_TIMEOUT_MS,
        static_cast<long>(std::clamp<std::int64_t>(timeout.count(), 1, 1'000'000'000)));
    set(CURLOPT_ERRORBUFFER, cause_.data());
    set(CURLOPT_NOPROGRESS, 0L);
    set(CURLOPT_XFERINFOFUNCTION, give_up_if_told);
    set(CURLOPT_XFERINFODATA, &stop);
  }
  CurlHandle(const CurlHandle&) = delete;
  CurlHandle& operator=(const CurlHandle&) = delete;
  ~CurlHandle() { curl().curl_easy_cleanup(handle_); }

  CURL* get() const { return handle_; }
  template <typename Value>
  void set(CURLoption option, Value value) const {
    curl().curl_easy_setopt(handle_, option, value);
  }
  /// Throws std::runtime_error with libcurl's words, unless the result is a success.
  void check(CURLcode result) const {
    if (result != CURLE_OK)
      throw std::runtime_error(cause_[0] != '\0' ? cause_.data()
                                                 : curl().curl_easy_strerror(result));
  }

 private:
  static int give_up_if_told(void* stop, curl_off_t /*total*/, curl_off_t /*done*/,
                             curl_off_t /*to_send*/, curl_off_t /*sent*/) {
    return static_cast<const Flag*>(stop)->wait() ? 1 : 0;
  }

  std::array<char, CURL_ERROR_SIZE> cause_{};
  CURL* handle_ = curl().curl_easy_init();
};

}  // namespace segbridge
