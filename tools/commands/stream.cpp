// segbridge stream: a frame for each line of standard input.
#include <fmt/core.h>

#include <algorithm>

#include "bridge/os/line_feed.hpp"
#include "tools/cli/live_preview.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

class Stream {
 public:
  explicit Stream(const Arguments& arguments)
      : latest_(arguments.has("--latest")),
        panel_(panel_of(arguments)),
        live_(panel_, refresh_of(arguments)),
        preview_(arguments, live_, LivePreview::Piped::every_frame),
        feed_(live_.loop(), input_, latest_,
              {.line = [this](std::string_view line) { take(line); },
               .overlong = [this] { refuse(++line_, "it is longer than 64 KiB"); },
               .drained = [this] { send(); },
               .end = [this] { end(); }}) {}

  int run() {
    live_.run();
    preview_.finish(Report().count("dropped", dropped_).count("refused", refused_));
    return refused_ == 0 ? 0 : 2;
  }

 private:
  void take(std::string_view line) {
    ++line_;
    try {
      std::vector<Setting> settings = parse_line(line);
      const std::optional<BeepPattern> beep = take_beep(settings);
      for (const std::string& warning : panel_.renderer().apply(settings)) say(line_, warning);
      if (beep)
        live_.beep(*beep, [this] {
          if (ended_) end();
        });
    } catch (const InputError& error) {
      return refuse(line_, error.what());
    }
    if (unsent_) ++dropped_;
    unsent_ = true;
    if (!latest_) send();
  }

  /// Takes `beep` out of the settings, and returns its pattern. If the glass has something named
  /// `beep`, such as an icon, the setting is left for that.
  std::optional<BeepPattern> take_beep(std::vector<Setting>& settings) {
    const auto beep = std::ranges::find_if(
        settings, [](const Setting& setting) { return setting.name == "beep"; });
    if (beep == settings.end() || panel_.renderer().names().find("beep")) return std::nullopt;
    panel_.chip().require(feature::beep, "beep");
    BeepPattern pattern = parse_beep(beep->value);
    settings.erase(beep);
    return pattern;
  }

  void send() {
    if (!unsent_) return;
    unsent_ = false;
    live_.submit(panel_.renderer().frame());
  }

  void end() {
    ended_ = true;
    if (!live_.is_beeping()) live_.loop().stop();
  }

  void say(std::uint64_t line, std::string_view message) {
    live_.reply(fmt::format("line {}: {}", line, message));
  }

  void refuse(std::uint64_t line, std::string_view cause) {
    ++refused_;
    say(line, fmt::format("{}; the line is skipped", cause));
  }

  bool latest_;
  Panel panel_;
  LivePanel live_;
  LivePreview preview_;
  InputFile input_{"-"};
  LineFeed feed_;
  std::uint64_t line_ = 0;
  std::uint64_t dropped_ = 0;
  std::uint64_t refused_ = 0;
  bool unsent_ = false;
  bool ended_ = false;
};

}  // namespace

Subcommand stream_command() {
  return {
      "stream",
      "Show a frame for each line of standard input: a value, or a JSON object of names and values",
      {"seq 1000 | segbridge stream",
       R"(echo '{"main": 21.5, "battery": "60%", "beep": "80,40,80"}' | segbridge stream)"},
      Options{
          {"--latest", "", "Drop stale frames when lines come faster than the wire takes them"}} +
          live_options(),
      [](const Arguments& arguments) { return Stream(arguments).run(); }};
}

}  // namespace segbridge
