// segbridge set: sends a message to the service.
#include "bridge/remote/socket/socket_client.hpp"
#include "renderer/text/quantity.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/preview.hpp"
#include "tools/cli/serving.hpp"
#include "tools/cli/value_words.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

Report request_of(const Arguments& arguments,
                  const std::function<bool(const std::string&)>& is_name) {
  Report request;
  if (arguments.has("--clear") && !arguments.has("VALUE")) return request.text("op", "clear");
  if (arguments.has("--clear"))
    return request.text("op", "clear").texts("names", arguments.all("VALUE"));
  if (!arguments.has("VALUE") && !arguments.has("--beep"))
    throw InputError("there is nothing to set; give NAME=VALUE");
  Report values;
  for (const Setting& setting : parse_words(arguments.all("VALUE"), is_name))
    (setting.name ? values : request)
        .tree(setting.name.value_or("value"), value_in_text(setting.value));
  arguments.parsed("--for", parse_duration);
  for (const std::string key : {"for", "priority", "beep"}) {
    if (const auto value = arguments.find("--" + key)) request.text(key, *value);
  }
  return request.text("op", "set").object("values", values).flag("blink", arguments.has("--blink"));
}

int set(const Arguments& arguments) {
  std::optional<SocketClient> client;
  const auto ask = [&](const Report& request) {
    if (!client) client.emplace(socket_of(arguments));
    return client->ask(request);
  };
  const auto is_name = [&](const std::string& name) {
    const Json state = ask(Report().text("op", "get")).json;
    // An older service does not list its variables.
    const Json* const variables = state.find("variables");
    return state.find("values")->find(name) != nullptr ||
           (variables != nullptr && find_choice(name, texts_of(variables->children, &Json::text)));
  };
  const SocketClient::Reply reply = ask(request_of(arguments, is_name));
  if (const Json* const warnings = reply.json.find("warnings")) {
    for (const Json& warning : warnings->children) warn(warning.text);
  }
  if (arguments.has("--json")) print(reply.line + "\n");
  return 0;
}

}  // namespace

Subcommand set_command() {
  return {"set",
          "Lay a message over the service's page",
          {"segbridge set main=21.5 battery=60%",
           "segbridge set main=door --for 10 --priority 5 --blink --beep 80,40,80",
           "segbridge set main.8x8+0+0='{icon: bell}' main.23x7+9+0=Door --for 10",
           "segbridge set --clear"},
          Options{{"VALUE", "", "A value for the first field, or NAME=VALUE", Option::Count::any},
                  {"--for", "SECONDS", "Take it off again after this time"},
                  {"--priority", "N", "The highest shows (default 0)"},
                  {"--blink", "", "Blink it"},
                  {"--beep", "PATTERN", "Milliseconds on and off in turn"},
                  {"--clear", "", "Take the messages off the given names, or off all"},
                  json_option()} +
              socket_options(),
          set};
}

}  // namespace segbridge
