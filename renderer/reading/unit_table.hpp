// The units that segbridge knows: their spellings, their sizes, and the prefixes that they take.
#pragma once

#include <optional>
#include <string_view>

namespace segbridge {

/// A unit without a `/`, or one side of a unit that has one.
struct UnitPart {
  /// The base unit of what it measures. It is empty for a word that the table lacks.
  std::string_view kind;
  double size = 1;  ///< Its size in the base unit, without its prefix.
  double zero = 0;  ///< Where its zero lies, in the base unit.
  /// The currencies that it may stand for, as bits. A cent may be part of a euro or of a dollar.
  unsigned currencies = 0;
  int power = 0;  ///< Its prefix, as a power of ten.
  std::string_view word;
};

/// A unit in its parts. `km/h`, `kph` and `km per hour` each have a length and a time.
struct UnitParts {
  UnitPart top;
  std::optional<UnitPart> per;

  bool is_known() const { return !top.kind.empty() && (!per || !per->kind.empty()); }
};

/// Looks the unit up. The result refers to the text.
UnitParts parts_of_unit(std::string_view unit);

/// The powers of ten between the prefixes of two parts, or `nullopt` if they measure different
/// things. Words that the table lacks compare by their spelling, as `kcps` and `cps` do.
std::optional<int> powers_between(const UnitPart& from, const UnitPart& to);

/// The power of ten from one unit to the other, if they differ only by spelling and prefixes.
std::optional<int> shift_between(const UnitParts& from, const UnitParts& to);

}  // namespace segbridge
