// segbridge get: asks the service what the glass shows.
#include "bridge/remote/socket/socket_client.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/text/hex.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/preview.hpp"
#include "tools/cli/serving.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

std::string reading_in(const Json& source) {
  const Json* const reading = source.find("reading");
  // An older service sends no `known`, so its last reading is taken to be valid.
  const Json* const known = source.find("known");
  return reading == nullptr || (known != nullptr && known->text == "false") ? "none"
                                                                            : reading->text;
}

void print_state(const SocketClient::Reply& reply, bool json) {
  if (json) return print(reply.line + "\n");
  std::vector<std::string> lines;
  for (const Json& value : reply.json.find("values")->children)
    lines.push_back(printable(value.name + "=" + value.text));
  if (const Json* const sources = reply.json.find("sources")) {
    for (const Json& source : sources->children) {
      const Json* const name = source.find("name");
      if (name != nullptr)
        lines.push_back(printable("sources." + name->text + "=" + reading_in(source)));
    }
  }
  print_lines(lines);
  // An older service sends no list of problems.
  if (const Json* const problems = reply.json.find("problems")) {
    for (const Json& problem : problems->children)
      warn(problem.find("what")->text + ": " + problem.find("why")->text);
  }
}

int get(const Arguments& arguments) {
  const bool json = arguments.has("--json");
  const bool follow = arguments.has("--follow");
  SocketClient client(socket_of(arguments));
  if (const auto path = arguments.find("--png"))
    write_file(*path, from_hex(client.ask(Report().text("op", "picture")).json.find("png")->text));
  print_state(client.ask(Report().text("op", follow ? "subscribe" : "get")), json);
  if (!follow) return 0;
  for (;;) print_state(client.await_change(), json);
}

}  // namespace

Subcommand get_command() {
  return {"get",
          "Print the values that the service shows, its named sources, and its problems",
          {"segbridge get", "segbridge get --follow --json", "segbridge get --png glass.png"},
          Options{{"--follow", "", "Print them again after each change"},
                  {"--png", "FILE", "Save a picture of the glass as it is now"},
                  json_option()} +
              socket_options(),
          get};
}

}  // namespace segbridge
