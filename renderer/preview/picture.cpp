#include "renderer/preview/picture.hpp"

#include <cairo-svg.h>

#include <algorithm>
#include <cmath>

#include "renderer/graphics/cairo.hpp"
#include "renderer/preview/lettering.hpp"

namespace segbridge {
namespace {

constexpr double bezel = 10;
constexpr double most_pixels = 4096;

/// How one layer of shapes is painted. The offset is for the soft shadow that a reflective LCD's
/// segments cast on the foil behind them.
struct Ink {
  double offset;
  double opacity;
  bool lit;
};
constexpr Ink unlit_ink{0, 0.075, false};
constexpr Ink shadow_ink{1.6, 0.16, true};
constexpr Ink lit_ink{0, 0.93, true};
constexpr Ink caption_ink{0, 0.55, true};

void paint_foil(cairo_t* context, const Box& window, double glow) {
  const CairoPattern foil(cairo_pattern_create_linear(0, window.y, 0, window.bottom()));
  cairo_pattern_add_color_stop_rgb(foil.get(), 0, 0.68, 0.74, 0.63);
  cairo_pattern_add_color_stop_rgb(foil.get(), 1, 0.77, 0.82, 0.71);
  trace_shape(context, Shape().box(window, 5));
  cairo_set_source(context, foil.get());
  if (glow > 0) {
    cairo_fill_preserve(context);
    cairo_set_source_rgba(context, 0.59, 0.88, 1, glow);
  }
  cairo_fill(context);
}

/// Paints a black board with red LEDs. A dot of a matrix is round, and a lit one has a halo.
void paint_leds(cairo_t* context, const Layout& layout, const Artwork& artwork,
                const Frame& frame) {
  trace_shape(context, Shape().box(artwork.window, 5));
  cairo_set_source_rgb(context, 0.04, 0.04, 0.05);
  cairo_fill(context);
  std::vector<Shape> shapes = artwork.shapes;
  for (const Field& field : layout.fields) {
    if (field.kind != Kind::matrix) continue;
    for (const SegmentId dot : segments_in(field)) {
      const Box box = shapes[dot].bounds().grown(-0.6);
      shapes[dot] = Shape().box(box, std::min(box.width, box.height) / 2);
    }
  }
  const auto trace = [&](bool lit) {
    for (SegmentId id = 0; id < shapes.size(); ++id) {
      if (!lit || is_lit(layout.segments[id], frame)) trace_shape(context, shapes[id]);
    }
  };
  trace(false);
  cairo_set_source_rgb(context, 0.17, 0.13, 0.13);
  cairo_fill(context);
  // The eye is not linear: a sixteenth of the light looks far brighter than a sixteenth.
  const double strength = std::pow(frame.backlight.value_or(100) / 100.0, 0.35);
  trace(true);
  cairo_set_source_rgba(context, 1, 0.1, 0.05, 0.3 * strength);
  cairo_set_line_width(context, 4);
  cairo_stroke_preserve(context);
  cairo_set_source_rgba(context, 1, 0.24, 0.14, strength);
  cairo_fill(context);
  check_cairo(cairo_status(context));
}

void paint_glass(cairo_t* context, const Layout& layout, const Artwork& artwork,
                 const Frame& frame) {
  cairo_translate(context, bezel - artwork.window.x, bezel - artwork.window.y);
  trace_shape(context, Shape().box(artwork.window.grown(bezel), 12));
  cairo_set_source_rgb(context, 0.13, 0.14, 0.15);
  cairo_fill(context);
  if (layout.is_led) return paint_leds(context, layout, artwork, frame);
  paint_foil(context, artwork.window, frame.backlight.value_or(0) / 100.0);
  std::vector<std::vector<const Lettering*>> legends(layout.segments.size());
  for (const Lettering& lettering : artwork.letterings) {
    if (lettering.segment) {
      legends[*lettering.segment].push_back(&lettering);
    } else {
      trace_lettering(context, lettering);
    }
  }
  const auto fill = [&](Ink ink) {
    cairo_set_source_rgba(context, 0.07, 0.09, 0.11, ink.opacity);
    cairo_fill(context);
  };
  trace_shape(context, artwork.print);
  fill(caption_ink);
  trace_shape(context, artwork.unwired);
  fill(unlit_ink);
  for (const Ink ink : {unlit_ink, shadow_ink, lit_ink}) {
    cairo_save(context);
    cairo_translate(context, ink.offset, ink.offset);
    for (SegmentId id = 0; id < layout.segments.size(); ++id) {
      if (is_lit(layout.segments[id], frame) != ink.lit) continue;
      for (const Lettering* const legend : legends[id]) trace_lettering(context, *legend);
      if (legends[id].empty()) trace_shape(context, artwork.shapes[id]);
    }
    fill(ink);
    cairo_restore(context);
  }
  check_cairo(cairo_status(context));
}

}  // namespace

std::string draw_png(const Layout& layout, const Artwork& artwork, const Frame& frame) {
  const double width = artwork.window.width + 2 * bezel;
  const double height = artwork.window.height + 2 * bezel;
  const double scale = std::min(2.0, most_pixels / std::max(width, height));
  const CairoSurface surface(
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, static_cast<int>(std::ceil(width * scale)),
                                 static_cast<int>(std::ceil(height * scale))));
  const CairoContext context(cairo_create(surface.get()));
  cairo_scale(context.get(), scale, scale);
  paint_glass(context.get(), layout, artwork, frame);
  return png_bytes(surface.get());
}

std::string draw_svg(const Layout& layout, const Artwork& artwork, const Frame& frame) {
  std::string bytes;
  const CairoSurface surface(cairo_svg_surface_create_for_stream(
      append_bytes, &bytes, artwork.window.width + 2 * bezel, artwork.window.height + 2 * bezel));
  cairo_svg_surface_set_document_unit(surface.get(), CAIRO_SVG_UNIT_PX);
  paint_glass(CairoContext(cairo_create(surface.get())).get(), layout, artwork, frame);
  cairo_surface_finish(surface.get());
  check_cairo(cairo_surface_status(surface.get()));
  return bytes;
}

void paint_centred(cairo_t* context, Point room, const Layout& layout, const Artwork& artwork,
                   const Frame& frame) {
  const Point size{artwork.window.width + 2 * bezel, artwork.window.height + 2 * bezel};
  const double scale = std::min(room.x / size.x, room.y / size.y);
  cairo_translate(context, (room.x - scale * size.x) / 2, (room.y - scale * size.y) / 2);
  cairo_scale(context, scale, scale);
  paint_glass(context, layout, artwork, frame);
}

}  // namespace segbridge
