#include "bridge/remote/http/service_site.hpp"

#include "bridge/service/metrics.hpp"
#include "bridge/service/request.hpp"
#include "bridge/service/status.hpp"
#include "renderer/preview/outlines.hpp"
#include "renderer/text/names.hpp"

namespace segbridge {
namespace {

Report describe_layout(const Renderer& renderer) {
  const NameTable<Takes> sorts = {{Takes::text, "field"},
                                  {Takes::on_or_off, "icon"},
                                  {Takes::steps, "bar"},
                                  {Takes::brightness, "light"}};
  std::vector<Report> elements;
  for (const Target& target : renderer.names().targets()) {
    elements.emplace_back()
        .text("name", renderer.names().name_of(target))
        .text("sort", name_in(sorts, takes(target)))
        .count("size", renderer.size_of(target));
  }
  return report_outlines(renderer.layout(), renderer.artwork())
      .text("name", renderer.layout().name)
      .objects("elements", elements);
}

std::string state_with_segments(Service& service) {
  Panel& panel = service.live().panel();
  return report_state(service)
      .numbers("lit",
               lit_segments(service.renderer().layout(), panel.is_open() ? panel.glass() : Frame()))
      .json();
}

}  // namespace

HttpSite service_site(Service& service, const HttpSettings& settings) {
  const auto operation = [&service](const std::string& op) {
    return [&service, op](const std::string& body) {
      const Answer result = answer(service, body.empty() ? "{}" : body, op);
      return HttpResponse{result.error.empty() ? 200U : 400U, result.json + "\n"};
    };
  };
  const auto state = [&service](const std::string&) {
    return HttpResponse{200, state_with_segments(service)};
  };
  return {settings,
          "service",
          {{"POST", "/api/set", operation("set")},
           {"POST", "/api/clear", operation("clear")},
           {"POST", "/api/press", operation("press")},
           {"POST", "/api/do", operation("do")},
           {"POST", "/api/alarm", operation("alarm")},
           {"GET", "/api/state", state},
           {"GET", "/api/get", operation("get")},
           {"GET", "/api/subscribe", state, &service.announcer().changes()},
           {"GET", "/api/layout",
            [&service](const std::string&) {
              return HttpResponse{200, describe_layout(service.renderer())
                                               .count("reloads", service.announcer().news().reloads)
                                               .json() +
                                           "\n"};
            }},
           {"GET", "/metrics", [&service](const std::string&) {
              return HttpResponse{200, metrics(service), "text/plain; version=0.0.4"};
            }}}};
}

}  // namespace segbridge
