// segbridge check: validates a file without touching a bus.
#include "renderer/layout/read_layout.hpp"
#include "renderer/support/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/preview.hpp"
#include "tools/cli/summary.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

int check(const Arguments& arguments) {
  const std::string file = arguments.text("FILE");
  const Layout layout = load_layout(file);
  const ChipSpec chip = chip_for(layout);
  arrange(layout);
  if (arguments.has("--json")) {
    report_layout(layout, chip).flag("ok", true).print();
  } else {
    print_lines({printable(file) + " is a valid layout: " + summarise(layout, chip)});
  }
  return 0;
}

}  // namespace

Subcommand check_command() {
  return {
      "check",
      "Validate a layout",
      {"segbridge check meter.yaml"},
      {{"FILE", "", "A file, or a bundled layout's name", Option::Count::required}, json_option()},
      check};
}

}  // namespace segbridge
