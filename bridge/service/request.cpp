#include "bridge/service/request.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bridge/service/status.hpp"
#include "renderer/page/question.hpp"
#include "renderer/preview/picture.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/hex.hpp"
#include "renderer/text/quantity.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

using Names = std::vector<std::string>;

/// Returns the member as `parse` reads it, or `nullopt` if it is absent or null. An error names the
/// member.
template <typename Parse>
auto member(const Json& request, const std::string& name, Parse parse)
    -> std::optional<decltype(parse(name))> {
  const Json* const value = request.find(name);
  if (value == nullptr || value->type == Json::Type::null) return std::nullopt;
  return blaming(name, [&] {
    if (!value->is_scalar()) throw InputError("expected text or a number");
    return parse(value->text);
  });
}

std::string as_is(const std::string& text) { return text; }
bool as_flag(const std::string& text) { return choose("value", text, {"false", "true"}) == 1; }

std::string as_owner(const std::string& text) {
  if (text.empty() || text.size() > 64) throw InputError("expected a name of 1 to 64 bytes");
  return text;
}

Report done() { return Report().flag("ok", true); }

Report set_values(Service& service, const Json& request) {
  Update update;
  const Json* const values = request.find("values");
  if (values != nullptr) update.settings = settings_of(*values);
  if (request.at("value").type == Json::Type::object) {
    update.settings.push_back(setting_of(std::nullopt, request.at("value")));
  } else if (const auto value = member(request, "value", as_is)) {
    update.settings.push_back({std::nullopt, *value});
  }
  for (const Setting& setting : update.settings) {
    if (setting.drawing && setting.drawing->sort == Drawing::Sort::picture)
      throw InputError(
          R"(a client cannot make the service read a file; send the picture as {"dots": ["#.#", ".#."]})");
  }
  update.beep = member(request, "beep", parse_beep);
  if (values == nullptr && update.settings.empty() && !update.beep)
    throw InputError(R"(set needs "values", as in {"op": "set", "values": {"main": 21.5}})");
  update.overlay.duration = member(request, "for", parse_duration);
  update.overlay.priority = member(request, "priority", [](const std::string& text) {
                              return integer_between(text, -1'000'000, 1'000'000);
                            }).value_or(0);
  update.overlay.blinks = member(request, "blink", as_flag).value_or(false);
  update.overlay.owner = member(request, "owner", as_owner).value_or("");
  return done().texts("warnings", service.set(std::move(update)));
}

const Json* list_in(const Json& request, const std::string& name, std::string_view example) {
  const Json* const list = request.find(name);
  if (list == nullptr || list->type == Json::Type::list) return list;
  throw InputError(fmt::format(R"({}: expected a list, as in ["{}"])", name, example));
}

Report clear_names(Service& service, const Json& request) {
  const Json* const list = list_in(request, "names", "main");
  const auto owner = member(request, "owner", as_owner);
  if (list == nullptr && !owner) {
    service.clear_all();
  } else {
    service.clear(
        list != nullptr ? texts_of(list->children, &Json::text) : service.renderer().names().list(),
        owner);
  }
  return done();
}

Report press_button(Service& service, const Json& request) {
  const std::vector<Button>& buttons = service.controls().buttons();
  const Names names = names_in(buttons);
  if (names.empty()) throw InputError("the configuration has no 'buttons'");
  const auto name = member(request, "button", as_is);
  if (!name) throw InputError(R"(press needs "button", as in {"op": "press", "button": "top"})");
  const bool hold = member(request, "hold", as_flag).value_or(false);
  const bool twice = member(request, "double", as_flag).value_or(false);
  if (hold && twice) throw InputError(R"(give either "hold" or "double")");
  service.controls().push_for_client(
      buttons[choose("button", *name, names)],
      hold ? Push::hold : (twice ? Push::double_press : Push::press));
  return done();
}

/// Reads the action of a `do` request. Actions that run a program or publish to a topic are not
/// accepted from a client.
Action action_of(const Json& request) {
  const Json* const action = request.find("action");
  if (action != nullptr && action->is_scalar())
    return value_named("action", action->text, verb_names);
  const auto page = action != nullptr && action->children.size() == 1
                        ? member(*action, "page", as_is)
                        : std::nullopt;
  if (!page)
    throw InputError(R"("action" is next, previous, wake, snooze, stop or {"page": NAME})");
  return ShowPage{{*page}};
}

ChangeAlarm alarm_change_of(const Json& request) {
  const auto name = member(request, "name", as_is);
  if (!name)
    throw InputError(R"(alarm needs "name", as in {"op": "alarm", "name": "work", "at": "7:10"})");
  ChangeAlarm change{{*name}};
  for (const AlarmKey& key : alarm_keys()) {
    if (const auto text = member(request, std::string(key.name), as_is))
      change.keys.emplace_back(&key, Argument{*text});
  }
  if (const Json* const days = list_in(request, "days", "mon")) {
    change.days = 0;
    for (const Json& day : days->children) *change.days |= parse_day(day.text);
  }
  return change;
}

template <auto Read>
Report act_as_asked(Service& service, const Json& request) {
  service.actions().act_for_client(Read(request));
  return done();
}

Report current_state(Service& service, const Json& /*request*/) {
  service.flush();
  return report_state(service);
}

Report current_picture(Service& service, const Json& /*request*/) {
  service.flush();
  const Renderer& renderer = service.renderer();
  return done().text("png", to_hex(draw_png(renderer.layout(), renderer.artwork(),
                                            service.live().panel().glass())));
}

Report evaluate_expression(Service& service, const Json& request) {
  const auto text = member(request, "expr", as_is);
  if (!text) throw InputError(R"(eval needs "expr", as in {"op": "eval", "expr": "room > 20"})");
  try {
    const Reading value = service.ask(parse_question(*text, service.director().dashboard()));
    if (const auto* const lack = value.as<None>())
      return report_answer(none(service.secrets().masked(lack->reason)));
    return report_answer(value).text("value", service.secrets().masked(answer_text(value)));
  } catch (const ExpressionError& error) {
    throw InputError(with_column(error, *text));
  }
}

LaterReply once_saved(const Report& reply, const std::shared_ptr<Saving>& saving) {
  return {{saving, &saving->ended}, [reply, saving] {
            if (saving->failure.empty()) return reply.json();
            return Report(reply)
                .texts("warnings", {"the change holds, but is not saved: " + saving->failure})
                .json();
          }};
}

}  // namespace

