// What a name on the glass points to.
#pragma once

#include <compare>
#include <cstddef>
#include <variant>

namespace segbridge {

// NOLINTBEGIN(modernize-use-nullptr): a false alarm for each defaulted comparison
struct FieldRef {
  std::size_t index = 0;  ///< An index into Layout::fields.
  auto operator<=>(const FieldRef&) const = default;
};

struct IconRef {
  std::size_t index = 0;  ///< An index into Layout::icons.
  auto operator<=>(const IconRef&) const = default;
};

struct BarRef {
  std::size_t index = 0;  ///< An index into Layout::bars.
  auto operator<=>(const BarRef&) const = default;
};

struct BacklightRef {
  auto operator<=>(const BacklightRef&) const = default;
};

/// Some cells of a field, as `main.1-3`. They count from 0, and from a reader's left.
struct CellsRef {
  FieldRef field;
  std::size_t first = 0;
  std::size_t count = 0;
  auto operator<=>(const CellsRef&) const = default;
};

/// A rectangle of a matrix, as `main.8x8+0+0`. Its dots count from 0 at a reader's top left.
struct RectangleRef {
  FieldRef field;
  std::size_t x = 0, y = 0, width = 0, height = 0;
  auto operator<=>(const RectangleRef&) const = default;
};

/// A single segment of a field or a bar, as `main.3.dp`.
struct SegmentRef {
  std::size_t index = 0;  ///< An index into the list of single segments in GlassNames.
  auto operator<=>(const SegmentRef&) const = default;
};
// NOLINTEND(modernize-use-nullptr)

/// Targets sort in the order in which they are drawn: parts and segments lie over their owners.
/// Rectangles are the exception among themselves, as each lies over those that were given before
/// it.
using Target =
    std::variant<FieldRef, IconRef, BarRef, BacklightRef, CellsRef, RectangleRef, SegmentRef>;

template <typename Ref>
bool is_a(const Target& target) {
  return std::holds_alternative<Ref>(target);
}

/// Whether the target is a part of a field that counts as a field of its own.
inline bool is_part(const Target& target) {
  return is_a<CellsRef>(target) || is_a<RectangleRef>(target);
}

/// Which values a target takes.
enum class Takes {
  text,        ///< A field or a part of one takes any reading.
  on_or_off,   ///< An icon or a segment.
  steps,       ///< A bar takes a count or a percentage.
  brightness,  ///< The backlight takes on, off or a percentage. It is on while it has no value.
};

inline Takes takes(const Target& target) {
  if (is_a<FieldRef>(target) || is_part(target)) return Takes::text;
  if (is_a<BarRef>(target)) return Takes::steps;
  return is_a<BacklightRef>(target) ? Takes::brightness : Takes::on_or_off;
}

}  // namespace segbridge
