// The preset of the thermometer.
#include <fmt/core.h>

#include <algorithm>

#include "renderer/file/yaml.hpp"
#include "renderer/fit/fit_number.hpp"
#include "tools/cli/presets/parts.hpp"
#include "tools/cli/presets/presets.hpp"

namespace segbridge {
namespace {

/// Finds the icons for °C or °F by their shapes and names, for a field that does not list that unit
/// under `units`.
Entries unlisted_unit_icons(const Layout& layout, bool fahrenheit) {
  Entries whole = icon_entry(layout, fahrenheit ? IconShape::fahrenheit : IconShape::celsius, {});
  if (!whole.empty()) return whole;
  return icon_entry(layout, {}, {fahrenheit ? "fahrenheit" : "celsius"}) +
         icon_entry(layout, IconShape::degree, {});
}

/// Chooses the field for a reading. The best is one that is named by one of `words` or lists
/// `unit`, and the next best is one that is not named for a clock or for humidity. A field that
/// also lists `other_unit` ranks lower, to keep it free for that reading. Returns null if there is
/// no field besides `taken`.
const Field* best_field(const Layout& layout, const std::vector<std::string>& words,
                        std::string_view unit, std::string_view other_unit, const Field* taken) {
  const auto best = std::ranges::max_element(layout.fields, {}, [&](const Field& field) {
    const Typeface face = face_of(field, layout);
    return std::tuple(&field != taken, has_word(field, words),
                      find_listed_unit(unit, face).has_value(),
                      !has_word(field, {"clock", "time", "day", "humidity", "hum", "rh"}),
                      !find_listed_unit(other_unit, face), field.cells.size() > 2);
  });
  return best == layout.fields.end() || &*best == taken ? nullptr : &*best;
}

Entries sensor_keys(const char* kind, const std::string& sensor, const ThermometerPreset& preset) {
  return {{kind, yaml_text(sensor)},
          {"every", yaml_text(preset.every)},
          {"decimals", std::to_string(preset.decimals)}};
}

Entries humidity_entries(const Layout& layout, const ThermometerPreset& preset,
                         const Field* taken) {
  const Field* const field = best_field(layout, {"humidity", "hum", "rh"}, "%", "", taken);
  if (!preset.humidity || field == nullptr || field->cells.size() < 2) return {};
  Entries keys = sensor_keys("humidity", *preset.humidity, preset);
  const auto percent = std::ranges::find_if(
      field->units, [](const Unit& listed) { return listed.name.starts_with('%'); });
  if (percent != field->units.end()) keys.emplace_back("unit", yaml_text(percent->name));
  return Entries{{field->name, flow(keys)}} +
         (field->units.empty() ? icon_entry(layout, {}, {"rh", "humidity"}) : Entries{});
}

}  // namespace

std::string preset_config(const Layout& layout, const ThermometerPreset& thermometer) {
  const Field* const field = best_field(layout, {"temperature", "temp"}, "°C", "%", nullptr);
  if (field == nullptr) throw InputError(layout.name + " has no field for the temperature");
  const std::string unit = thermometer.fahrenheit ? "°F" : "°C";
  const Entries icons = !find_listed_unit(unit, face_of(*field, layout))
                            ? unlisted_unit_icons(layout, thermometer.fahrenheit)
                            : Entries{};
  Entries reading = sensor_keys("sensor", thermometer.sensor, thermometer);
  if (thermometer.fahrenheit) reading.emplace_back("scale", "1.8");
  if (const double offset = thermometer.offset + (thermometer.fahrenheit ? 32 : 0); offset != 0)
    reading.emplace_back("offset", fmt::format("{:.10g}", offset));
  if (icons.empty()) reading.emplace_back("unit", unit);

  const auto shown = [&](const Entries& keys) {
    return Entries{{field->name, flow(keys)}} + icons;
  };
  std::vector<PresetPage> pages = {
      timed_page(6, shown(reading) + humidity_entries(layout, thermometer, field))};
  if (!thermometer.extremes) return pages_text(pages);
  for (const auto& [keep, word] : {std::pair{"min", "Lo"}, std::pair{"max", "Hi"}}) {
    pages.push_back(timed_page(1, {{field->name, word}}));
    pages.push_back(
        timed_page(2, shown(reading + Entries{{"keep", keep}}) + icon_entry(layout, {}, {keep})));
  }
  return pages_text(pages);
}

}  // namespace segbridge
