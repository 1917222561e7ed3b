#include "tools/workshop/scenario/animation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "renderer/graphics/path_data.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kept_of_stretch = 4;
constexpr double margin = 10;
constexpr std::size_t caption_letters = 56;

std::string xml_text(std::string_view text) {
  std::string safe;
  for (const char32_t code : decode_utf8(printable(text))) {
    const bool is_markup = code == U'&' || code == U'<' || code == U'>' || code == U'"';
    if (code == U'\uFFFE' || code == U'\uFFFF') continue;  // XML cannot hold these in any form.
    safe += is_markup ? fmt::format("&#{};", static_cast<unsigned>(code)) : encode_utf8(code);
  }
  return safe;
}

/// Draws a lettering as SVG text. `timing` must end the element's start tag, as timed() does.
std::string svg_lettering(const Lettering& lettering, const std::string& timing) {
  const Box& box = lettering.box;
  const double size = box.height * 0.7;
  const bool is_tight = 0.68 * size * text_columns(lettering.text) > box.width;
  return fmt::format(
      R"(<text x="{:.1f}" y="{:.1f}" font-size="{:.1f}"{}{}{}</text>)"
      "\n",
      box.centre().x, box.y + box.height * 0.76, size,
      is_tight ? fmt::format(R"( textLength="{:.1f}" lengthAdjust="spacingAndGlyphs")", box.width)
               : "",
      timing, xml_text(lettering.text));
}

std::string svg_box(const Box& box, double radius, const std::string& fill,
                    const std::string& timing = ">") {
  return fmt::format(
      R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="{}" fill="{}"{}</rect>)"
      "\n",
      box.x, box.y, box.width, box.height, radius, fill, timing);
}

std::string caption_of(const std::string& text) {
  const std::u32string letters = decode_utf8(text);
  return letters.size() > caption_letters
             ? encode_utf8(letters.substr(0, caption_letters - 1)) + "…"
             : text;
}

std::string time_on_picture(Millis wall) { return format_time("%a %-d %b %Y  %H:%M:%S", wall); }

}  // namespace

void Animation::see_glass(SimulatedTime time, const Service& service) {
  if (is_full_) return;
  const Layout& layout = service.renderer().layout();
  const Artwork& artwork = service.renderer().artwork();
  const auto is_same = [&](const Glass& one) {
    return one.name == layout.name && one.artwork.shapes.size() == artwork.shapes.size();
  };
  const auto glass =
      static_cast<std::size_t>(std::ranges::find_if(glasses_, is_same) - glasses_.begin());
  if (glass == glasses_.size()) glasses_.push_back({artwork, layout.is_led, layout.name});
  const Frame frame = service.live().panel().glass();
  Still still{glass,
              list_of<bool>(layout.segments,
                            [&](const Segment& segment) { return is_lit(segment, frame); }),
              frame.backlight.value_or(0), time.elapsed, time_on_picture(time.wall)};
  if (pictures_.empty()) return add(std::move(still));
  Still& last = pictures_.back();
  if (time.elapsed - captioned_ < 2s) still.caption = last.caption;
  still.rank = last.rank + (last.elapsed == time.elapsed ? 0 : 1);
  if (last.elapsed != time.elapsed) return add(std::move(still));
  last = std::move(still);
}

void Animation::see_darkness(SimulatedTime /*time*/) {
  if (is_full_) return;
  Still& last = pictures_.back();
  last.lit.assign(last.lit.size(), false);
  last.backlight = 0;
}

void Animation::see(const Happening& happening) {
  if (is_full_ || pictures_.empty() || happening.is_dull ||
      happening.kind == Happening::Kind::reply || happening.kind == Happening::Kind::log ||
      happening.kind == Happening::Kind::check)
    return;
  Still& last = pictures_.back();
  // Each step has a picture of its own. But the first step takes the place of the opening picture,
  // which lasts no time, and shows dashes for whatever that step is about to give.
  const bool is_opening = pictures_.size() == 1 && last.caption.empty();
  const bool is_same_moment = (happening.kind != Happening::Kind::step || is_opening) &&
                              last.elapsed == happening.time.elapsed;
  if (is_same_moment && last.rank == 0 && !last.caption.empty()) {
    last.caption = caption_of(last.caption + "; " + happening.text);
    return;
  }
  Still still{last.glass,
              last.lit,
              last.backlight,
              happening.time.elapsed,
              time_on_picture(happening.time.wall),
              caption_of(happening.text)};
  captioned_ = still.elapsed;
  if (is_same_moment) pictures_.pop_back();
  add(std::move(still));
}

void Animation::add(Still still) {
  if (pictures_.size() == most_pictures && !is_folded_) {
    is_folded_ = true;
    std::vector<Still> kept;
    for (Still& one : pictures_) {
      if (one.rank < kept_of_stretch || &one == &pictures_.back() || (&one)[1].rank == 0)
        kept.push_back(std::move(one));
    }
    pictures_ = std::move(kept);
  }
  if (is_folded_ && still.rank > kept_of_stretch) pictures_.pop_back();
  is_full_ = pictures_.size() == most_pictures;
  if (!is_full_) pictures_.push_back(std::move(still));
}

