// What a glass looks like: a shape for each segment, and the words printed on it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "renderer/graphics/shape.hpp"
#include "renderer/layout/layout.hpp"

namespace segbridge {

struct Lettering {
  std::string text;
  Box box;
  /// The segment whose shape the text replaces in pictures; `nullopt` for a caption, which always
  /// shows.
  std::optional<SegmentId> segment;
};

struct Artwork {
  double width = 0;
  double height = 0;
  std::vector<Shape> shapes;  ///< Each segment's shape, indexed by SegmentId.
  std::vector<Lettering> letterings;
  Shape print;    ///< What is on the glass without being a segment.
  Shape unwired;  ///< Segments of a drawing that the layout has no bits for.
  /// The area that pictures show. If a drawing has a case around its screen, this is the screen.
  Box window;
  /// What was assumed about a drawing, and which shapes overlap. Each note starts with its place.
  std::vector<std::string> notes;
  /// Where the layout's position [0, 0] lies in the artwork. With `rotate: 180`, the layout's axes
  /// run left and up from there.
  Point origin;
  /// The box of each field, icon and bar by name, as its `at`, `width` and `height` would give it.
  /// An icon has none if it is part of something else: a cell's mark, a bar's outline, or a unit
  /// that stands beside several fields. The map is empty if the shapes come from a drawing.
  std::map<std::string, Box> boxes;
};

/// One field, icon or bar, drawn from its own top left corner at its natural size.
struct ElementArt {
  double width = 0;
  double height = 0;
  std::vector<std::pair<SegmentId, Shape>> shapes;
  std::vector<Lettering> letterings;
  bool is_own = false;  ///< Whether the shapes come from the layout's own path data.

  /// Moves the shapes so that none starts left of or above the corner, and grows to hold them.
  void enclose();
};

/// The box around the field's segments.
Box bounds_of(const Field& field, const Artwork& artwork);

/// Draws the glass automatically. An element with a position in the layout goes there, and the
/// others are arranged as on a real display.
Artwork arrange(const Layout& layout);

}  // namespace segbridge
