// The preset of the alarm clock. examples/alarm-clock.yaml is the same clock, written out for one
// glass.
#include <fmt/core.h>

#include <algorithm>

#include "renderer/file/yaml.hpp"
#include "tools/cli/presets/clock_parts.hpp"

namespace segbridge {
namespace {

/// The parts of the alarm clock that are the same on every glass.
constexpr std::string_view alarm_clock_logic = R"(sources:
  # Steps 1 to 3 set the first alarm's switch, hours and minutes, and 4 to 6 the second's.
  step: {client: step, initial: 0}
  chosen: {expr: alarms.wake if step <= 3 else alarms.weekend}
  stride: {expr: '[1m, 0m, 1h][step % 3]'}
  soon: {expr: '[a for a in alarms.values() if a.planned <= now + 24h] | sort(attribute="planned")'}
  snoozed: {expr: alarms.wake.snoozed or alarms.weekend.snoozed}
  # Soon after a ring, a hold is meant to stop it, and must not skip tomorrow.
  rang: {client: rang}
rules:  # Each press sets `step` again, which restarts its age.
  - {when: step > 0 and age(step) >= 15s, do: {set: {step: 0}}}
)";

std::string alarm_buttons(const std::vector<std::string>& lines) {
  const bool has_middle = lines.size() != 2;
  const auto wired = [&](std::size_t place) {
    return entry_if_given("gpio", lines.empty() ? "" : lines[std::min(place, lines.size() - 1)]);
  };
  const auto turning = [](const std::string& shift, const std::string& enabled) {
    const std::string change = flow({{"name", "{expr: chosen.name}"},
                                     {"shift", flow({{"expr", shift}})},
                                     {"carry", "false"},
                                     {"enabled", enabled}});
    return Entries{
        {"repeat", "true"},
        {"press", "{if: step == 0, then: {page: alarm}, else: [{set: {step: step}},\n      " +
                      flow({{"alarm", change}}) + "]}"}};
  };
  std::string text =
      "buttons:  # While an alarm rings, a press of any button snoozes it, and a hold stops it.\n"
      "  left:  # A press goes to the next step. A hold skips the coming ring, or brings it "
      "back.\n" +
      block(wired(0) + Entries{{"press", "{set: {step: (step + 1) % 7}}"},
                               {"hold",
                                "[{set: {step: 0}}, {page: alarm},\n      "
                                "{if: 'soon and default(age(rang), 1h) > 15m', "
                                "then: {alarm: {name: {expr: 'soon[0].name'}, skip: toggle}}}]"}},
            4);
  if (!has_middle)
    return text +
           "  right:  # Later. It switches on or off at its release, which does not repeat.\n" +
           block(wired(2) + turning("stride", "{expr: stride > 0 or chosen.enabled}") +
                     Entries{{"release",
                              "{if: step % 3 == 1, "
                              "then: {alarm: {name: {expr: chosen.name}, enabled: toggle}}}"}},
                 4);
  return text + "  middle:  # Off, or earlier.\n" +
         block(wired(1) + turning("-stride", "{expr: stride > 0}"), 4) +
         "  right:  # On, or later.\n" + block(wired(2) + turning("stride", "true"), 4);
}

/// Binds the hours and the minutes of the alarm that is being set, each to its own cells, so that
/// either can blink. They stand where the clock's own would.
Entries digits_to_set(const Field& field, const Typeface& face, bool twelve_hours) {
  const TimePlace place = *time_place(face, twelve_hours);
  const auto cells = [&](std::size_t first, std::size_t last) {
    return fmt::format("{}.{}-{}", field.name, first + 1, last + 1);
  };
  const auto blinks_at = [](int step) {
    return Entries{{"blink", fmt::format("{{when: step % 3 == {} and age(step) >= 0.5s}}", step)}};
  };
  const std::string hours =
      fmt::format(fmt::runtime(twelve_hours ? R"("%2d{}" % ((chosen.hour + 11) % 12 + 1))"
                                            : R"("%02d{}" % chosen.hour)"),
                  place.separator);
  return {{cells(place.hours, place.minutes - 1), computed(hours, blinks_at(2))},
          {cells(place.minutes, place.minutes + 1),
           computed(R"("%02d" % chosen.minute)", blinks_at(0))}};
}

std::vector<PresetPage> alarm_pages(const Layout& layout, TimeStyle style) {
  const Field* const field = time_field(layout, style);
  if (field == nullptr)
    throw InputError(layout.name + " has no field of four digits for the alarm's time");
  const Typeface face = face_of(*field, layout);
  const auto half_day = [&](const std::string& alarm, const std::string& only_if = "") {
    return icon_entry(layout, {}, {"AM"}, computed(only_if + alarm + ".hour < 12")) +
           icon_entry(layout, {}, {"PM"}, computed(only_if + alarm + ".hour >= 12"));
  };
  // The alarm is shown in 12 hours only if an AM or PM icon can tell morning from evening, or if 24
  // hours do not fit the field.
  const bool twelve_hours =
      style.twelve_hours && (!half_day("chosen").empty() || !time_place(face, false));
  const auto colon = [&](const std::string& value) {
    return icon_entry(layout, IconShape::colon, {}, value);
  };
  const Entries ringing = {{"blink", "{when: alarms.wake.ringing or alarms.weekend.ringing}"}};
  const std::string coming = twelve_hours ? R"(soon[0].planned.strftime("%l:%M"))" : "soon[0].at";
  const std::string words_or_time =
      fmt::format(R"(("SKIP" if soon[0].skipped else {}) if soon else "OFF")", coming);
  const std::string shows_time = "soon | count > 0 and not soon[0].skipped";
  return {{{{"when", "step == 0"}, {"for", "off"}},
           Entries{{field->name, flow(time_keys(style) + ringing)}} + colon("on") +
               half_day_icons(layout, style)},
          {{{"when", "step == 0"}, {"name", "alarm"}, {"for", "3"}},
           Entries{{field->name, computed(words_or_time)}} + colon(computed(shows_time)) +
               (twelve_hours ? half_day("soon[0]", shows_time + " and ") : Entries{})},
          {{{"when", "step % 3 == 1"}},
           {{field->name, computed(R"((1 + step // 4) ~ (" On" if chosen.enabled else "OFF"))")}}},
          {{{"when", "step > 0 and step % 3 != 1"}},
           digits_to_set(*field, face, twelve_hours) + colon("on") +
               (twelve_hours ? half_day("chosen") : Entries{})}};
}

}  // namespace

