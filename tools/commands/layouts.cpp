// segbridge layouts: lists the bundled layouts, or prints one to start from.
#include <fmt/core.h>

#include "renderer/file/data_files.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/layout/read_layout.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/preview.hpp"
#include "tools/cli/summary.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

int print_layout(const std::string& name) {
  print(read_text(find_data("layouts", name), 1U << 20U));
  return 0;
}

int list_layouts(const Arguments& arguments) {
  if (const auto name = arguments.find("NAME")) return print_layout(*name);
  std::vector<std::string> lines;
  std::vector<Report> reports;
  for (const std::string& name : data_names("layouts")) {
    try {
      const Layout layout = load_layout(name);
      const ChipSpec chip = chip_for(layout);
      lines.push_back(fmt::format("{:<24} {}", printable(name), summarise(layout, chip)));
      reports.push_back(report_layout(layout, chip));
    } catch (const InputError& error) {
      warn(error.what());  // One broken file of the user's must not hide the other layouts.
    }
  }
  if (arguments.has("--json")) {
    print(Report().objects("layouts", reports));
  } else {
    print_lines(lines);
  }
  return 0;
}

}  // namespace

Subcommand layouts_command() {
  return {"layouts",
          "List the bundled layouts, or print one",
          {"segbridge layouts", "segbridge layouts six-digit > meter.yaml"},
          {{"NAME", "", "Print this layout's file"}, json_option()},
          list_layouts};
}

}  // namespace segbridge
