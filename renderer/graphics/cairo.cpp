#include "renderer/graphics/cairo.hpp"

#include <stdexcept>
#include <string>

namespace segbridge {

void check_cairo(cairo_status_t status) {
  if (status != CAIRO_STATUS_SUCCESS) {
    throw std::runtime_error(std::string("Cairo cannot draw the glass: ") +
                             cairo_status_to_string(status));
  }
}

void trace_shape(cairo_t* context, const Shape& shape) {
  for (const Shape::Polygon& polygon : shape.polygons()) {
    cairo_new_sub_path(context);
    for (const Point point : polygon) cairo_line_to(context, point.x, point.y);
    cairo_close_path(context);
  }
}

std::span<const std::uint32_t> words_of(cairo_surface_t* image) {
  // Rows of this format have no padding.
  return {reinterpret_cast<const std::uint32_t*>(cairo_image_surface_get_data(image)),
          static_cast<std::size_t>(cairo_image_surface_get_width(image)) *
              static_cast<std::size_t>(cairo_image_surface_get_height(image))};
}

PictureView view_of(cairo_surface_t* image) {
  cairo_surface_flush(image);
  return {cairo_image_surface_get_data(image), cairo_image_surface_get_width(image),
          cairo_image_surface_get_height(image), cairo_image_surface_get_stride(image)};
}

cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned length) {
  static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
  return CAIRO_STATUS_SUCCESS;
}

std::string png_bytes(cairo_surface_t* surface) {
  std::string bytes;
  check_cairo(cairo_surface_write_to_png_stream(surface, append_bytes, &bytes));
  return bytes;
}

}  // namespace segbridge
