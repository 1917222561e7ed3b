// The names of a glass's fields, icons, bars, cells, rectangles and segments, and what each points
// to.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "renderer/layout/layout.hpp"
#include "renderer/values/setting.hpp"
#include "renderer/values/target.hpp"

namespace segbridge {

class GlassNames {
 public:
  /// `cell_counts` gives the number of cells in each field. The layout must outlive this object.
  GlassNames(const Layout& layout, std::vector<std::size_t> cell_counts);

  /// The fields, then the icons, the bars and any backlight.
  const std::vector<Target>& targets() const { return targets_; }
  /// The name of each of targets(), in the same order.
  const std::vector<std::string>& list() const { return names_; }

  std::optional<Target> find(const std::string& name) const;
  /// Finds the target of a setting. Throws InputError for an unknown name. Returns `nullopt` for an
  /// empty line on a glass without fields.
  std::optional<Target> target_of(const Setting& setting) const;
  std::string name_of(const Target& target) const;
  /// The target's name, followed by its alias if it has one.
  std::vector<std::string> all_names_of(const Target& target) const;

  /// The field or bar that cells, a rectangle or a segment are in. Any other target is its own
  /// owner.
  Target owner_of(const Target& target) const;
  /// The segments that a single segment's name points to. There may be two, as a colon with two
  /// dots has a name for both as well as one for each.
  std::span<const SegmentId> segments_of(SegmentRef ref) const {
    return singles_[ref.index].segments;
  }

 private:
  struct Single {
    std::string key;
    std::vector<SegmentId> segments;
    Target owner;
  };

  void add_single(SegmentId segment, const Target& owner);
  std::optional<Target> find_whole(const std::string& name) const;
  std::optional<Target> find_part(const std::string& name) const;
  std::optional<Target> find_cells(FieldRef field, const std::string& range) const;
  bool holds(const RectangleRef& rectangle) const;
  std::string explain_rectangle(const std::string& name, FieldRef field) const;
  [[noreturn]] void refuse(const std::string& name) const;

  const Layout& layout_;
  std::vector<std::size_t> cell_counts_;
  std::vector<Target> targets_;
  std::vector<std::string> names_;
  std::vector<Single> singles_;
};

}  // namespace segbridge
