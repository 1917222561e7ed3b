// segbridge mirror: a picture or a screen, on the glass.
#include <algorithm>

#include "bridge/screen/drm/drm.hpp"
#include "bridge/screen/mirror.hpp"
#include "renderer/text/names.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/live_preview.hpp"
#include "tools/cli/panel_options.hpp"
#include "tools/commands/commands.hpp"

namespace segbridge {
namespace {

int list() {
  std::vector<std::string> lines = list_drm();
  for (const std::string& line : list_fbdev()) lines.push_back(line);
  std::ranges::transform(lines, lines.begin(), printable);
  print_lines(lines);
  if (lines.empty())
    warn("this machine has no DRM or framebuffer device; 'sudo modprobe vkms' adds a virtual one");
  return 0;
}

MirrorSpec spec_of(const Arguments& arguments) {
  using Type = MirrorSpec::Type;
  std::vector<Named<Type>> given = {{Type::image, "--image"},
                                    {Type::drm, "--drm"},
                                    {Type::fbdev, "--fbdev"},
                                    {Type::raw, "--raw"},
                                    {Type::console, "--console"}};
  std::erase_if(given, [&](const Named<Type>& row) { return !arguments.has(row.name); });
  if (given.size() != 1)
    throw InputError(
        "give one of --image FILE, --drm [CARD], --fbdev DEVICE, --raw WxH and --console [N]");
  arguments.parsed("--raw", parse_size);
  arguments.parsed("--console", parse_console);
  const bool is_text = arguments.has("--console");
  const std::vector<std::string> for_pictures = {"--region", "--rotate", "--invert", "--threshold",
                                                 "--crtc"};
  const std::vector<std::string> for_text = {"--row", "--columns"};
  for (const std::string& flag : is_text ? for_pictures : for_text) {
    if (arguments.has(flag))
      throw InputError(
          flag + (is_text ? " is for pictures, and a console is text" : " goes with --console"));
  }
  ConsoleWindow window{.row = arguments.integer("--row", 1, 1024).value_or(0)};
  arguments.parsed("--columns", [&](std::string_view text) {
    parse_columns(text, window);
    return true;
  });
  return {given.front().value,
          arguments.text(given.front().name),
          {arguments.parsed("--region", parse_region),
           arguments.parsed("--rotate", parse_rotation).value_or(0), arguments.has("--invert"),
           arguments.parsed("--threshold", parse_threshold).value_or(Viewing().threshold),
           arguments.text("--field")},
          arguments.real("--fps", 0.01, 1000),
          arguments.integer("--crtc", 1, 1'000'000).value_or(0),
          window};
}

int mirror(const Arguments& arguments) {
  if (arguments.has("--list")) return list();
  const MirrorSpec spec = spec_of(arguments);
  Panel panel = panel_of(arguments);
  LivePanel live(panel, refresh_of(arguments));
  LivePreview preview(arguments, live, LivePreview::Piped::last_frame);
  bool shown = false;
  int status = 0;
  std::string trouble;
  const Mirror following(live.loop(), panel.renderer(), spec,
                         {.frame =
                              [&](const Frame& frame) {
                                shown = true;
                                trouble.clear();
                                live.submit(frame);
                                if (arguments.has("--once")) live.loop().stop();
                              },
                          .failure =
                              [&](const std::exception& error) {
                                // A failure is fatal before the first frame. A later one may pass,
                                // as when another program takes over the screen.
                                if (!shown) throw;
                                if (trouble != error.what()) {
                                  trouble = error.what();
                                  live.say(trouble);
                                }
                                if (spec.type != MirrorSpec::Type::raw) return;
                                status = 2;
                                live.loop().stop();
                              },
                          .darkness =
                              [&](const std::string& why) {
                                if (!why.empty()) live.say(why);
                              },
                          .end =
                              [&] {
                                if (!shown)
                                  throw InputError("the input ended before the first frame");
                                live.loop().stop();
                              }});
  live.run();
  preview.finish();
  return status;
}

}  // namespace

Subcommand mirror_command() {
  return {"mirror",
          "Show a picture, a screen or a console's text on the glass",
          {"segbridge mirror --layout sure-3208 --field main --image drawing.png",
           "sudo segbridge mirror --layout dm8ba10 --console 5",
           "sudo segbridge mirror --drm --region 480x140+0+0",
           "ffmpeg -re -i film.mp4 -s 240x70 -pix_fmt gray -f rawvideo - | segbridge mirror --raw "
           "240x70"},
          Options{{"--image", "FILE", "A PNG, read again when it changes"},
                  {"--drm", "CARD",
                   "A DRM display, by device or driver (default: the first that is connected)",
                   Option::Count::optional, true},
                  {"--crtc", "ID", "Its CRTC (default: the first that is on)"},
                  {"--fbdev", "DEVICE", "A framebuffer device"},
                  {"--raw", "WxH", "Grey frames on standard input, a byte to the pixel"},
                  {"--console", "N", "The text of a virtual console (default: the one in front)",
                   Option::Count::optional, true},
                  {"--row", "N", "The console's first row to show (default: follow the cursor)"},
                  {"--columns", "A-B", "The console's columns to show"},
                  {"--field", "NAME", "Use only this field; a matrix gets the picture dot for dot"},
                  {"--list", "", "List the screens"},
                  {"--region", "WxH+X+Y", "The part to show"},
                  {"--rotate", "90|180|270", "Turn the picture clockwise"},
                  {"--invert", "", "Dark is on"},
                  {"--threshold", "LEVEL",
                   "The least brightness that is on: 1 to 255, or a percentage (default 128)"},
                  {"--fps", "N", "At most so many looks a second (default 30; no limit for --raw)"},
                  {"--once", "", "Draw one frame and exit"}} +
              live_options(),
          mirror};
}

}  // namespace segbridge
