// segbridge press, do and alarm: the service's controls.
#include <fmt/core.h>

#include <array>

#include "bridge/remote/socket/socket_client.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/preview.hpp"
#include "tools/cli/serving.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

Options with_client_options(const Options& own) {
  return own + socket_options() + Options{json_option()};
}

SocketClient::Reply with_warnings_told(SocketClient::Reply reply) {
  if (const Json* const warnings = reply.json.find("warnings")) {
    for (const Json& warning : warnings->children) warn(warning.text);
  }
  return reply;
}

int send_request(const Arguments& arguments, const Report& request) {
  const SocketClient::Reply reply =
      with_warnings_told(SocketClient(socket_of(arguments)).ask(request));
  if (arguments.has("--json")) print(reply.line + "\n");
  return 0;
}

int press_button(const Arguments& arguments) {
  Report request = Report().text("op", "press").text("button", arguments.text("BUTTON"));
  if (arguments.has("--hold")) request.flag("hold", true);
  if (arguments.has("--double")) request.flag("double", true);
  return send_request(arguments, request);
}

int do_action(const Arguments& arguments) {
  const std::vector<std::string> words = arguments.all("ACTION");
  Report request = Report().text("op", "do");
  if (words.size() == 2 && words[0] == "page")
    return send_request(arguments, request.object("action", Report().text("page", words[1])));
  if (words.size() != 1 || words[0] == "page")
    throw InputError("give one action: next, previous, wake, snooze, stop, or page NAME");
  return send_request(arguments, request.text("action", words[0]));
}

std::string describe_alarm(const Json& alarm) {
  const auto is = [&](std::string_view key) {
    return alarm.find(key) != nullptr && alarm.find(key)->text == "true";
  };
  const std::string& next = alarm.find("next")->text;
  return printable(fmt::format(
      "{}: {} on {}; {}{}{}", alarm.find("name")->text, alarm.find("at")->text,
      alarm.find("days")->children.empty()
          ? "no day"
          : join(texts_of(alarm.find("days")->children, &Json::text), ","),
      is("once") ? "once; " : "", is("skipped") ? "one ring skipped; " : "",
      is("ringing") ? "ringing"
                    : (!is("enabled") ? "off" : (next.empty() ? "on" : "next at " + next))));
}

/// A word after the alarm's name, and the key of the request that it sets.
struct AlarmWord {
  std::string_view name;
  const char* key;
  bool value;
};

void add_alarm_word(const std::string& word, Report& request) {
  static constexpr auto words = std::to_array<AlarmWord>({
      {.name = "on", .key = "enabled", .value = true},
      {.name = "off", .key = "enabled", .value = false},
      {.name = "skip", .key = "skip", .value = true},
      {.name = "unskip", .key = "skip", .value = false},
      {.name = "once", .key = "once", .value = true},
      {.name = "always", .key = "once", .value = false},
  });
  if (const auto enabled = parse_switch(word)) {
    request.flag("enabled", *enabled);
  } else if (word.empty() || is_digit(word.front())) {
    request.text("at", word);
  } else {
    const AlarmWord& row = row_named("word", word, words);
    request.flag(row.key, row.value);
  }
}

int change_alarm(const Arguments& arguments) {
  const std::vector<std::string> words = arguments.all("WORD");
  Report request = Report().text("op", "alarm");
  for (std::size_t at = 1; at < words.size(); ++at) add_alarm_word(words[at], request);
  if (const auto days = arguments.find("--days")) {
    if (words.empty()) throw InputError("--days needs the alarm's name");
    const std::vector<std::string_view> names = split(*days, ", ");
    request.texts("days", {names.begin(), names.end()});
  }
  SocketClient client(socket_of(arguments));
  if (!words.empty()) with_warnings_told(client.ask(request.text("name", words[0])));
  const SocketClient::Reply state = client.ask(Report().text("op", "get"));
  const Json* const alarms = state.json.find("alarms");
  if (arguments.has("--json")) {
    print(state.line + "\n");
  } else if (alarms != nullptr) {
    print_lines(texts_of(alarms->children, describe_alarm));
  }
  return 0;
}

}  // namespace

Subcommand press_command() {
  return {
      "press",
      "Press one of the service's buttons",
      {"segbridge press top", "segbridge press top --hold"},
      with_client_options({{"BUTTON", "", "Its name in the configuration", Option::Count::required},
                           {"--hold", "", "Hold it"},
                           {"--double", "", "Press it twice in a row"}}),
      press_button};
}

Subcommand do_command() {
  return {"do",
          "Turn the service's page, wake it, or snooze or stop its alarm",
          {"segbridge do next", "segbridge do page home"},
          with_client_options({{"ACTION", "", "next, previous, wake, snooze, stop, or page NAME",
                                Option::Count::some}}),
          do_action};
}

Subcommand alarm_command() {
  return {
      "alarm",
      "List the service's alarms, or change one",
      {"segbridge alarm", "segbridge alarm work 7:10 on", "segbridge alarm work skip",
       "segbridge alarm work --days mon,tue"},
      with_client_options(
          {{"WORD", "", "The alarm's name, and then a time, on, off, skip, unskip, once or always",
            Option::Count::any},
           {"--days", "DAYS", "The days on which it rings, as mon,tue"}}),
      change_alarm};
}

}  // namespace segbridge
