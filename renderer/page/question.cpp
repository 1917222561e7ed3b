#include "renderer/page/question.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "renderer/expression/advice.hpp"
#include "renderer/expression/items.hpp"
#include "renderer/expression/parser.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

std::optional<std::size_t> find_source(const Dashboard& dashboard,
                                       const std::function<bool(const Source&)>& is_wanted) {
  const auto found = std::ranges::find_if(dashboard.sources, is_wanted);
  if (found == dashboard.sources.end()) return std::nullopt;
  return found - dashboard.sources.begin();
}

/// The keys that an expression may read of one alarm.
std::vector<Json> members_of(const std::string& alarm, const AlarmStatus& status) {
  const auto flag = [](const char* name, bool value) {
    return Json{Json::Type::boolean, name, value ? "true" : "false"};
  };
  const auto moment = [](const char* name, std::optional<Millis> wall) {
    return wall ? Json{Json::Type::moment, name, iso_time(*wall)} : Json{Json::Type::null, name};
  };
  return {flag("ringing", status.ringing),
          flag("snoozed", status.snoozed),
          flag("enabled", status.setting.enabled),
          {Json::Type::text, "at", time_of(status.setting)},
          moment("next", status.next),
          moment("planned", status.planned),
          flag("skipped", status.setting.skips),
          flag("once", status.setting.once),
          {Json::Type::text, "name", alarm},
          {Json::Type::number, "hour", std::to_string(status.setting.minute / 60)},
          {Json::Type::number, "minute", std::to_string(status.setting.minute % 60)}};
}

}  // namespace

Json alarms_as_json(const Dashboard& dashboard, const std::vector<AlarmStatus>& statuses) {
  Json all{Json::Type::object};
  for (std::size_t alarm = 0; alarm < statuses.size(); ++alarm)
    all.children.push_back({.type = Json::Type::object,
                            .name = dashboard.alarms[alarm].name,
                            .children = members_of(dashboard.alarms[alarm].name, statuses[alarm])});
  return all;
}

std::size_t source_of_alarms(const Dashboard& dashboard, std::string_view text, const Token& name) {
  const std::vector<Token> tokens = tokens_in(text.substr(name.at));
  try {
    const bool has_name =
        tokens[1].text == "." && tokens[2].type == Token::Type::word && tokens[3].text != "(";
    for (const Alarm& alarm : dashboard.alarms) {
      // After a point, a name such as `wake-up` would be read as a subtraction, and one with a
      // space as two words.
      if (has_name && alarm.name != tokens[2].text &&
          text.substr(name.at).starts_with("alarms." + alarm.name + "."))
        throw InputError(fmt::format("write this alarm as alarms[\"{}\"]", printable(alarm.name)));
    }
    if (has_name || dashboard.alarms.empty())
      alarm_named(dashboard, has_name ? std::string(tokens[2].text) : "");
    if (has_name && tokens[3].text == ".")
      choose("key", tokens[4].text, names_in(members_of({}, {})));
  } catch (const InputError& error) {
    throw ExpressionError(name.at, error.what());
  }
  return *find_source(dashboard,
                      [&](const Source& one) { return one.feed == dashboard.alarm_feed; });
}

Expression parse_question(std::string_view text, const Dashboard& dashboard,
                          const std::function<std::size_t(Expression)>& add) {
  const auto named = [&](const Token& name) {
    const auto found =
        find_source(dashboard, [&](const Source& one) { return one.name == name.text; });
    return !found && name.text == "alarms" ? source_of_alarms(dashboard, text, name) : found;
  };
  const auto names = [&] {
    std::vector<std::string> all = names_in(dashboard.sources);
    std::erase(all, "");
    return all;
  };
  const auto hoisted = [&](Expression call) {
    if (const auto found =
            find_source(dashboard, [&](const Source& one) { return one.expression == call; }))
      return *found;
    if (add) return add(std::move(call));
    throw ExpressionError(text.find(call.function->name),
                          fmt::format("the service keeps no history for this call of {}; put it "
                                      "under 'sources', and reload",
                                      call.function->name));
  };
  return parse_expression(text, {named, names, hoisted});
}

std::vector<std::string> warnings_on(const Expression& expression, const Dashboard& dashboard) {
  return warnings_on(expression, [&](std::size_t source) -> const Expression& {
    // A source with a unit of its own no longer has the seconds that its expression gave.
    static const Expression unknown;
    const Source& spec = dashboard.sources[source];
    return spec.stages.unit.empty() ? spec.expression : unknown;
  });
}

std::string with_column(const ExpressionError& error, std::string_view text) {
  return fmt::format("column {}: {}", decode_utf8(text.substr(0, error.at)).size() + 1,
                     error.what());
}

std::string answer_text(const Reading& value, std::size_t longest) {
  const auto* const list = value.as<List>();
  if (list == nullptr) return value.as<None>() != nullptr ? "none" : to_string(value);
  const auto& keys = (*list)->keys;
  std::string text;
  for (std::size_t at = 0; at < (*list)->size(); ++at) {
    text += at == 0 ? "" : ", ";
    if (text.size() >= longest) {
      text += "…";
      break;
    }
    if (keys) text += to_string((*keys)[at]) + ": ";
    text += answer_text((*list)->at(at), longest - std::min(longest, text.size() + 64));
  }
  return keys ? "{" + text + "}" : "[" + text + "]";
}

Report report_answer(const Reading& value) {
  Report reply = Report().flag("ok", true);
  if (const auto* const lack = value.as<None>())
    return reply.null("value").text("reason", lack->reason);
  reply.text("value", answer_text(value));
  if (!why_empty(value).empty()) reply.text("note", "the list is empty, as " + why_empty(value));
  return reply;
}

}  // namespace segbridge
