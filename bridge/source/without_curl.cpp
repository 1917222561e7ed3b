// Stands in for http_get.cpp in a build without libcurl.
#include "bridge/source/http_get.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {

void require_http_library() { refuse_left_out("CURL"); }

HttpReply http_get(const HttpGet& /*request*/, const Flag& /*stop*/) { refuse_left_out("CURL"); }

std::optional<std::chrono::seconds> parse_http_date(const std::string& /*text*/) {
  refuse_left_out("CURL");
}

}  // namespace segbridge