/// Returns how long a picture is shown. Blinking and scrolling keep their own pace, slower changes
/// are sped up, and a caption stays long enough to be read.
Millis Animation::time_on_show(std::size_t picture) const {
  if (picture + 1 == pictures_.size()) return 2s;
  if (pictures_[picture].rank == 0) return 1500ms;
  return std::clamp<Millis>(pictures_[picture + 1].elapsed - pictures_[picture].elapsed, 20ms,
                            500ms);
}

/// Ends a start tag with the element's opacity, and adds an animation of that if it changes.
std::string Animation::timed(const std::function<std::string(const Still&)>& opacity) const {
  std::vector<std::string> values;
  std::vector<Millis> starts;
  Millis total{};
  for (std::size_t picture = 0; picture < pictures_.size(); total += time_on_show(picture++)) {
    std::string value = opacity(pictures_[picture]);
    if (!values.empty() && value == values.back()) continue;
    values.push_back(std::move(value));
    starts.push_back(total);
  }
  std::string text = fmt::format(R"( opacity="{}">)", values.front());
  if (values.size() == 1) return text;
  const auto share = [&](Millis start) {
    return fmt::format("{:.5f}", seconds_in(start) / seconds_in(total));
  };
  return text +
         fmt::format(
             R"(<animate attributeName="opacity" calcMode="discrete" dur="{}s" repeatCount="indefinite" values="{}" keyTimes="{}"/>)",
             seconds_in(total), join(values, ";"), join(texts_of(starts, share), ";"));
}

std::string Animation::draw_glass(std::size_t glass) const {
  const auto& [artwork, is_led, name] = glasses_[glass];
  const auto timing_of = [&, is_led = is_led](SegmentId segment) {
    return timed([&](const Still& still) -> std::string {
      if (still.glass != glass || !still.lit[segment]) return is_led ? ".12" : ".075";
      // The eye sees dim light as far brighter than it is, so the opacity follows a curve.
      return is_led ? fmt::format("{:.2f}", std::max(0.12, std::pow(still.backlight / 100.0, 0.35)))
                    : ".93";
    });
  };
  std::string svg = fmt::format(
      R"svg(<g transform="translate({:.1f} {:.1f})" fill="{}" font-weight="bold"{})svg"
      "\n",
      margin - artwork.window.x, margin - artwork.window.y, is_led ? "#ff3d24" : "#12171c",
      timed([&](const Still& still) { return still.glass == glass ? "1" : "0"; }));
  svg += svg_box(artwork.window, 5, is_led ? "#0a0a0d" : "#b9c7ab");
  if (!is_led)
    svg += svg_box(artwork.window, 5, "#96e0ff", timed([](const Still& still) {
                     return fmt::format("{:.2f}", still.backlight / 100.0);
                   }));
  const auto draw_path = [&](const Shape& shape, const std::string& timing) {
    if (!shape.empty())
      svg += fmt::format(R"(<path d="{}"{}</path>)"
                         "\n",
                         path_data(shape), timing);
  };
  const std::string printed = R"( opacity=".55">)";
  draw_path(artwork.print, printed);
  draw_path(artwork.unwired, R"( opacity=".075">)");
  std::set<SegmentId> lettered;
  for (const Lettering& lettering : artwork.letterings) {
    svg += svg_lettering(lettering, lettering.segment ? timing_of(*lettering.segment) : printed);
    if (lettering.segment) lettered.insert(*lettering.segment);
  }
  for (SegmentId segment = 0; segment < artwork.shapes.size(); ++segment) {
    if (!lettered.contains(segment)) draw_path(artwork.shapes[segment], timing_of(segment));
  }
  return svg + "</g>\n";
}

std::string Animation::draw_captions(std::string Still::*line, Point at, double size) const {
  std::string svg;
  std::set<std::string> drawn = {""};
  for (const Still& picture : pictures_) {
    const std::string& text = picture.*line;
    if (!drawn.insert(text).second) continue;
    svg += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" font-size="{:.1f}"{}{}</text>)"
                       "\n",
                       at.x, at.y, size,
                       timed([&](const Still& still) { return still.*line == text ? "1" : "0"; }),
                       xml_text(text));
  }
  return svg;
}

std::string Animation::svg() const {
  Point room;
  for (const Glass& glass : glasses_)
    room = {std::max(room.x, glass.artwork.window.width + 2 * margin),
            std::max(room.y, glass.artwork.window.height + 2 * margin)};
  const double letter = room.x / 32;
  const double height = room.y + 3.6 * letter;
  const double scale = 480 / room.x;
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="480" height="{:.0f}" viewBox="0 0 {:.1f} {:.1f}" font-family="sans-serif" text-anchor="middle">)"
      "\n",
      height * scale, room.x, height);
  svg += svg_box({0, 0, room.x, height}, 12, "#212426");
  for (std::size_t glass = 0; glass < glasses_.size(); ++glass) svg += draw_glass(glass);
  svg += "<g fill=\"#f2f2f2\">\n" +
         draw_captions(&Still::time, {room.x / 2, room.y + 1.1 * letter}, 1.2 * letter) + "</g>\n";
  svg += "<g fill=\"#ffd166\">\n" +
         draw_captions(&Still::caption, {room.x / 2, room.y + 2.7 * letter}, letter) + "</g>\n";
  return svg + "</svg>\n";
}

}  // namespace segbridge
