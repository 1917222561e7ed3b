#include "tools/cli/presets/clock_parts.hpp"

#include <algorithm>

namespace segbridge {

const Field* time_field(const Layout& layout, TimeStyle style) {
  const auto score = [&](const Field& field) {
    const auto format = time_format(face_of(field, layout), style);
    return format ? (format->find_first_of(":.-") == std::string::npos ? 1 : 2) : 0;
  };
  const auto best = std::ranges::max_element(layout.fields, {}, score);
  return best != layout.fields.end() && score(*best) > 0 ? &*best : nullptr;
}

TimeStyle style_for(const Layout& layout, const ClockPreset& clock) {
  const TimeStyle twelve{true, clock.style.seconds};
  return !clock.hours_are_given && time_field(layout, clock.style) == nullptr &&
                 time_field(layout, twelve) != nullptr
             ? twelve
             : clock.style;
}

Entries time_keys(TimeStyle style) {
  Entries keys = {{"time", "auto"}};
  if (style.twelve_hours) keys.emplace_back("hours", "12");
  if (style.seconds) keys.emplace_back("seconds", *style.seconds ? "true" : "false");
  return keys;
}

Entries half_day_icons(const Layout& layout, TimeStyle style) {
  if (!style.twelve_hours) return {};
  const auto icon = [&](const std::string& half) {
    return icon_entry(layout, {}, {half}, flow({{"time", "\"%p\""}, {"equals", half}}));
  };
  return icon("AM") + icon("PM");
}

}  // namespace segbridge
