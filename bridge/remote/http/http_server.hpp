// A small HTTP server for one page and its API, which guards every request.
#pragma once

#include "bridge/os/listener.hpp"
#include "bridge/os/notifier.hpp"
#include "bridge/remote/http/address.hpp"

namespace segbridge {

struct HttpResponse {
  unsigned status = 200;
  std::string body;
  std::string type = "application/json";
  std::optional<LaterReply> later;  ///< A body that replaces `body` once it is ready.
};

struct HttpRoute {
  std::string method, path;
  std::function<HttpResponse(const std::string& body)> respond;
  /// If this is set, the response is a stream of events: the body is sent again after each change.
  Notifier* changes = nullptr;
};

struct HttpSite {
  HttpSettings settings;
  std::string page;  ///< Names the HTML and script in web/ that make up `/`.
  std::vector<HttpRoute> routes;
  /// Finds the files of a page that is not in web/. Its script is a module, and may import others.
  std::string_view (*files)(std::string_view name) = nullptr;
};

std::unique_ptr<Listener> serve_http(Loop& loop, const HttpPort& port, HttpSite site);

}  // namespace segbridge
