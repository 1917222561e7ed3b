// Holds the values on a glass, and turns them into frames.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "renderer/fit/fit.hpp"
#include "renderer/raster/rasterizer.hpp"
#include "renderer/values/setting.hpp"

namespace segbridge {

class Renderer {
 public:
  /// The glass starts blank. Every bit of the layout must fit a Frame.
  explicit Renderer(Layout layout);
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;

  /// Applies all the settings, or throws InputError and applies none. Returns the warnings.
  std::vector<std::string> apply(std::span<const Setting> settings);

  Frame frame();

  bool has_name(const std::string& name) const { return find(name).has_value(); }
  std::string shown(std::size_t field) const { return to_string(fields_[field]); }
  const Layout& layout() const { return layout_; }
  const Artwork& artwork() const { return artwork_; }

 private:
  /// An index into elements_of(): the fields, then the icons, then the bars.
  using Target = std::size_t;

  /// An icon is a bar of one step.
  struct Legend {
    std::vector<SegmentId> steps;
    std::size_t lit = 0;
  };

  std::optional<Target> find(const std::string& name) const;
  std::optional<Target> target_of(const Setting& setting) const;
  std::size_t steps_for(Target target, std::string_view value) const;

  Layout layout_;
  Artwork artwork_;
  Rasterizer rasterizer_;
  std::vector<std::string> names_;
  std::vector<Typeface> faces_;
  std::vector<Fitted> fields_;
  std::vector<Legend> legends_;
};

}  // namespace segbridge
