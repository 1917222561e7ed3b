#include "tools/cli/serving.hpp"

#include <filesystem>

#include "bridge/daemon/daemon.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/live_preview.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/cli/summary.hpp"
#include "tools/workshop/scenario/recorder.hpp"

namespace segbridge {
namespace {

/// Writes the command line's options as a configuration's keys, so that the printed configuration
/// does what the command did.
std::string preset_header(const Arguments& arguments) {
  std::string header = "format: 1\n";
  for (const std::string key :
       {"layout", "bus", "backlight", "volts", "refresh", "socket", "state"}) {
    auto value = arguments.find("--" + key);
    const bool file = value && (key == "socket" || key == "state" ||
                                (key == "layout" && std::filesystem::exists(*value)));
    if (value)
      header +=
          key + ": " + yaml_text(file ? std::filesystem::absolute(*value).string() : *value) + "\n";
  }
  return header + (arguments.has("--realtime") ? "realtime: true\n" : "");
}

std::string instance_of(const Arguments& arguments) {
  return arguments
      .parsed(
          "--instance",
          [](const std::string& name) {
            if (name != slug(name))
              throw InputError("expected a name of letters, digits, - and _, not " + quote(name));
            return name;
          })
      .value_or("");
}

std::unique_ptr<Recorder> recorder_of(const Arguments& arguments) {
  namespace fs = std::filesystem;
  const auto path = arguments.find("--record");
  if (!path) return nullptr;
  const auto whole = [](const std::string& name) {
    return fs::weakly_canonical(fs::absolute(name));
  };
  if (arguments.has("--state") && whole(arguments.text("--state")) == whole(*path))
    throw InputError("--record names the state file");
  const std::string layout = arguments.text("--layout");
  return std::make_unique<Recorder>(
      *path,
      Recorder::Sources{arguments.text("--config"),
                        fs::is_regular_file(layout) ? fs::absolute(layout).string() : layout});
}

}  // namespace

Options socket_options() {
  return {{"--socket", "PATH", "The service's Unix socket"},
          {"--instance", "NAME", "For a second glass, as segbridge@NAME.service runs it"}};
}

std::string socket_of(const Arguments& arguments) {
  return arguments.text("--socket", socket_to_connect(instance_of(arguments)));
}

Options http_options() {
  return {{"--http", "ADDRESS:PORT", "Serve a web page there"},
          {"--token-file", "FILE", "The token that HTTP needs beyond loopback"}};
}

HttpSettings http_of(const Arguments& arguments, HttpSettings settings) {
  settings.token = arguments.parsed("--token-file", read_secret).value_or(settings.token);
  arguments.parsed("--http", [&](const std::string& text) {
    return parse_listen(settings.listen = text, !settings.token.empty());
  });
  return settings;
}

Options service_options() {
  return socket_options() +
         Options{{"--state", "FILE", "Keep alarms, variables and history there over a restart"}} +
         http_options() + live_options();
}

int run_service(const Arguments& arguments, const ConfigReader& read, bool is_serve) {
  const auto read_all = [arguments, read](std::optional<bool> has_backlight) {
    Settled settled{.has_backlight = has_backlight,
                    .token = arguments.parsed("--token-file", read_secret).value_or(""),
                    .instance = instance_of(arguments)};
    if (arguments.has("--layout")) settled.layout = layout_of(arguments);
    return read_config(read(), settled);
  };
  Config config = read_all(arguments.has("--backlight") ? std::optional(true) : std::nullopt);
  const auto read_again = [read_all, wired = config.layout.has_backlight] {
    return read_all(wired);
  };
  const Arguments merged = arguments.with_defaults(config.start_up);
  const std::unique_ptr<Recorder> recorder = recorder_of(merged);
  Daemon::Options options{
      .bus = bus_options_of(merged),
      .refresh = refresh_of(merged),
      .socket = is_serve ? merged.text("--socket", default_socket_path(instance_of(merged)))
                         : merged.find("--socket"),
      .state = merged.find("--state"),
      .http = http_of(merged, config.http),
      .once = merged.has("--once"),
      .reload = is_serve ? std::function<Config()>(read_again) : nullptr,
      .config_name = merged.text("--config", "the empty configuration"),
      .witness = recorder.get()};
  const BackgroundOutput background;
  Daemon daemon(std::move(config), std::move(options));
  LivePreview preview(merged, daemon.live(), LivePreview::Piped::last_frame);
  if (recorder) recorder->open();
  // The recorder's timers must end before the daemon's loop does, also after an error.
  std::unique_ptr<Recorder, void (*)(Recorder*)> recording(recorder.get(),
                                                           [](Recorder* one) { one->finish(); });
  daemon.run();
  recording.reset();
  preview.finish(Report().object("shows", report_shown(daemon.live().panel().renderer())));
  BackgroundOutput::drain();
  return 0;
}

Options preset_options() {
  return Options{{"--once", "", "Draw one frame and exit"},
                 {"--print-config", "", "Print the same as a configuration for 'serve'"}} +
         service_options();
}

int run_preset(const Arguments& arguments, const std::function<std::string(const Layout&)>& body) {
  const Layout layout = layout_of(arguments);
  const std::string text = body(layout);
  const auto read = [text] { return Yaml::parse("format: 1\n" + text, "the preset"); };
  if (!arguments.has("--print-config")) return run_service(arguments, read, false);
  read_config(read(), {layout});
  print(preset_header(arguments) + text);
  return 0;
}

}  // namespace segbridge
