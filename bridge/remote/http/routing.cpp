#include "bridge/remote/http/routing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <random>

#include "bridge/remote/http/web_files.hpp"
#include "renderer/file/report.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

std::string head(unsigned status, const std::string& type, const std::string& more) {
  static const std::map<unsigned, std::string_view> reasons = {{200, "OK"},
                                                               {400, "Bad Request"},
                                                               {401, "Unauthorized"},
                                                               {403, "Forbidden"},
                                                               {404, "Not Found"},
                                                               {405, "Method Not Allowed"},
                                                               {413, "Content Too Large"},
                                                               {503, "Service Unavailable"}};
  return fmt::format(
      "HTTP/1.1 {} {}\r\nContent-Type: {}\r\nCache-Control: no-store\r\nX-Content-Type-Options: "
      "nosniff\r\n{}{}\r\n",
      status, reasons.at(status), type, status == 401 ? "WWW-Authenticate: Bearer\r\n" : "", more);
}

std::string serialise(const HttpResponse& response, const std::string& more = {}) {
  return head(response.status, response.type,
              fmt::format("Content-Length: {}\r\n{}", response.body.size(), more)) +
         response.body;
}

HttpResponse failure(unsigned status, const std::string& error) {
  return {status, Report().flag("ok", false).text("error", error).json() + "\n"};
}

/// Joins the remote control's files into one script. The last file starts it.
std::string remote_script() {
  std::string script;
  for (const char* name :
       {"taps.js", "orders.js", "names.js", "buttons.js", "alarms.js", "status.js", "service.js"})
    script += web_file(name);
  return script;
}

/// Builds the reply that holds the page. The page has no data in it, so it is sent even to a client
/// without the token, with status 401. It then asks the user for the token.
std::string page(const HttpSite& site, bool authorized) {
  std::random_device random;
  const std::string nonce =
      fmt::format("{:08x}{:08x}{:08x}{:08x}", random(), random(), random(), random());
  const auto own = [&](const char* ending) {
    return (site.files != nullptr ? site.files : web_file)(site.page + ending);
  };
  const std::string script =
      site.files != nullptr
          ? fmt::format(R"(</script><script nonce="{}" type="module" src="{}.js">)", nonce,
                        site.page)
          : remote_script();
  const std::string html = fmt::format(
      "{0}<style nonce=\"{1}\">\n{2}{3}</style>\n<script nonce=\"{1}\">\n{4}{5}</script>\n",
      own(".html"), nonce, web_file("page.css"), own(".css"), web_file("common.js"), script);
  return serialise(
      {authorized ? 200U : 401U, html, "text/html; charset=utf-8"},
      fmt::format("Content-Security-Policy: default-src 'none'; script-src 'nonce-{0}'; style-src "
                  "'nonce-{0}'; connect-src 'self'; "
                  "img-src data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'\r\n",
                  nonce));
}

Routed dispatch(const HttpSite& site, const HttpRequest& request, const std::string& method) {
  if (!is_own_host(request.host, site.settings))
    return {refuse_http(
        403, "the host " + quote(request.host) +
                 " is not this machine; to use that name, list it in 'hosts' under 'http'")};
  if (request.origin && !is_own_origin(*request.origin, request.host))
    return {refuse_http(403, "pages of " + quote(*request.origin) + " may not use this service")};
  const bool authorized = is_authorized(request.authorization, site.settings);
  const std::string path = request.target.substr(0, request.target.find('?'));
  if (path == "/" && method == "GET") return {page(site, authorized)};
  if (site.files != nullptr && method == "GET" && path.ends_with(".js")) {
    const std::string script(site.files(std::string_view(path).substr(1)));
    if (!script.empty()) return {serialise({200, script, "text/javascript; charset=utf-8"})};
  }
  if (!authorized) return {refuse_http(401, "send the header 'Authorization: Bearer TOKEN'")};

  const auto found = std::ranges::find(site.routes, path, &HttpRoute::path);
  if (found == site.routes.end()) {
    std::vector<std::string> paths = {"/"};
    for (const HttpRoute& known : site.routes) paths.push_back(known.path);
    return {refuse_http(404, "there is no " + quote(path) + "; " + suggest(path, paths))};
  }
  if (found->method != method)
    return {serialise(failure(405, path + " takes " + found->method),
                      "Allow: " + found->method + "\r\n")};
  if (found->changes != nullptr)
    return {head(200, "text/event-stream", "Connection: close\r\n"), &*found};
  const HttpResponse response = found->respond(request.body);
  if (!response.later) return {serialise(response)};
  return {.later = LaterReply{
              response.later->ready, [response] {
                return serialise({response.status, response.later->text(), response.type});
              }}};
}

}  // namespace

Routed route(const HttpSite& site, const HttpRequest& request) {
  if (request.method != "HEAD") return dispatch(site, request, request.method);
  const std::string bytes = dispatch(site, request, "GET").bytes;
  return {bytes.substr(0, bytes.find("\r\n\r\n") + 4)};
}

std::string refuse_http(unsigned status, const std::string& error) {
  return serialise(failure(status, error));
}

}  // namespace segbridge
