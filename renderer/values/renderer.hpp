// Holds the values on a glass, and turns them into frames.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "renderer/fit/fit.hpp"
#include "renderer/raster/rasterizer.hpp"
#include "renderer/values/field_cells.hpp"
#include "renderer/values/glass_names.hpp"
#include "renderer/values/steps.hpp"

namespace segbridge {

class Renderer {
 public:
  /// A setting with its name looked up and its value parsed.
  struct Assignment {
    Target target;
    Reading reading;
    std::shared_ptr<const Drawing> drawing;  ///< As in Setting.
    std::optional<Drawn> drawn;              ///< The dots, if the value is drawn and not written.
  };

  /// The glass starts blank. Every bit of the layout must fit a Frame.
  explicit Renderer(Layout layout);
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;

  /// Applies all the settings, or throws InputError and applies none. Returns the warnings.
  std::vector<std::string> apply(std::span<const Setting> settings);
  /// Turns each text such as `{icon: bell}` into that drawing, if its target has dots. It is for
  /// callers whose values can only be text.
  std::vector<Setting> with_drawings(std::vector<Setting> settings) const;
  /// Looks up and parses the settings without applying them. Throws InputError for an unknown name,
  /// or a value that its target does not take.
  std::vector<Assignment> read(std::span<const Setting> settings) const;

  /// Sets one target, and returns a warning or an empty string. Setting a field also replaces any
  /// parts of it. A single segment that is set `off` is dark until its field or bar next
  /// changes, so that no later number loses its point.
  std::string set(const Target& target, const Reading& reading);
  /// Shows a value that is already fitted.
  void set_fitted(const Target& cells, Fitted fitted);
  /// Shows dots on a matrix or a rectangle. There must be a set of them for each of its columns.
  void set_drawn(const Target& target, Drawn drawn);

  /// Whether the target is a matrix or a rectangle of one, and so takes drawings.
  bool has_dots(const Target& target) const;
  /// Throws InputError unless has_dots() is true.
  void require_dots(const Target& target) const;
  /// Whether the target is a rectangle in which no font has room.
  bool lacks_font(const Target& target) const;
  /// Draws the reading at the size of the target, which must have dots. Throws InputError.
  Drawn draw(const Target& target, const Drawing& drawing, const Reading& reading) const;

  Frame frame();

  /// Copies the lit segments of a field, an icon or a bar from one frame into another. What
  /// ranges of cells and rectangles cover is left out.
  void copy(const Target& target, const Frame& from, Frame& to) const;

  const GlassNames& names() const { return names_; }
  /// The typeface of a field or of a part of it. The target must take text.
  Typeface face(const Target& cells) const;
  /// The steps of an icon, a bar, a segment or the backlight. The target must not take text.
  Steps steps(const Target& target) const { return {takes(target), size_of(target)}; }
  /// What the target shows: a field's characters, an icon's `on` or `off`, a bar's lit steps, or
  /// Drawn::shown.
  std::string shown(const Target& target) const;
  /// The rectangles that show something of their own, in the order of drawing.
  std::vector<Target> rectangles() const;
  /// The target's size, in cells or steps.
  std::size_t size_of(const Target& target) const;
  /// A warning if the fields' units contradict each other; see unit_clash().
  std::string clash() const;
  const Layout& layout() const { return layout_; }
  const Artwork& artwork() const { return artwork_; }

 private:
  /// A single segment that is set by name.
  struct Forced {
    bool lit = false;
    std::string owner_showed;  ///< What its field or bar showed when it was set.
  };

  Assignment read(const Target& target, const Setting& setting) const;
  const FieldCells& field_of(const Target& cells) const;
  std::size_t lit_steps(const Target& target) const;
  std::span<const SegmentId> segments_of(const Target& target) const;
  void draw_field(std::size_t field, Frame& frame);

  Layout layout_;
  Artwork artwork_;
  Rasterizer rasterizer_;
  std::vector<FieldCells> fields_;
  GlassNames names_;
  std::map<Target, std::size_t> lit_;  ///< The steps of icons, bars and the backlight.
  std::map<SegmentRef, Forced> forced_;
};

}  // namespace segbridge
