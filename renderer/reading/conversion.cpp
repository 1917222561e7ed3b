#include "renderer/reading/conversion.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "renderer/reading/unit_table.hpp"

namespace segbridge {
namespace {

bool is_percent(const UnitParts& unit) {
  return !unit.per && (unit.top.kind == "%" || unit.top.kind == "%RH");
}

/// Whether the two units differ only in name. A hygrometer's `%` is `%RH`, and a bare `°` matches
/// any kind of degree.
bool is_same_unit(const UnitParts& from, const UnitParts& to) {
  if (from.top.kind == "°" && !from.per && !to.per)
    return to.top.word.starts_with("°") || (to.top.kind == "°C" && to.top.zero > -273);
  return is_percent(from) && is_percent(to);
}

/// The usual spelling for an informal one, such as `mbar` for `mb`. Informal spellings are clear
/// only beside another unit of their kind, so the table of units lacks them.
std::string_view formal_spelling(std::string_view unit) {
  struct Spelling {
    std::string_view formal;
    std::array<std::string_view, 6> informal;
  };
  static constexpr auto spellings = std::to_array<Spelling>(
      {{.formal = "°", .informal = {"grad", "graden", "grader", "gradi", "grados", "degrés"}},
       {.formal = "°C", .informal = {"oc", "Â°c", "grad c", "grad celsius", "degree celsius"}},
       {.formal = "%", .informal = {"rh", "rf", "%rf", "%hr", "%h", "pct"}},
       {.formal = "dB", .informal = {"dba", "db(a)", "dbm"}},
       {.formal = "s", .informal = {"s", "sek"}},
       {.formal = "h", .informal = {"h", "std"}},
       {.formal = "m/s", .informal = {"mps"}},
       {.formal = "mbar", .informal = {"mb"}}});
  const std::string lower = lower_case(unit);
  for (const Spelling& spelling : spellings) {
    if (std::ranges::count(spelling.informal, lower) > 0) return spelling.formal;
  }
  return unit;
}

}  // namespace

std::optional<Conversion> conversion_between(std::string_view from, std::string_view to) {
  from = trim(from);
  to = trim(to);
  if (from == to) return Conversion{.shift = 0};
  const UnitParts source = parts_of_unit(from);
  const UnitParts target = parts_of_unit(to);
  if (is_same_unit(source, target)) return Conversion{.shift = 0};
  if (source.per.has_value() != target.per.has_value() || !powers_between(source.top, target.top))
    return std::nullopt;
  const auto below = source.per ? powers_between(*source.per, *target.per) : 0;
  if (!below) return std::nullopt;
  if (const auto shift = shift_between(source, target))
    return Conversion{std::pow(10.0, *shift), 0, shift, below != 0};
  // The SI prefixes are a factor of their own, as a word that the table lacks may have one too.
  const double factor = source.top.size / target.top.size *
                        (source.per ? target.per->size / source.per->size : 1) *
                        std::pow(10.0, *powers_between(source.top, target.top) - *below);
  if (std::abs(factor - 1) < 1e-14 && (source.per || source.top.zero == target.top.zero))
    return Conversion{.shift = 0};
  if (source.per) return Conversion{.factor = factor, .yields_to_scale = true};
  return Conversion{.factor = factor,
                    .offset = (source.top.zero - target.top.zero) / target.top.size,
                    .yields_to_scale = source.top.kind != "°C" && source.top.kind != "s"};
}

std::optional<std::string_view> unit_meant(std::string_view unit, std::string_view wanted) {
  unit = trim(unit);
  wanted = trim(wanted);
  if (unit.empty()) return std::nullopt;
  if (conversion_between(unit, wanted)) return unit;
  if (unit == "m" && is_time_unit(wanted)) return "min";
  if (lower_case(unit) == lower_case(wanted) && !(is_known_unit(unit) && is_known_unit(wanted)))
    return wanted;
  const std::string_view formal = formal_spelling(unit);
  if (formal != unit && conversion_between(formal, wanted)) return formal;
  // The wanted unit may be the informal one, or a bare degree.
  const auto back = conversion_between(formal_spelling(wanted), formal);
  return back && back->shift == 0 ? std::optional(wanted) : std::nullopt;
}

std::optional<Measure> converted_to(Measure measure, std::string_view unit) {
  const bool same = measure.unit.empty() || measure.unit == unit;
  const auto conversion = same ? Conversion{.shift = 0} : conversion_between(measure.unit, unit);
  if (!conversion) return std::nullopt;
  measure.unit = unit;
  measure.needs_unit = false;
  if (conversion->shift == 0) return measure;
  if (conversion->shift) {
    if (measure.unrounded) *measure.unrounded *= conversion->factor;
    measure.number = shifted(measure.number, *conversion->shift);
    return measure;
  }
  const double number = clean_sum(real_of(measure) * conversion->factor,
                                  measure.is_difference ? 0 : conversion->offset);
  return with_number(std::move(measure), number);
}

bool is_time_unit(std::string_view unit) {
  const UnitParts parts = parts_of_unit(trim(unit));
  return parts.top.kind == "s" && !parts.per;
}

bool is_known_unit(std::string_view unit) { return parts_of_unit(trim(unit)).is_known(); }

}  // namespace segbridge