std::span<const Operation> operations() {
  using Sort = Operation::Sort;
  static const std::vector<Operation> rows = {
      {.name = "set",
       .sort = Sort::changes,
       .keys = {"values", "value", "for", "priority", "blink", "beep", "owner"},
       .run = set_values,
       .word_key = "value"},
      {.name = "get", .sort = Sort::reports, .run = current_state},
      {.name = "clear", .sort = Sort::changes, .keys = {"names", "owner"}, .run = clear_names},
      {.name = "subscribe", .sort = Sort::follows, .run = current_state},
      {.name = "press",
       .sort = Sort::changes,
       .keys = {"button", "hold", "double"},
       .run = press_button,
       .word_key = "button"},
      {.name = "do",
       .sort = Sort::changes,
       .keys = {"action"},
       .run = act_as_asked<action_of>,
       .word_key = "action"},
      {.name = "alarm",
       .sort = Sort::changes,
       .keys = keys_of_alarm_change(),
       .run = act_as_asked<alarm_change_of>},
      {.name = "picture", .sort = Sort::asks, .run = current_picture},
      {.name = "eval", .sort = Sort::asks, .keys = {"expr"}, .run = evaluate_expression},
  };
  return rows;
}

const Operation& operation_of(const Json& request, const std::string& op) {
  static const Names names = names_in(operations());
  const std::string named = member(request, "op", as_is).value_or(op);
  if (request.type != Json::Type::object || named.empty())
    throw InputError(R"(expected a JSON object such as {"op": "get"})");
  if (!op.empty() && named != op)
    throw InputError("the op here is " + op + ", not " + quote(named));
  const Operation& operation = operations()[choose("op", named, names)];
  for (const Json& given : request.children) {
    if (given.name == "op" || std::ranges::count(operation.keys, given.name) > 0) continue;
    Names keys = operation.keys;
    keys.insert(keys.begin(), "op");
    throw InputError("unknown key " + quote(given.name) + "; " + suggest(given.name, keys));
  }
  return operation;
}

Answer answer_json(Service& service, Json request, const std::string& op) {
  try {
    const Operation& operation = operation_of(request, op);
    if (operation.sort != Operation::Sort::changes)
      return {operation.run(service, request).json(), "",
              operation.sort == Operation::Sort::follows};
    if (request.find("op") == nullptr)
      request.children.insert(request.children.begin(), {Json::Type::text, "op", op});
    service.witness().requested(request);
    const AlarmClock& alarms = service.director().alarms();
    const Moment now = service.now();
    const std::vector<AlarmStatus> before = alarms.statuses(now);
    const Report reply = operation.run(service, request);
    // An `alarm` request waits for the disk even if it changed nothing, as it may repeat a change
    // that is still being saved.
    const bool concerns_alarms = operation.name == "alarm" || alarms.statuses(now) != before;
    const auto saving = concerns_alarms ? service.secure_alarms() : nullptr;
    if (!saving) return {reply.json()};
    const LaterReply later = once_saved(reply, saving);
    return {.json = later.text(),
            .later = saving->failure.empty() ? std::optional(later) : std::nullopt};
  } catch (const InputError& error) {
    return refusal(error.what());
  }
}

Answer answer(Service& service, std::string_view request, const std::string& op) {
  try {
    return answer_json(service, parse_json(request), op);
  } catch (const InputError& error) {
    return refusal(error.what());
  }
}

Answer refusal(const std::string& error) {
  return {Report().flag("ok", false).text("error", error).json(), error};
}

}  // namespace segbridge
