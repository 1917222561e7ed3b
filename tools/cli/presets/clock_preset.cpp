// The preset of the clock.
#include <fmt/core.h>

#include <algorithm>

#include "renderer/file/yaml.hpp"
#include "tools/cli/presets/clock_parts.hpp"

namespace segbridge {
namespace {

Entries formatted(const Field& field, const std::string& format) {
  return {{field.name, flow({{"time", yaml_text(format)}})}};
}

/// Makes the clock's pages for a glass that has no field of four digits. Hours and minutes stand
/// side by side if there are two fields, and otherwise take turns in one.
std::vector<PresetPage> narrow_clock(const Layout& layout, const ClockPreset& clock,
                                     const Entries& icons) {
  if (clock.style.seconds.value_or(false) || clock.date)
    throw InputError(fmt::format("no field of {} has room for {}", layout.name,
                                 clock.date ? "the date" : "the seconds"));
  const std::string hours = clock.style.twelve_hours ? "%l" : "%H";
  std::vector<const Field*> fields;
  for (const Field& field : layout.fields) {
    if (pair_format(face_of(field, layout), "%M")) fields.push_back(&field);
  }
  if (fields.empty()) throw InputError(layout.name + " has no field of two digits for the time");
  const auto pair = [&](const Field& field, const std::string& group) {
    return formatted(field, *pair_format(face_of(field, layout), group));
  };
  if (fields.size() > 1)
    return {timed_page(8, pair(*fields[0], hours) + pair(*fields[1], "%M") + icons)};
  const bool spare = fields[0]->cells.size() > 2;
  return {timed_page(2, formatted(*fields[0], hours + (spare ? "h" : "")) + icons),
          timed_page(3, pair(*fields[0], "%M") + icons)};
}

std::vector<PresetPage> clock_pages(const Layout& layout, const ClockPreset& clock) {
  const TimeStyle style = style_for(layout, clock);
  const Entries icons =
      (clock.alarms.empty() ? Entries{} : icon_entry(layout, IconShape::bell, {})) +
      half_day_icons(layout, style);
  const Field* const field = time_field(layout, style);
  if (field == nullptr) return narrow_clock(layout, clock, icons);

  Entries time = time_keys(style);
  if (clock.blink) time.emplace_back("blink", "separator");
  const Entries show =
      Entries{{field->name, flow(time)}} +
      icon_entry(layout, IconShape::colon, {}, clock.blink ? "{text: on, blink: true}" : "on") +
      icons;
  if (!clock.date) return {timed_page(8, show)};

  const std::string date = flow({{"date", *clock.date}});
  const auto second = std::ranges::find_if(layout.fields, [&](const Field& other) {
    return &other != field && date_format(face_of(other, layout), false);
  });
  if (second != layout.fields.end()) return {timed_page(8, show + Entries{{second->name, date}})};
  if (!date_format(face_of(*field, layout), false))
    throw InputError("no field of " + layout.name + " has room for the date");
  return {timed_page(8, show), timed_page(2, {{field->name, date}})};
}

}  // namespace

std::string preset_config(const Layout& layout, const ClockPreset& clock) {
  std::string text = block(entry_if_given("timezone", clock.time_zone), 0);
  if (!clock.alarms.empty()) text += "alarms:\n";
  for (const std::string& alarm : clock.alarms) text += "  - at: " + yaml_text(alarm) + "\n";
  return text + pages_text(clock_pages(layout, clock));
}

}  // namespace segbridge
