// Converts a number to another unit of the same kind, such as kW to W, °F to °C, or m/s to km/h.
#pragma once

#include <optional>
#include <string_view>

#include "renderer/reading/measure.hpp"

namespace segbridge {

/// A number in the new unit is the old one times `factor`, plus `offset`.
struct Conversion {
  double factor = 1;
  double offset = 0;
  std::optional<int> shift;  ///< The factor as a power of ten, where that is the whole conversion.
  /// Whether any `scale` replaces this conversion. Configurations have always converted pressures,
  /// speeds and the like in that way, with factors that may be rough.
  bool yields_to_scale = false;
};

/// The conversion from one unit to another, or `nullopt` if they measure different things.
std::optional<Conversion> conversion_between(std::string_view from, std::string_view to);

/// Converts the measure to `unit`. A bare number is taken to be in that unit already, and an SI
/// prefix moves the point without rounding. Returns `nullopt` if the units do not convert.
std::optional<Measure> converted_to(Measure measure, std::string_view unit);

/// The spelling of a payload's unit that converts to the wanted one, or `nullopt` if there is none.
/// Beside `h`, an `m` means `min`, and beside `hPa`, an `mb` means `mbar`.
std::optional<std::string_view> unit_meant(std::string_view unit, std::string_view wanted);

bool is_time_unit(std::string_view unit);

/// Whether the table of units has the unit, or both sides of its `/`.
bool is_known_unit(std::string_view unit);

}  // namespace segbridge
