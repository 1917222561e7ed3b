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

HttpResponse respond_to(Service& service, const std::string& op, const std::string& body) {
  const Answer result = answer(service, body.empty() ? "{}" : body, op);
  HttpResponse response{result.error.empty() ? 200U : 400U, result.json + "\n"};
  if (result.later)
    response.later = {result.later->ready, [text = result.later->text] { return text() + "\n"; }};
  return response;
}

}  // namespace

HttpSite service_site(Service& service, const HttpSettings& settings) {
  using Sort = Operation::Sort;
  const auto state = [&service](const std::string&) {
    return HttpResponse{200, state_with_segments(service)};
  };
  const auto layout = [&service](const std::string&) {
    return HttpResponse{200,
                        describe_layout(service.renderer())
                                .flag("sleeps", service.director().dashboard().sleep.has_value())
                                .count("reloads", service.announcer().news().reloads)
                                .text("run", run_id(service))
                                .json() +
                            "\n"};
  };
  const auto counters = [&service](const std::string&) {
    return HttpResponse{200, metrics(service), "text/plain; version=0.0.4"};
  };
  HttpSite site{settings, "service"};
  for (const Operation& operation : operations()) {
    const std::string op(operation.name);
    if (operation.sort == Sort::follows) {
      site.routes.push_back({"GET", "/api/" + op, state, &service.announcer().changes()});
    } else {
      site.routes.push_back({operation.sort == Sort::reports ? "GET" : "POST", "/api/" + op,
                             std::bind_front(respond_to, std::ref(service), op)});
    }
  }
  site.routes.insert(site.routes.end(), {{"GET", "/api/state", state},
                                         {"GET", "/api/layout", layout},
                                         {"GET", "/metrics", counters}});
  return site;
}

}  // namespace segbridge
