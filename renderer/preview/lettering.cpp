#include "renderer/preview/lettering.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "renderer/graphics/cairo.hpp"

namespace segbridge {

void trace_lettering(cairo_t* context, const Lettering& lettering) {
  const Box& box = lettering.box;
  cairo_select_font_face(context, "sans-serif", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_BOLD);
  cairo_set_font_size(context, box.height * 0.7);
  cairo_text_extents_t extents;
  cairo_text_extents(context, lettering.text.c_str(), &extents);
  cairo_save(context);
  cairo_translate(context, box.x + box.width / 2, box.y + box.height * 0.76);
  cairo_scale(context, std::min(1.0, box.width / std::max(extents.width, 1.0)), 1);
  cairo_move_to(context, -extents.x_bearing - extents.width / 2, 0);
  cairo_text_path(context, lettering.text.c_str());
  cairo_restore(context);
}

Shape shape_of(const Lettering& lettering) {
  // Cairo leaves out letters that lie beyond the surface, so use a surface without bounds.
  const CairoSurface surface(cairo_recording_surface_create(CAIRO_CONTENT_ALPHA, nullptr));
  const CairoContext context(cairo_create(surface.get()));
  // Cairo fits letters to the pixel grid, so draw at the scale that a picture of the glass has.
  cairo_scale(context.get(), 2, 2);
  trace_lettering(context.get(), lettering);
  const std::unique_ptr<cairo_path_t, void (*)(cairo_path_t*)> path(
      cairo_copy_path_flat(context.get()), cairo_path_destroy);
  check_cairo(path->status);
  Shape shape;
  Shape::Polygon points;
  for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
    const cairo_path_data_type_t type = path->data[i].header.type;
    if (type == CAIRO_PATH_MOVE_TO) points.clear();
    if (type != CAIRO_PATH_CLOSE_PATH) {
      points.push_back({path->data[i + 1].point.x, path->data[i + 1].point.y});
    } else if (points.size() > 2) {
      shape.outline(std::exchange(points, {}));
    }
  }
  return shape;
}

}  // namespace segbridge
