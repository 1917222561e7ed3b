#include "bridge/daemon/read_mirror.hpp"

#include <algorithm>
#include <array>

#include "bridge/screen/console_watch.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {

MirrorSpec read_console(const Yaml& number, const Keys& keys) {
  MirrorSpec spec{MirrorSpec::Type::console,
                  std::to_string(number.parsed("a console's number", parse_console))};
  if (const auto row = keys.find("row")) spec.window.row = row->integer("a row", 1, 1024);
  if (const auto columns = keys.find("columns"))
    columns->blaming([&] { parse_columns(columns->text("columns, as in 1-10"), spec.window); });
  return spec;
}

MirrorSpec read_mirror(const Yaml& value, const Layout& layout) {
  const Keys keys(value, {"image", "drm", "fbdev", "console", "crtc", "region", "rotate", "invert",
                          "threshold", "fps", "field", "row", "columns"});
  const auto image = keys.find("image");
  const auto drm = keys.find("drm");
  const auto fbdev = keys.find("fbdev");
  const auto console = keys.find("console");
  const std::array given = {image.has_value(), drm.has_value(), fbdev.has_value(),
                            console.has_value()};
  if (std::ranges::count(given, true) != 1)
    value.fail("give one of 'image: FILE', 'drm: auto', 'fbdev: /dev/fb0' and 'console: 1'");
  const std::vector<std::string> for_pictures = {"crtc", "region", "rotate", "invert", "threshold"};
  const std::vector<std::string> for_text = {"row", "columns"};
  for (const std::string& key : console ? for_pictures : for_text) {
    if (const auto wrong = keys.find(key))
      wrong->fail(console ? "this is for pictures, and a console is text"
                          : "this goes with 'console'");
  }

  MirrorSpec spec = console ? read_console(*console, keys) : MirrorSpec{};
  if (image) spec = {MirrorSpec::Type::image, image->path("a PNG file")};
  if (fbdev) spec = {MirrorSpec::Type::fbdev, fbdev->text("a device")};
  if (drm)
    spec = {MirrorSpec::Type::drm,
            drm->text("a card, a driver or auto") == "auto" ? "" : drm->text("")};
  if (const auto field = keys.find("field")) {
    spec.viewing.field = field->text("a field's name");
    field->blaming([&] { return field_named(layout, spec.viewing.field); });
  }
  if (const auto crtc = keys.find("crtc")) spec.crtc = crtc->integer("a CRTC's id", 1, 1'000'000);
  if (const auto region = keys.find("region"))
    spec.viewing.region = region->parsed("WxH+X+Y", parse_region);
  if (const auto rotate = keys.find("rotate"))
    spec.viewing.quarter_turns = rotate->parsed("a rotation", parse_rotation);
  if (const auto invert = keys.find("invert")) spec.viewing.invert = invert->flag();
  if (const auto threshold = keys.find("threshold"))
    spec.viewing.threshold = threshold->parsed("a brightness", parse_threshold);
  if (const auto fps = keys.find("fps")) spec.fps = fps->real("frames a second", 0.01, 1000);
  return spec;
}

}  // namespace segbridge
