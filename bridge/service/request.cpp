#include "bridge/service/request.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/service/status.hpp"
#include "renderer/file/json.hpp"
#include "renderer/preview/picture.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/hex.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using Names = std::vector<std::string>;

/// The member as `parse` reads it, with its name on any error. Null counts as absent.
template <typename Parse>
auto member(const Json& request, const std::string& name, Parse parse)
    -> std::optional<decltype(parse(name))> {
  const Json* const value = request.find(name);
  if (value == nullptr || value->type == Json::Type::null) return std::nullopt;
  return blaming(name, [&] {
    if (value->type != Json::Type::scalar) throw InputError("expected text or a number");
    return parse(value->text);
  });
}

std::string as_is(const std::string& text) { return text; }
bool as_flag(const std::string& text) { return choose("value", text, {"false", "true"}) == 1; }

std::string as_owner(const std::string& text) {
  if (text.empty() || text.size() > 64) throw InputError("expected a name of 1 to 64 bytes");
  return text;
}

void allow_only(const Json& request, const Names& keys) {
  for (const Json& given : request.children) {
    if (std::ranges::count(keys, given.name) == 0)
      throw InputError("unknown key " + quote(given.name) + "; " + suggest(given.name, keys));
  }
}

Update update_of(const Json& request) {
  static const Names keys = {"op", "values", "value", "for", "priority", "blink", "beep", "owner"};
  allow_only(request, keys);
  Update update;
  const Json* const values = request.find("values");
  if (values != nullptr) update.settings = settings_of(*values);
  if (const auto value = member(request, "value", as_is))
    update.settings.push_back({std::nullopt, *value});
  update.beep = member(request, "beep", parse_beep);
  if (values == nullptr && update.settings.empty() && !update.beep)
    throw InputError(R"(set needs "values", as in {"op": "set", "values": {"main": 21.5}})");
  update.overlay.duration = member(request, "for", parse_duration);
  update.overlay.priority = member(request, "priority", [](const std::string& text) {
                              return integer_between(text, -1'000'000, 1'000'000);
                            }).value_or(0);
  update.overlay.blinks = member(request, "blink", as_flag).value_or(false);
  update.overlay.owner = member(request, "owner", as_owner).value_or("");
  return update;
}

const Json* list_in(const Json& request, const std::string& name, std::string_view example) {
  const Json* const list = request.find(name);
  if (list == nullptr || list->type == Json::Type::list) return list;
  throw InputError(fmt::format(R"({}: expected a list, as in ["{}"])", name, example));
}

void clear(Service& service, const Json& request) {
  allow_only(request, {"op", "names", "owner"});
  const Json* const list = list_in(request, "names", "main");
  const auto owner = member(request, "owner", as_owner);
  if (list == nullptr && !owner) return service.clear_all();
  service.clear(
      list != nullptr ? texts_of(list->children, &Json::text) : service.renderer().names().list(),
      owner);
}

void press(Service& service, const Json& request) {
  allow_only(request, {"op", "button", "hold"});
  const Names names = names_in(service.actions().buttons());
  if (names.empty()) throw InputError("the configuration has no 'buttons'");
  const auto name = member(request, "button", as_is);
  if (!name) throw InputError(R"(press needs "button", as in {"op": "press", "button": "top"})");
  service.actions().push(choose("button", *name, names),
                         member(request, "hold", as_flag).value_or(false));
}

/// A client can name no program to run and no topic, as those actions are not among these.
Action action_of(const Service& service, const Json& request) {
  allow_only(request, {"op", "action"});
  const Json* const action = request.find("action");
  if (action != nullptr && action->type == Json::Type::scalar)
    return value_named("action", action->text, verb_names);
  const auto page = action != nullptr && action->children.size() == 1
                        ? member(*action, "page", as_is)
                        : std::nullopt;
  if (!page)
    throw InputError(R"("action" is next, previous, wake, snooze, stop or {"page": NAME})");
  return ShowPage{page_named(service.director().dashboard(), *page)};
}

ChangeAlarm alarm_change_of(const Service& service, const Json& request) {
  allow_only(request, {"op", "name", "at", "enabled", "days"});
  const auto name = member(request, "name", as_is);
  if (!name)
    throw InputError(R"(alarm needs "name", as in {"op": "alarm", "name": "work", "at": "7:10"})");
  ChangeAlarm change{.alarm = alarm_named(service.director().dashboard(), *name),
                     .minute = member(request, "at", parse_time_of_day),
                     .enabled = member(request, "enabled", as_flag)};
  if (const Json* const days = list_in(request, "days", "mon")) {
    change.days = 0;
    for (const Json& day : days->children) *change.days |= parse_day(day.text);
  }
  return change;
}

Report picture(Service& service, const Json& request) {
  allow_only(request, {"op"});
  service.flush();
  const Renderer& renderer = service.renderer();
  const std::string png =
      draw_png(renderer.layout(), renderer.artwork(), service.live().panel().glass());
  return Report().flag("ok", true).text("png", to_hex(png));
}

}  // namespace

Answer answer(Service& service, std::string_view request, const std::string& op) {
  enum Op { set_op, get_op, clear_op, subscribe_op, press_op, do_op, alarm_op, picture_op };
  static const Names ops = {"set", "get", "clear", "subscribe", "press", "do", "alarm", "picture"};
  try {
    const Json json = parse_json(request);
    const std::string named = member(json, "op", as_is).value_or(op);
    if (json.type != Json::Type::object || named.empty())
      throw InputError(R"(expected a JSON object such as {"op": "get"})");
    if (!op.empty() && named != op)
      throw InputError("the op here is " + op + ", not " + quote(named));
    const std::size_t chosen = choose("op", named, ops);
    if (chosen == set_op)
      return {Report().flag("ok", true).texts("warnings", service.set(update_of(json))).json()};
    if (chosen == picture_op) return {picture(service, json).json()};
    if (chosen == clear_op) clear(service, json);
    if (chosen == press_op) press(service, json);
    if (chosen == do_op) service.actions().act_for_client(action_of(service, json));
    if (chosen == alarm_op) service.actions().act_for_client(alarm_change_of(service, json));
    if (chosen != get_op && chosen != subscribe_op) return {Report().flag("ok", true).json()};
    allow_only(json, {"op"});
    service.flush();
    return {report_state(service).json(), "", chosen == subscribe_op};
  } catch (const InputError& error) {
    return refusal(error.what());
  }
}

Update parse_update(std::string_view request) {
  const Json json = parse_json(request);
  const std::string op = member(json, "op", as_is).value_or("set");
  if (op != "set") throw InputError("the op here is set, not " + quote(op));
  return update_of(json);
}

Answer refusal(const std::string& error) {
  return {Report().flag("ok", false).text("error", error).json(), error};
}

}  // namespace segbridge
