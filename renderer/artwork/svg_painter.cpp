#include "renderer/artwork/svg_painter.hpp"

#include <fmt/core.h>
#include <librsvg/rsvg.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "renderer/artwork/trace.hpp"
#include "renderer/file/shared_library.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

struct Rsvg {
  SharedLibrary library{"librsvg-2.so.2", "librsvg2-2"};
  SEGBRIDGE_IMPORT(library, rsvg_handle_new_from_data);
  SEGBRIDGE_IMPORT(library, rsvg_handle_set_dpi);
  SEGBRIDGE_IMPORT(library, rsvg_handle_get_intrinsic_dimensions);
  SEGBRIDGE_IMPORT(library, rsvg_handle_get_intrinsic_size_in_pixels);
  SEGBRIDGE_IMPORT(library, rsvg_handle_render_layer);
  SEGBRIDGE_IMPORT(library, g_object_unref);
  SEGBRIDGE_IMPORT(library, g_error_free);
};

const Rsvg& rsvg() {
  static const Rsvg loaded;
  return loaded;
}

void append_escaped(std::string& xml, std::string_view text) {
  for (const char c : text) {
    if (c == '<' || c == '>' || c == '&' || c == '"') {
      xml += fmt::format("&#{};", static_cast<int>(c));
    } else {
      xml += c;
    }
  }
}

Box ink_in(const CairoSurface& recording) {
  Box ink;
  cairo_recording_surface_ink_extents(recording.get(), &ink.x, &ink.y, &ink.width, &ink.height);
  return ink;
}

CairoSurface pixels_in(const CairoSurface& recording, const Box& box, cairo_format_t format) {
  CairoSurface pixels(cairo_image_surface_create(format, static_cast<int>(box.width),
                                                 static_cast<int>(box.height)));
  const CairoContext context(cairo_create(pixels.get()));
  cairo_set_source_surface(context.get(), recording.get(), -box.x, -box.y);
  cairo_paint(context.get());
  check_cairo(cairo_status(context.get()));
  cairo_surface_flush(pixels.get());
  return pixels;
}

}  // namespace

/// An SVG that librsvg has loaded. librsvg is given no base address, so it opens no other file.
class SvgPainter::Document {
 public:
  Document(const std::string& xml, std::string file) : file_(std::move(file)) {
    GError* error = nullptr;
    handle_.reset(rsvg().rsvg_handle_new_from_data(reinterpret_cast<const guint8*>(xml.data()),
                                                   xml.size(), &error));
    check(error);
    rsvg().rsvg_handle_set_dpi(handle_.get(), 96);
  }

  /// The page's size, or zero if the drawing gives none.
  Point size() const {
    Point page;
    if (rsvg().rsvg_handle_get_intrinsic_size_in_pixels(handle_.get(), &page.x, &page.y) != 0)
      return page;
    gboolean has_box = 0;
    RsvgRectangle box{};
    rsvg().rsvg_handle_get_intrinsic_dimensions(handle_.get(), nullptr, nullptr, nullptr, nullptr,
                                                &has_box, &box);
    return {box.width, box.height};
  }

  /// Records how the element with that id is painted. An empty id stands for the whole page.
  CairoSurface record(const std::string& id, Point page) const {
    const RsvgRectangle viewport{0, 0, page.x * svg_fineness, page.y * svg_fineness};
    const cairo_rectangle_t whole{0, 0, viewport.width, viewport.height};
    CairoSurface recording(cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, &whole));
    GError* error = nullptr;
    rsvg().rsvg_handle_render_layer(handle_.get(),
                                    CairoContext(cairo_create(recording.get())).get(),
                                    id.empty() ? nullptr : ("#" + id).c_str(), &viewport, &error);
    check(error);
    return recording;
  }

 private:
  /// Throws InputError if librsvg failed. Its own message is dropped, because that refers to the
  /// XML that load() wrote, which the user has never seen.
  void check(GError* error) const {
    if (error == nullptr) return;
    rsvg().g_error_free(error);
    throw InputError({file_},
                     "it cannot be drawn; look for a transform that scales by 0, or a pattern or "
                     "mask that uses itself, or save it again as plain SVG");
  }

  std::string file_;
  std::unique_ptr<RsvgHandle, void (*)(gpointer)> handle_{nullptr, rsvg().g_object_unref};
};

