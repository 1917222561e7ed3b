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
  /// An index into elements_of(): the fields, then the icons, then the bars.
  using Target = std::size_t;
  enum class Sort { field, icon, bar };

  /// The glass starts blank. Every bit of the layout must fit a Frame.
  explicit Renderer(Layout layout);
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;

  /// Applies all the settings, or throws InputError and applies none. Returns the warnings.
  std::vector<std::string> apply(std::span<const Setting> settings);
  void check(std::span<const Setting> settings) const;

  /// Returns a warning, or nothing. `scrolled` runs from 0 to scroll_length().
  std::string set(Target target, std::string_view value, std::optional<std::size_t> scrolled = {});
  std::size_t scroll_length(Target target, std::string_view value) const;
  std::size_t scroll_steps_per_cell(Target target) const;

  Frame frame();

  /// Adds the target's segments that are lit in another frame.
  void copy(Target target, const Frame& from, Frame& to) const;

  /// Throws InputError for an unknown name. Nothing for an empty line on a glass without fields.
  std::optional<Target> target_of(const Setting& setting) const;
  Sort sort_of(Target target) const;
  const std::vector<std::string>& names() const { return names_; }
  bool has_name(const std::string& name) const { return find(name).has_value(); }

  const Typeface& face(std::size_t field) const { return faces_[field]; }
  /// A field's characters, an icon's `on` or `off`, or a bar's lit steps.
  std::string shown(Target target) const;
  /// In cells or steps.
  std::size_t size_of(Target target) const;
  /// How many steps of an icon or a bar the value lights. Throws InputError.
  std::size_t steps_for(Target target, std::string_view value) const;
  const Layout& layout() const { return layout_; }
  const Artwork& artwork() const { return artwork_; }

 private:
  /// An icon is a bar of one step.
  struct Legend {
    std::vector<SegmentId> steps;
    std::size_t lit = 0;
  };

  std::optional<Target> find(const std::string& name) const;

  Layout layout_;
  Artwork artwork_;
  Rasterizer rasterizer_;
  std::vector<std::vector<StrokeSet>> dots_;  ///< The columns of each matrix field.
  std::vector<std::string> names_;
  std::vector<Typeface> faces_;
  std::vector<Fitted> fields_;
  std::vector<Legend> legends_;
};

}  // namespace segbridge
