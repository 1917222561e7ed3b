// Finds the strftime format that suits a field's cells, colons and points.
#pragma once

#include <optional>
#include <string>

#include "renderer/fit/typeface.hpp"

namespace segbridge {

struct TimeStyle {
  bool twelve_hours = false;
  /// Whether to show seconds. If unset, they are shown where they read well.
  std::optional<bool> seconds;
};

/// These functions return a format that fills the field exactly, or `nullopt` if the field has no
/// room.
std::optional<std::string> time_format(const Typeface& face, TimeStyle style);
std::optional<std::string> date_format(const Typeface& face, bool month_first);

/// Where time_format() puts a time without seconds.
struct TimePlace {
  std::size_t hours = 0, minutes = 0;  ///< The first cell of each, counted from 0.
  std::string separator;
};

std::optional<TimePlace> time_place(const Typeface& face, bool twelve_hours);

/// The format for a single group of two digits, such as `%M`.
std::optional<std::string> pair_format(const Typeface& face, const std::string& group);

}  // namespace segbridge
