// Owning handles for Cairo, and shapes as Cairo paths.
#pragma once

#include <cairo.h>

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "renderer/graphics/picture_view.hpp"
#include "renderer/graphics/shape.hpp"

namespace segbridge {

struct CairoDeleter {
  void operator()(cairo_t* context) const { cairo_destroy(context); }
  void operator()(cairo_surface_t* surface) const { cairo_surface_destroy(surface); }
  void operator()(cairo_pattern_t* pattern) const { cairo_pattern_destroy(pattern); }
};
using CairoContext = std::unique_ptr<cairo_t, CairoDeleter>;
using CairoSurface = std::unique_ptr<cairo_surface_t, CairoDeleter>;
using CairoPattern = std::unique_ptr<cairo_pattern_t, CairoDeleter>;

void check_cairo(cairo_status_t status);

/// Adds the shape to the context's current path.
void trace_shape(cairo_t* context, const Shape& shape);

/// An ARGB32 image's pixels, row by row.
std::span<const std::uint32_t> words_of(cairo_surface_t* image);
/// The pixels of an A8 image.
PictureView view_of(cairo_surface_t* image);

/// A Cairo write function that appends to the std::string at `bytes`.
cairo_status_t append_bytes(void* bytes, const unsigned char* data, unsigned length);
std::string png_bytes(cairo_surface_t* surface);

}  // namespace segbridge
