// segbridge show: one frame.
#include "bridge/os/file_watch.hpp"
#include "renderer/file/data_files.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/cli/preview.hpp"
#include "tools/cli/summary.hpp"
#include "tools/cli/value_words.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

void show_once(const Arguments& arguments, Layout layout) {
  Panel panel(std::move(layout), bus_options_of(arguments));
  Preview preview(arguments, panel);
  Renderer& renderer = panel.renderer();
  const auto is_name = [&](const std::string& name) {
    return renderer.names().find(name).has_value();
  };
  const std::vector<std::string> warnings =
      renderer.apply(renderer.with_drawings(parse_words(arguments.all("VALUE"), is_name)));
  panel.show(renderer.frame());
  if (arguments.has("--watch") && preview.is_drawn() && console().can_redraw) print("\x1b[H\x1b[J");
  for (const std::string& warning : warnings) warn(warning);
  preview.finish(Report().object("shows", report_shown(renderer)).texts("warnings", warnings));
}

/// Shows the values again whenever the layout or its artwork is saved. If the saved file has a
/// mistake, the last picture stays.
class Watch {
 public:
  explicit Watch(const Arguments& arguments) : arguments_(arguments) {
    follow(layout_.emplace(loop_, find_data("layouts", arguments.text("--layout", "six-digit"))));
    loop_.stop_on_signals();
    redraw();
    loop_.run();
  }

 private:
  /// Redraws once the file has changed and then stopped changing, as an editor may write it in
  /// pieces.
  void follow(FileWatch& file, bool changed = false) {
    file.when_settled([this, &file, changed](bool unchanged) {
      follow(file, !unchanged);
      if (changed && unchanged) later_.after({}, [this] { redraw(); });
    });
  }

  void redraw() {
    try {
      Layout layout = layout_of(arguments_);
      follow(artwork_.emplace(loop_, layout.artwork));
      show_once(arguments_, std::move(layout));
    } catch (const InputError& error) {
      warn(error.what());
    }
  }

  const Arguments& arguments_;
  Loop loop_;
  Timer later_{loop_};
  std::optional<FileWatch> layout_, artwork_;
};

int show(const Arguments& arguments) {
  if (arguments.has("--watch")) {
    const Watch until_signalled(arguments);
  } else {
    show_once(arguments, layout_of(arguments));
  }
  return 0;
}

}  // namespace

Subcommand show_command() {
  return {
      "show",
      "Put one frame on the glass",
      {"segbridge show 12.345 battery=60%",
       "segbridge show --layout sonoff-elite top=21.5 bottom=48 celsius=on --png glass.png",
       "segbridge show --layout sure-3208 main.8x8+0+0='{icon: sun}' main.23x7+9+0=21°C",
       "segbridge show -12.5 --bus gpio:cs=GPIO8,wr=GPIO11,data=GPIO10"},
      Options{{"VALUE", "", "A value for the first field, or NAME=VALUE for any field, icon or bar",
               Option::Count::any},
              {"--watch", "", "Show it again whenever the layout is saved"}} +
          panel_options(),
      show};
}

}  // namespace segbridge
