#include "renderer/graphics/bitmap.hpp"

#include <cmath>

namespace segbridge {

Bitmap::Bitmap(int width, int height)
    : surface_(cairo_image_surface_create(CAIRO_FORMAT_A8, width, height)),
      context_(cairo_create(surface_.get())),
      pixels_(cairo_image_surface_get_data(surface_.get())),
      stride_(cairo_image_surface_get_stride(surface_.get())) {
  check_cairo(cairo_status(context_.get()));
}

void Bitmap::fill(const Shape& shape) {
  cairo_set_operator(context_.get(), CAIRO_OPERATOR_OVER);
  trace_shape(context_.get(), shape);
  finish();
}

void Bitmap::erase(const Box& box) {
  cairo_set_operator(context_.get(), CAIRO_OPERATOR_CLEAR);
  cairo_rectangle(context_.get(), std::floor(box.x), std::floor(box.y), std::ceil(box.width) + 1,
                  std::ceil(box.height) + 1);
  finish();
}

void Bitmap::finish() {
  cairo_fill(context_.get());
  cairo_surface_flush(surface_.get());
  check_cairo(cairo_status(context_.get()));
}

}  // namespace segbridge
