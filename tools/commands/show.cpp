// segbridge show: one frame.
#include "tools/cli/console.hpp"
#include "tools/cli/glass.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

int show(const Arguments& arguments) {
  Glass glass(arguments);
  Renderer& renderer = glass.renderer();
  const auto is_name = [&](const std::string& name) { return renderer.has_name(name); };
  const std::vector<std::string> warnings =
      renderer.apply(parse_words(arguments.all("VALUE"), is_name));
  glass.show(renderer.frame());
  for (const std::string& warning : warnings) warn(warning);

  glass.finish(Report().object("shows", report_shown(renderer)).texts("warnings", warnings));
  return 0;
}

}  // namespace

Subcommand show_command() {
  return {
      "show",
      "Put one frame on the glass",
      {"segbridge show 12.345 battery=60%",
       "segbridge show --layout sonoff-elite top=21.5 bottom=48 celsius=on --png glass.png",
       "segbridge show -12.5 --bus gpio:cs=GPIO8,wr=GPIO11,data=GPIO10"},
      Options{{"VALUE", "", "A value for the first field, or NAME=VALUE for any field, icon or bar",
               Option::Count::any}} +
          glass_options(),
      show};
}

}  // namespace segbridge
