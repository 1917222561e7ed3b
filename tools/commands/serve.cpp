// segbridge serve: the service.
#include "renderer/file/yaml.hpp"
#include "tools/cli/serving.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

int serve(const Arguments& arguments) {
  const auto file = arguments.find("--config");
  return run_service(
      arguments, [file] { return file ? Yaml::load(*file) : Yaml::parse("format: 1", ""); }, true);
}

}  // namespace

Subcommand serve_command() {
  return {"serve",
          "Run the service: pages from a configuration, and messages from clients",
          {"segbridge serve --http 127.0.0.1:8080", "segbridge serve --config dashboard.yaml"},
          Options{{"--config", "FILE", "Pages and sources; SIGHUP reads it again"},
                  {"--record", "FILE", "Write what happens as a scenario, for 'simulate'"}} +
              service_options(),
          serve};
}

}  // namespace segbridge