std::string preset_config(const Layout& layout, const AlarmClockPreset& alarm) {
  const auto alarm_on = [&](const std::string& name, const std::string& days) {
    return "  - " +
           flow({{"name", name},
                 {"at", yaml_text(alarm.at)},
                 {"days", days},
                 {"for", "5m"},
                 {"do", "{set: {rang: now}}"}}) +
           "\n";
  };
  Entries always = icon_entry(layout, IconShape::bell, {"clock", "alarm"},
                              computed(R"(snoozed or soon | rejectattr("skipped") | count > 0)",
                                       {{"blink", "{when: snoozed}"}}));
  if (!alarm.backlight.empty())
    always.emplace_back("backlight", computed(R"(10 if between("22:00", "6:00") else 100)"));
  return block(entry_if_given("timezone", alarm.clock.time_zone) +
                   entry_if_given("buzzer", alarm.buzzer) +
                   entry_if_given("backlight", alarm.backlight),
               0) +
         "alarms:\n" + alarm_on("wake", "[mon, tue, wed, thu, fri]") +
         alarm_on("weekend", "[sat, sun]") + std::string(alarm_clock_logic) +
         alarm_buttons(alarm.lines) + (always.empty() ? "" : "show:\n" + block(always, 2)) +
         pages_text(alarm_pages(layout, style_for(layout, alarm.clock)));
}

}  // namespace segbridge
