// segbridge edit: draws and wires a layout in the browser.
#include <filesystem>

#include "renderer/file/data_files.hpp"
#include "renderer/file/input_file.hpp"
#include "renderer/file/output_file.hpp"
#include "renderer/layout/read_layout.hpp"
#include "tools/cli/bench_options.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/new_layout.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/cli/serving.hpp"
#include "tools/commands/commands.hpp"
#include "tools/workshop/editor/editor_site.hpp"

namespace segbridge {
namespace {

/// Returns a bundled layout's text, and copies its artwork into the current folder.
std::string copy_of_bundled(const std::string& name) {
  constexpr std::size_t limit = std::size_t{8} << 20U;
  const std::filesystem::path path = find_data("layouts", name);
  const std::filesystem::path artwork = load_layout(name).artwork;
  if (!artwork.empty() && !std::filesystem::exists(artwork.filename()))
    write_file(artwork.filename(), read_text(artwork, limit));
  return read_text(path, limit);
}

LayoutFile open_layout(const Arguments& arguments, const Bench* bench) {
  const std::string path = arguments.text("FILE");
  if (!std::filesystem::exists(path) && find_choice(path, data_names("layouts"))) {
    warn("a bundled layout is saved as a copy, to " + path + ".yaml");
    return {path + ".yaml", copy_of_bundled(path), false};
  }
  if (std::filesystem::is_regular_file(path) && std::filesystem::file_size(path) > 0) {
    if (arguments.has("--chip") || arguments.has("--package"))
      warn("the file names its own chip, so --chip and --package do not count");
    return {path, to_yaml({.keys = chip_keys(chip_named("ht1621"))}), false};
  }
  Draft head;
  add_head(head, arguments, chip_of(arguments, bench));
  const std::filesystem::path folder = std::filesystem::absolute(path).parent_path();
  if (!std::filesystem::is_directory(folder)) throw InputError({path}, "its folder does not exist");
  return {path, to_yaml(head), false};
}

/// Opens the given address, or else the usual port, or else any free one. The usual port is
/// preferred because the browser stores the photograph separately for each address.
HttpPort open_port(HttpSettings& http) {
  if (!http.listen.empty()) return HttpPort(http);
  try {
    return HttpPort(http = {"127.0.0.1:8621", http.token});
  } catch (const std::runtime_error&) {
    return HttpPort(http = {"127.0.0.1:0", http.token});
  }
}

int edit_layout(const Arguments& arguments) {
  HttpSettings http = http_of(arguments);
  auto bench = arguments.has("--bus") || arguments.has("--layout") ? bench_of(arguments) : nullptr;
  LayoutFile file = open_layout(arguments, bench.get());
  Editor editor(std::move(file), std::move(bench));
  const HttpPort port = open_port(http);
  serve_editor(editor, port, http, false, warn);
  if (!editor.now().file->holds(editor.now().sketch))
    warn("not all is saved to " + editor.now().file->path() + "; the same command goes on with it");
  return 0;
}

}  // namespace

Subcommand edit_command() {
  return {"edit",
          "Draw a glass over its photograph, and wire it by clicking",
          {"segbridge edit meter.yaml --bus gpio:cs=GPIO8,wr=GPIO11,data=GPIO10",
           "segbridge edit try.yaml --layout sonoff-elite"},
          Options{{"FILE", "", "The layout to open or start", Option::Count::required},
                  {"--layout", "NAME|FILE", "Without hardware: a glass to emulate and wire"},
                  {"--chip", "CHIP", "The chip of a new layout (default ht1621)"},
                  {"--package", "PACKAGE", "Its package"}} +
              http_options() + bus_options(),
          edit_layout};
}

}  // namespace segbridge
