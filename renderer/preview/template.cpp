#include "renderer/preview/template.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include "renderer/graphics/bitmap.hpp"
#include "renderer/graphics/path_data.hpp"
#include "renderer/graphics/sampler.hpp"
#include "renderer/preview/lettering.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

constexpr double label_size = 5.5;

struct Label {
  std::string text;
  Point centre;
};

/// The labels of a template. A stroke's label leaves out its field's name, which is written once
/// above the field's first cell.
std::vector<Label> labels_of(const Layout& layout, const Artwork& artwork) {
  std::vector<std::string> texts = texts_of(layout.segments, &Segment::key);
  std::vector<Label> labels;
  for (const Field& field : layout.fields) {
    for (const Cell& cell : field.cells) {
      for (const Cell::Part& part : cell.parts) texts[part.segment].erase(0, field.name.size() + 1);
    }
    const Box first = artwork.shapes[field.cells.front().parts.front().segment].bounds();
    labels.push_back({field.name, {first.x + first.width / 2, first.y - label_size}});
  }
  for (const Bar& bar : layout.bars) {
    for (const SegmentId step : bar.steps) texts[step].erase(0, bar.name.size() + 1);
    const Box first = artwork.shapes[bar.steps.front()].bounds();
    labels.push_back({bar.name, {first.x + first.width / 2, first.bottom() + label_size}});
  }
  std::set<std::pair<long, long>> taken;
  for (SegmentId id = 0; id < texts.size(); ++id) {
    const Box box = artwork.shapes[id].bounds();
    const Point middle{box.x + box.width / 2, box.y + box.height / 2};
    // A bar's outline has its label on its top edge, because the steps' labels are in its middle.
    const bool hollow = std::ranges::any_of(layout.bars, [&](const Bar& bar) {
      return overlap(box, artwork.shapes[bar.steps.back()].bounds()) && id != bar.steps.back();
    });
    Point centre = hollow ? Point{middle.x, box.y} : middle;
    while (!taken.emplace(std::lround(centre.x / label_size), std::lround(centre.y / label_size))
                .second)
      centre.y += label_size;
    labels.push_back({texts[id], centre});
  }
  return labels;
}

/// The artwork with each lettering as a shape: a legend in place of its plate, and a caption as
/// print.
Artwork with_letters(Artwork artwork) {
  std::vector<Shape> legends(artwork.shapes.size());
  for (const Lettering& lettering : artwork.letterings)
    (lettering.segment ? legends[*lettering.segment] : artwork.print).add(shape_of(lettering));
  // A large page is scaled down to 1000 units when it is read back as artwork. A legend keeps its
  // plate if its letters would then be nearly too thin to sample.
  const double scale = std::min(1.0, 1000 / std::max(artwork.width, artwork.height));
  for (SegmentId id = 0; id < legends.size(); ++id) {
    if (!legends[id].empty() && !choose_probes(legends[id].placed({}, 0.7 * scale)).empty())
      artwork.shapes[id] = std::move(legends[id]);
  }
  return artwork;
}

std::string escaped(const std::string& text) {
  std::string safe;
  for (const char32_t code : decode_utf8(text)) {
    const bool plain = code < 0x7F && code != U'<' && code != U'>' && code != U'&' && code != U'"';
    safe += plain ? encode_utf8(code) : fmt::format("&#{};", static_cast<unsigned>(code));
  }
  return safe;
}

}  // namespace

std::string template_png(const Layout& layout, const Artwork& artwork) {
  const double scale = std::min(3.0, 4096 / std::max(artwork.width, artwork.height));
  const CairoSurface surface(cairo_image_surface_create(CAIRO_FORMAT_RGB24,
                                                        static_cast<int>(artwork.width * scale),
                                                        static_cast<int>(artwork.height * scale)));
  const CairoContext owned(cairo_create(surface.get()));
  cairo_t* const context = owned.get();
  cairo_scale(context, scale, scale);
  cairo_set_line_width(context, 0.5);
  for (const Shape& shape : artwork.shapes) trace_shape(context, shape);
  cairo_set_source_rgb(context, 0.2, 0.2, 0.2);
  cairo_fill_preserve(context);
  cairo_set_source_rgb(context, 0.45, 0.45, 0.45);
  cairo_stroke(context);
  cairo_set_source_rgb(context, 1, 0.85, 0.3);
  cairo_set_font_size(context, label_size);
  for (const Label& label : labels_of(layout, artwork)) {
    cairo_text_extents_t extents;
    cairo_text_extents(context, label.text.c_str(), &extents);
    cairo_move_to(context, label.centre.x - extents.x_advance / 2, label.centre.y + label_size / 3);
    cairo_show_text(context, label.text.c_str());
  }
  return png_bytes(surface.get());
}

std::string template_svg(const Layout& layout, const Artwork& artwork) {
  const Artwork lettered = with_letters(artwork);
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\">\n<rect width=\"{0}\" height=\"{1}\"/>\n",
      artwork.width, artwork.height);
  if (!lettered.print.empty())
    svg += fmt::format("<path fill=\"#999\" d=\"{}\"/>\n", path_data(lettered.print));
  svg += "<g fill=\"#333\" stroke=\"#777\" stroke-width=\"0.3\">\n";
  for (SegmentId id = 0; id < layout.segments.size(); ++id)
    svg += fmt::format("<path d=\"{}\"><title>{}</title></path>\n", path_data(lettered.shapes[id]),
                       escaped(layout.segments[id].key));
  svg += fmt::format(
      "</g>\n<g id=\"template-names\" fill=\"#fd5\" font-family=\"sans-serif\" font-size=\"{}\" "
      "text-anchor=\"middle\">\n",
      label_size);
  for (const Label& label : labels_of(layout, artwork))
    svg += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n", label.centre.x,
                       label.centre.y + label_size / 3, escaped(label.text));
  return svg + "</g>\n</svg>\n";
}

Bitmap segment_bitmap(const Layout& layout, const Artwork& artwork, const Frame& frame) {
  Bitmap bitmap(static_cast<int>(artwork.width), static_cast<int>(artwork.height));
  for (SegmentId id = 0; id < layout.segments.size(); ++id) {
    if (std::ranges::all_of(layout.segments[id].bits, [&](Bit bit) { return frame.test(bit); }))
      bitmap.fill(artwork.shapes[id]);
  }
  return bitmap;
}

std::string bitmap_png(const Layout& layout, const Artwork& artwork, const Frame& frame) {
  return png_bytes(cairo_get_target(segment_bitmap(layout, artwork, frame).context()));
}

}  // namespace segbridge
