#include "renderer/reading/stages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "renderer/reading/among_words.hpp"
#include "renderer/reading/conversion.hpp"
#include "renderer/reading/unit.hpp"

namespace segbridge {
namespace {

using Need = Stages::Need;

/// The seconds in a duration that is no plain measure, such as `2:30` or `2h 30min`.
std::optional<double> seconds_written(const Reading& reading, Need need) {
  if (const auto* const time = reading.as<TypedTime>())
    return time->unit.empty() && need >= Need::number ? std::optional(seconds_of(*time))
                                                      : std::nullopt;
  return reading.as<Text>() != nullptr ? parse_seconds(reading.typed) : std::nullopt;
}

Reading as_needed(Reading reading, const Stages& stages) {
  if (const auto seconds =
          is_time_unit(stages.unit) ? seconds_written(reading, stages.need) : std::nullopt)
    return number_reading(*seconds, {.unit = "s"});
  if (reading.as<None>() != nullptr || (stages.need == Need::anything && stages.unit.empty()))
    return reading;
  Reading number = number_among_words(reading, {stages.unit, stages.scale.has_value()});
  auto* const lack = std::get_if<None>(&number.value);
  if (lack == nullptr) {
    const bool stays = stages.keeps_text && stages.need == Need::anything;
    return stays && reading.as<Text>() != nullptr ? reading : number;
  }
  if (lack->cause == None::Cause::failed_read && !stages.unit.empty()) return number;
  if (stages.need <= Need::number_if_any) return reading;
  if (stages.valid_min || stages.valid_max) lack->cause = None::Cause::failed_read;
  return number;
}

/// Whether `scale` or `offset` is the user's own conversion between the two units. If so, the
/// number must not be converted automatically as well.
bool converts_by_itself(const Stages& stages, const std::optional<Conversion>& conversion) {
  if (!conversion) return stages.scale.has_value();
  if (conversion->yields_to_scale) {
    // A scale near 1 is not meant as a large conversion. For example, a tax of 1.19 does not
    // replace the 0.001 from Eur/MWh to Eur/kWh.
    return stages.scale && (std::abs(std::log2(std::abs(*stages.scale))) > 1 ||
                            std::abs(std::log2(conversion->factor)) < 3);
  }
  if (conversion->factor == 1)  // From °C to K, the conversion is only an offset.
    return conversion->offset != 0 && std::abs(stages.offset.value_or(0) - conversion->offset) < 20;
  // Allow for a rounded factor, as people write 5/9 as 0.56.
  return stages.scale && std::abs(std::abs(*stages.scale) / conversion->factor - 1) < 0.02;
}

Reading convert(Reading reading, const Stages& stages, std::string& first_unit) {
  auto* const measure = &std::get<Measure>(reading.value);
  if (measure->unit.empty() && !stages.native_unit.empty()) {
    measure->unit = stages.native_unit;
    reading.typed.clear();
  }
  if (const auto meant =
          stages.unit.empty() ? std::nullopt : unit_meant(measure->unit, stages.unit);
      meant && *meant != trim(measure->unit))
    measure->unit = *meant;
  if (trim(stages.unit) == "m" && is_time_unit(measure->unit) && !stages.scale) {
    *measure = converted_to(*measure, "min").value_or(*measure);
    measure->unit.clear();
    reading.ticking.reset();
  }
  if (stages.unit.empty()) {
    if (measure->unit.empty() || measure->needs_unit || measure->ambiguous) return reading;
    if (first_unit.empty()) first_unit = measure->unit;
    if (first_unit == measure->unit) return reading;
    const auto conversion = conversion_between(measure->unit, first_unit);
    if (!conversion || conversion->shift == 0) return reading;
  } else if (measure->ambiguous) {
    const auto conversion = conversion_between(measure->unit, stages.unit);
    if (!measure->unit.empty() && (!conversion || conversion->shift != 0))
      measure->needs_unit = true;
    return reading;
  } else if (!measure->unit.empty() && !measure->needs_unit &&
             converts_by_itself(stages, conversion_between(measure->unit, stages.unit))) {
    measure->unit.clear();
  }
  if (auto result = converted_to(*measure, stages.unit.empty() ? first_unit : stages.unit))
    return {.value = std::move(*result),
            .ticking = is_time_unit(measure->unit) ? reading.ticking : std::nullopt};
  if (stages.need == Need::comparable && !measure->needs_unit)
    return none(
        fmt::format("{} does not convert to {}", quote(to_string(reading)), trim(stages.unit)),
        None::Cause::failed_read);
  // The unit does not convert, so the number may show only together with it. Otherwise 70 % could
  // show as 70 °C on a page that expects a temperature.
  measure->needs_unit = true;
  return reading;
}

Reading scale(Reading reading, const Stages& stages) {
  const auto* const measure = reading.as<Measure>();
  if (measure == nullptr) return reading;
  if (stages.need == Need::comparable && measure->needs_unit)
    return none(fmt::format("{} is no plain number, as {} changes it", quote(to_string(reading)),
                            quote(trim(measure->unit))));
  if (!stages.scale && !stages.offset) return reading;
  Measure like = *measure;
  // A scaled number is no longer in the unit that it came with.
  if (!stages.unit.empty() ||
      (std::abs(stages.scale.value_or(1)) != 1 && unit_shift(trim(like.unit), "%") != 0))
    like.unit = stages.unit;
  return number_reading(
      clean_sum(real_of(*measure) * stages.scale.value_or(1), stages.offset.value_or(0)),
      std::move(like));
}

Reading validate(Reading reading, const Stages& stages) {
  const auto* const measure = reading.as<Measure>();
  if (measure == nullptr || (!stages.valid_min && !stages.valid_max)) return reading;
  // The last valid reading stays on show while later ones are refused, so it must not keep ticking.
  reading.ticking.reset();
  const double value = to_real(measure->number);
  if (value >= stages.valid_min.value_or(value) && value <= stages.valid_max.value_or(value))
    return reading;
  return none(quote(to_string(reading)) + " is outside its 'valid' range",
              None::Cause::failed_read);
}

}  // namespace

Reading run_stages(Reading reading, const Stages& stages, std::string& first_unit) {
  reading = as_needed(std::move(reading), stages);
  // The other stages apply only to numbers.
  if (reading.as<Measure>() == nullptr) return reading;
  std::string unit = first_unit;
  reading = convert(std::move(reading), stages, unit);
  reading = scale(std::move(reading), stages);
  reading = validate(std::move(reading), stages);
  // Only a reading that is accepted may fix the source's unit.
  if (reading.as<None>() == nullptr) first_unit = std::move(unit);
  return reading;
}

}  // namespace segbridge