SvgPainter::SvgPainter(const SvgIndex& index)
    : index_(index), root_attributes_(index.elements.front().attributes) {
  std::set<std::string_view> taken;
  for (const SvgElement& element : index.elements) {
    // An element keeps its own id where possible, because style sheets and links refer to it.
    const auto own = element.attributes.find("id");
    const bool usable = own != element.attributes.end() && !own->second.empty() &&
                        own->second.find('#') == std::string::npos &&
                        taken.insert(own->second).second;
    ids_.push_back(usable ? own->second : fmt::format("segbridge-{}", ids_.size()));
  }
  root_attributes_["xmlns"] = "http://www.w3.org/2000/svg";
  as_drawn_ = load({}, false);
  Point size = as_drawn_->size();
  if (!(size.x > 0 && size.y > 0)) {
    // A drawing from a web page may have no size, as the page's style sheet gave it. Take the size
    // from the extent of the ink.
    const Box ink = ink_in(as_drawn_->record("", {2000, 2000}));
    size = {ink.right() + ink.x, ink.bottom() + ink.y};
    root_attributes_["viewBox"] = fmt::format("0 0 {} {}", size.x, size.y);
    as_drawn_ = load({}, false);
  }
  if (!(size.x > 0 && size.y > 0 && std::isfinite(size.x * size.y)))
    throw InputError({index.file}, "the page has no size; give <svg> a viewBox");
  const double longest = std::max(size.x, size.y);
  const double scale = longest >= 400 && longest <= 1200 ? 1 : 1000 / longest;
  page_ = {std::max(1.0, std::round(size.x * scale)), std::max(1.0, std::round(size.y * scale))};
}

SvgPainter::~SvgPainter() = default;

std::unique_ptr<SvgPainter::Document> SvgPainter::load(const std::set<std::size_t>& left_out,
                                                       bool reveal) const {
  std::string xml;
  const std::function<void(std::size_t)> write = [&](std::size_t number) {
    const SvgElement& element = index_.elements[number];
    if (element.tag.empty() || element.tag.find(':') != std::string::npos) return;
    auto attributes = number == 0 ? root_attributes_ : element.attributes;
    attributes["id"] = ids_[number];
    if (reveal && element.drawn)
      attributes["style"] +=
          ";display:inline;visibility:visible;opacity:1;fill-opacity:1;fill:#000";
    // The element is hidden instead of removed, so that selectors which count children still match.
    if (left_out.contains(number)) attributes["style"] = "display:none!important";
    xml.append("<").append(element.tag);
    for (const auto& [name, value] : attributes) {
      xml.append(" ").append(name).append("=\"");
      append_escaped(xml, value);
      xml += '"';
    }
    xml += '>';
    append_escaped(xml, element.text);
    for (const std::size_t child : element.children) {
      write(child);
      append_escaped(xml, index_.elements[child].tail);
    }
    xml.append("</").append(element.tag).append(">");
  };
  write(0);
  return std::make_unique<Document>(xml, index_.file);
}

Shape SvgPainter::trace(const Document& document, std::size_t element) const {
  const CairoSurface recording = document.record(ids_[element], page_);
  const Box ink = ink_in(recording);
  if (ink.width < 1 || ink.height < 1) return {};
  const CairoSurface alpha = pixels_in(recording, ink, CAIRO_FORMAT_A8);
  const PictureView coverage = view_of(alpha.get());
  int most = 0;
  for (std::ptrdiff_t i = 0; i < coverage.height * coverage.stride && most < 255; ++i)
    most = std::max<int>(most, coverage.pixels[i]);
  return trace_outlines(coverage, most / 2 + 1)
      .placed({ink.x / svg_fineness, ink.y / svg_fineness}, 1 / svg_fineness);
}

Box SvgPainter::ink_of(std::size_t element) const {
  const Box ink = ink_in(as_drawn_->record(ids_[element], page_));
  return Shape().box(ink).placed({}, 1 / svg_fineness).bounds();
}

const Shape& SvgPainter::shape_of(std::size_t element) {
  const auto [entry, fresh] = shapes_.try_emplace(element);
  if (fresh) entry->second = trace(*as_drawn_, element);
  return entry->second;
}

const Shape& SvgPainter::revealed_shape_of(std::size_t element) {
  if (const Shape& shape = shape_of(element); !shape.empty()) return shape;
  if (!revealed_) revealed_ = load({}, true);
  const auto [entry, fresh] = revealed_shapes_.try_emplace(element);
  if (fresh) entry->second = trace(*revealed_, element);
  return entry->second;
}

CairoSurface SvgPainter::paint_without(const std::set<std::size_t>& elements) const {
  return pixels_in(load(elements, false)->record("", page_),
                   {0, 0, page_.x * svg_fineness, page_.y * svg_fineness}, CAIRO_FORMAT_ARGB32);
}

}  // namespace segbridge
