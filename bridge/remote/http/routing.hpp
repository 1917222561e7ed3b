// Turns a parsed request into the bytes of its response.
#pragma once

#include <optional>

#include "bridge/remote/http/http_server.hpp"

namespace segbridge {

struct HttpRequest {
  std::string method, target, host;
  std::optional<std::string> origin;
  std::string authorization, body;
};

struct Routed {
  std::string bytes;
  const HttpRoute* events = nullptr;  ///< The route whose events are to follow the bytes.
  std::optional<LaterReply> later;    ///< The bytes, if they are not ready yet.
};

Routed route(const HttpSite& site, const HttpRequest& request);

std::string refuse_http(unsigned status, const std::string& error);

}  // namespace segbridge
