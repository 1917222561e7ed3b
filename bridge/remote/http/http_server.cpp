#include "bridge/remote/http/http_server.hpp"

// Boost 1.74 needs <utility> to be included first.
#include <utility>

#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>

#include "bridge/remote/http/routing.hpp"

namespace segbridge {
namespace {

namespace http = boost::beast::http;

constexpr std::size_t longest_body = 65536;

std::string text_of(boost::beast::string_view view) { return {view.data(), view.size()}; }

class HttpSession : public Session {
 public:
  HttpSession(Loop& loop, const HttpSite& site, Descriptor socket)
      : Session(loop, std::move(socket)), site_(site) {}

 private:
  bool answer(std::string_view& input, bool ended, std::string& output) override {
    if (input.empty() && !(ended && parser_)) return false;
    if (!parser_) parser_.emplace().body_limit(longest_body);
    // The parser takes the header and the body in separate calls. If it takes both in one call,
    // Boost 1.74 ignores the body's limit.
    boost::system::error_code error;
    if (input.empty()) error = http::error::need_more;
    if (!error)
      input.remove_prefix(
          parser_->put(boost::asio::const_buffer(input.data(), input.size()), error));
    if (error == http::error::need_more && !ended && input.size() <= longest_body) return false;
    if (error) {
      stop_answering();
      output += error == http::error::body_limit
                    ? refuse_http(413, "a request holds at most 64 KiB")
                    : refuse_http(400, "not a valid HTTP request: " + error.message());
    } else if (parser_->is_done()) {
      output += respond(parser_->get());
      parser_.reset();
    }
    return true;
  }

  std::string respond(const http::request<http::string_body>& request) {
    const auto origin = request.find(http::field::origin);
    const Routed routed = route(
        site_,
        {.method = text_of(request.method_string()),
         .target = text_of(request.target()),
         .host = text_of(request[http::field::host]),
         .origin = origin == request.end() ? std::nullopt : std::optional(text_of(origin->value())),
         .authorization = text_of(request[http::field::authorization]),
         .body = request.body()});
    if (routed.events != nullptr || !request.keep_alive()) stop_answering();
    if (routed.later) reply_later(*routed.later);
    if (routed.events == nullptr) return routed.bytes;
    const auto event = [events = routed.events] {
      return "data: " + events->respond("").body + "\n\n";
    };
    follow(*routed.events->changes, event);
    return routed.bytes + event();
  }

  const HttpSite& site_;
  std::optional<http::request_parser<http::string_body>> parser_;
};

}  // namespace

std::unique_ptr<Listener> serve_http(Loop& loop, const HttpPort& port, HttpSite site) {
  return std::make_unique<Listener>(
      loop, port.socket.get(), refuse_http(503, "too many connections"),
      [&loop, site = std::move(site)](Descriptor client) {
        return std::make_unique<HttpSession>(loop, site, std::move(client));
      });
}

}  // namespace segbridge
