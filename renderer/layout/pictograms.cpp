#include "renderer/layout/pictograms.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "renderer/graphics/path_data.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr double pictogram_pen = 2.8;

constexpr std::array<Pictogram, 81> pictograms = {{
    {.name = "degree",
     .words = {"degree", "degrees", "deg", "°", "度"},
     .unit = "°",
     .filled = "M0 8a8 8 0 0 1 16 0a8 8 0 0 1-16 0",
     .holes = "M3.6 8a4.4 4.4 0 0 1 8.8 0a4.4 4.4 0 0 1-8.8 0"},
    {.name = "celsius",
     .words = {"celsius", "degc", "degreec", "°c", "℃"},
     .unit = "°C",
     .filled = "M0 5.5a5.5 5.5 0 0 1 11 0a5.5 5.5 0 0 1-11 0M35.66 23.7a13 13 0 1 1 0-17.4l-2.97 "
               "2.68a9 9 0 1 0 0 12.04Z",
     .holes = "M2.6 5.5a2.9 2.9 0 0 1 5.8 0a2.9 2.9 0 0 1-5.8 0"},
    {.name = "fahrenheit",
     .words = {"fahrenheit", "degf", "degreef", "°f", "℉"},
     .unit = "°F",
     .filled = "M0 5.5a5.5 5.5 0 0 1 11 0a5.5 5.5 0 0 1-11 0M15 2h17v4H19v7h10v4H19v11h-4Z",
     .holes = "M2.6 5.5a2.9 2.9 0 0 1 5.8 0a2.9 2.9 0 0 1-5.8 0"},
    {.name = "percent",
     .words = {"percent", "pct", "%"},
     .unit = "%",
     .filled = "M0 7a6 6 0 0 1 12 0a6 6 0 0 1-12 0M16 21a6 6 0 0 1 12 0a6 6 0 0 1-12 0",
     .holes = "M3 7a3 3 0 0 1 6 0a3 3 0 0 1-6 0M19 21a3 3 0 0 1 6 0a3 3 0 0 1-6 0",
     .lines = "M6 26 22 2"},
    {.name = "dot", .words = {"dot"}, .filled = "M0 14a6 6 0 0 1 12 0a6 6 0 0 1-12 0"},
    {.name = "colon",
     .words = {"colon"},
     .filled = "M0 6a4.5 4.5 0 0 1 9 0a4.5 4.5 0 0 1-9 0M0 22a4.5 4.5 0 0 1 9 0a4.5 4.5 0 0 1-9 0"},
    {.name = "minus",
     .words = {"minus", "negative", "neg", "-", "−", "负号"},
     .filled = "M0 9.5h28v9H0Z"},
    {.name = "plus", .words = {"plus", "+"}, .filled = "M0 11h22v6H0ZM8 3h6v22H8Z"},
    {.name = "slash", .lines = "M1.5 26.5l14-25"},
    {.name = "battery",
     .words = {"battery", "batt", "bat", "lowbat", "lowbatt", "lowbattery", "batterylow", "🔋",
               "电池"},
     .filled = "M0 1h44v8h4v10h-4v8H0ZM6 7h32v14H6Z",
     .holes = "M3.2 4.2h37.6v19.6H3.2Z"},
    {.name = "battery_empty",
     .words = {"batteryempty"},
     .filled = "M0 1h44v8h4v10h-4v8H0Z",
     .holes = "M3.2 4.2h37.6v19.6H3.2Z"},
    {.name = "plug",
     .words = {"plug", "power", "mains", "🔌", "插头"},
     .filled = "M2 8h18v6a9 9 0 0 1-7 8v6H9v-6a9 9 0 0 1-7-8Z",
     .lines = "M7 1.5V8M15 1.5V8"},
    {.name = "lightning",
     .words = {"lightning", "bolt", "flash", "charge", "⚡", "闪电"},
     .filled = "M12 0 0 16h7L5 28l13-17h-7l3-11Z"},
    {.name = "standby",
     .words = {"standby", "⏻"},
     .lines = "M14 1.5V14M7.5 6a11.3 11.3 0 1 0 13 0"},
    {.name = "signal",
     .words = {"signal", "rssi", "📶", "信号"},
     .filled = "M0 17.85h8V28H0ZM11 11.9h8V28h-8ZM22 5.95h8V28h-8ZM33 0h8v28h-8Z"},
    {.name = "antenna",
     .words = {"antenna", "ant", "aerial", "天线"},
     .lines = "M11 26.5v-25M11 14 1.5 1.5h19Z"},
    {.name = "wifi",
     .words = {"wifi", "wlan"},
     .filled = "M13 24a3 3 0 0 1 6 0a3 3 0 0 1-6 0",
     .lines = "M2 9a21 21 0 0 1 28 0M6 14a15 15 0 0 1 20 0M10.5 18.5a9 9 0 0 1 11 0"},
    {.name = "bluetooth",
     .words = {"bluetooth", "ble", "蓝牙"},
     .lines = "M2 8l13 12-6.5 6.5v-25L15 8 2 20"},
    {.name = "usb",
     .filled = "M0 14a4 4 0 0 1 8 0a4 4 0 0 1-8 0M22 5a3 3 0 0 1 6 0a3 3 0 0 1-6 0M35 9.5l8 4.5-8 "
               "4.5ZM27 20h6v6h-6Z",
     .lines = "M4 14h32M10 14l7-9h7M15 14l7 9h6"},
    {.name = "card",
     .words = {"sdcard"},
     .filled = "M0 7l7-7h14v28H0Z",
     .holes = "M8 3h2v6H8ZM12 3h2v6h-2ZM16 3h2v6h-2Z"},
    {.name = "up",
     .words = {"up", "uparrow", "arrowup", "↑", "▲"},
     .filled = "M11 2l11 13h-7v11H7V15H0Z"},
    {.name = "down",
     .words = {"down", "downarrow", "arrowdown", "↓", "▼"},
     .filled = "M11 26 0 13h7V2h8v11h7Z"},
    {.name = "left",
     .words = {"leftarrow", "arrowleft", "←", "◀"},
     .filled = "M0 14 13 3v7h11v8H13v7Z"},
    {.name = "right",
     .words = {"rightarrow", "arrowright", "arrow", "→"},
     .filled = "M24 14 11 25v-7H0v-8h11V3Z"},
    {.name = "triangle_up", .words = {"triangleup"}, .filled = "M14 0l14 28H0Z"},
    {.name = "triangle_down", .words = {"triangledown"}, .filled = "M0 0h28L14 28Z"},
    {.name = "triangle_left", .words = {"triangleleft"}, .filled = "M0 14 28 0v28Z"},
    {.name = "triangle_right", .words = {"triangleright"}, .filled = "M0 0l28 14L0 28Z"},
    {.name = "bell",
     .words = {"bell", "alarm", "🔔", "闹钟"},
     .filled = "M10.8 2.2a2.2 2.2 0 0 1 4.4 0a2.2 2.2 0 0 1-4.4 0M9.6 24.6a3.4 3.4 0 0 1 6.8 0a3.4 "
               "3.4 0 0 1-6.8 0M4.8 11a8.2 8.2 0 0 1 16.4 0l.8 6 4 5H0l4-5Z"},
    {.name = "clock",
     .words = {"clock", "timer", "⏰", "⏱", "🕒", "时钟"},
     .lines = "M1.5 14a12.5 12.5 0 0 1 25 0a12.5 12.5 0 0 1-25 0M14 7v7l5 4"},
    {.name = "hourglass",
     .words = {"hourglass", "⌛"},
     .filled = "M4 26l6-7 6 7Z",
     .lines = "M1.5 1.5h17c0 12-17 13-17 25h17c0-12-17-13-17-25"},
    {.name = "warning",
     .words = {"warning", "warningtriangle", "alert", "⚠"},
     .filled = "M15.1 21.3a1.9 1.9 0 0 1 3.8 0a1.9 1.9 0 0 1-3.8 0",
     .lines = "M17 1.4 32.6 26.6H1.4ZM17 10.5v6"},
    {.name = "tick", .words = {"tick", "✓", "✔"}, .lines = "M2 15l7 8L24 5"},
    {.name = "cross", .words = {"✗", "✘"}, .lines = "M2 4l20 20M22 4 2 24"},
    {.name = "lock",
     .words = {"lock", "locked", "padlock", "🔒", "锁"},
     .filled = "M0 12h22v16H0Z",
     .lines = "M5 12V7.5a6 6 0 0 1 12 0V12"},
    {.name = "unlock",
     .words = {"unlock", "unlocked", "🔓"},
     .filled = "M0 12h22v16H0Z",
     .lines = "M17 12V7.5a6 6 0 0 1 12 0V11"},
    {.name = "key",
     .words = {"key", "🔑"},
     .lines = "M1.5 14a5.5 5.5 0 0 1 11 0a5.5 5.5 0 0 1-11 0M13 14h17v6M24 14v5"},
    {.name = "wrench",
     .words = {"wrench", "spanner", "maintenance", "service", "🔧", "扳手"},
     .filled = "M11 8a8 8 0 0 1 10.5-7.6L17 5l1 5 5 1 4.6-4.5A8 8 0 0 1 17 16L6 27a3.5 3.5 0 0 "
               "1-5-5l10.5-10.5Z"},
    {.name = "gear",
     .words = {"gear", "⚙"},
     .filled = "M4 14a10 10 0 0 1 20 0a10 10 0 0 1-20 0M11 0h6v5h-6ZM11 23h6v5h-6ZM0 11h5v6H0ZM23 "
               "11h5v6h-5ZM2 6.2 6.2 2l3.6 3.6-4.2 4.2ZM21.8 2 26 6.2l-3.6 3.6-4.2-4.2ZM26 21.8 "
               "21.8 26l-3.6-3.6 4.2-4.2ZM6.2 26 2 21.8l3.6-3.6 4.2 4.2Z",
     .holes = "M9.5 14a4.5 4.5 0 0 1 9 0a4.5 4.5 0 0 1-9 0"},
    {.name = "sun",
     .words = {"sun", "sunny", "solar", "☀", "太阳"},
     .filled = "M8.5 14a5.5 5.5 0 0 1 11 0a5.5 5.5 0 0 1-11 0",
     .lines = "M23.5 14L26.5 14M20.7 20.7L22.8 22.8M14 23.5L14 26.5M7.3 20.7L5.2 22.8M4.5 14L1.5 "
              "14M7.3 7.3L5.2 5.2M14 4.5L14 1.5M20.7 7.3L22.8 5.2"},
    {.name = "moon",
     .words = {"moon", "night", "🌙", "☾", "月亮"},
     .filled = "M13 1a13 13 0 1 0 13 17A11 11 0 0 1 13 1Z"},
    {.name = "cloud",
     .words = {"cloud", "cloudy", "☁"},
     .filled = "M7 24a7 7 0 0 1 0-14 9.5 9.5 0 0 1 18 1 6.5 6.5 0 0 1 1 13Z"},
    {.name = "rain",
     .words = {"rain", "rainy", "🌧"},
     .filled = "M6 18a5.5 5.5 0 0 1 0-11 8 8 0 0 1 15.5.5A5.3 5.3 0 0 1 22 18Z",
     .lines = "M8 22l-2 4.5M15 22l-2 4.5M22 22l-2 4.5"},
    {.name = "snow",
     .words = {"snow", "snowflake", "frost", "ice", "❄", "雪花"},
     .lines = "M14 14L24.8 20.2M14 14L14 26.5M14 14L3.2 20.3M14 14L3.2 7.8M14 14L14 1.5M14 14L24.8 "
              "7.8M10 3l4 4 4-4M10 25l4-4 4 4M2.5 16l5.4 1.5-1.4 5.5M25.5 12l-5.4-1.5 1.4-5.5M2.5 "
              "12l5.4-1.5L6.5 5M25.5 16l-5.4 1.5 1.4 5.5"},
    {.name = "drop",
     .words = {"drop", "droplet", "water", "💧", "水滴"},
     .filled = "M9 0c3 7 9 12 9 19a9 9 0 0 1-18 0C0 12 6 7 9 0Z"},
    {.name = "thermometer",
     .words = {"thermometer", "🌡", "温度计"},
     .filled = "M0.5 21.5a6.5 6.5 0 0 1 13 0a6.5 6.5 0 0 1-13 0M4 12h6v6H4Z",
     .lines = "M3.5 17V5a3.5 3.5 0 0 1 7 0v12M15 5h3M15 11h3"},
    {.name = "flame",
     .words = {"flame", "fire", "🔥", "火焰"},
     .filled = "M9 0c1 7 11 10 11 18a10 10 0 0 1-20 0c0-4 2-7 4-9 0 3 1 4 2 5 2-4 1-9 3-14Z"},
    {.name = "heat",
     .words = {"♨"},
     .lines = "M4 1.5c-8 10 8 15 0 25M13 1.5c-8 10 8 15 0 25M22 1.5c-8 10 8 15 0 25"},
    {.name = "fan",
     .words = {"fan", "风扇"},
     .filled = "M14 14C4 8 8 0 14 0s6 7 0 14ZM14 14c10-6 15 2 12 7s-9 2-12-7ZM14 14c0 12-9 12-12 "
               "7s3-9 12-7ZM11 14a3 3 0 0 1 6 0a3 3 0 0 1-6 0"},
    {.name = "wind",
     .words = {"wind", "turbine"},
     .lines = "M13 12v14.5M13 12V1.5M13 12 3 17M13 12l10 5M8 26.5h10"},
    {.name = "leaf",
     .words = {"leaf", "🍃"},
     .filled = "M27 1C10 1 2 8 5 22c14 5 23-4 22-21Z",
     .holes = "M7 20c3-5 8-10 14-13-5 4-9 8-12.5 14Z",
     .lines = "M1.5 26.5l4-4.5"},
    {.name = "bulb",
     .words = {"bulb", "lamp", "💡", "灯泡"},
     .filled = "M6 23h8v3l-2 2H8l-2-2Z",
     .lines = "M7 20c0-4-5.5-5-5.5-10a8.5 8.5 0 0 1 17 0c0 5-5.5 6-5.5 10Z"},
    {.name = "house",
     .words = {"house", "home", "🏠"},
     .filled = "M15 1l15 13h-4v13h-8v-9h-6v9H4V14H0Z"},
    {.name = "person",
     .words = {"person", "👤"},
     .filled = "M5.5 6.5a6.5 6.5 0 0 1 13 0a6.5 6.5 0 0 1-13 0M0 28v-3a10 10 0 0 1 10-10h4a10 10 0 "
               "0 1 10 10v3Z"},
    {.name = "hand",
     .words = {"✋"},
     .filled = "M7.6 14h17.8v6a8 8 0 0 1-8 8h-3c-5 0-7-3-14-12l2.5-2 4.7 4Z",
     .lines = "M9 15V4M14 15V1.5M19 15V3M24 15V7"},
    {.name = "heart",
     .words = {"heart", "♥", "❤"},
     .filled = "M15 27C7 20 0 15 0 9a7.5 7.5 0 0 1 15-1 7.5 7.5 0 0 1 15 1c0 6-7 11-15 18Z"},
    {.name = "smile",
     .words = {"smile", "smiley", "happy", "☺", "笑脸"},
     .filled = "M7.6 11a1.9 1.9 0 0 1 3.8 0a1.9 1.9 0 0 1-3.8 0M16.6 11a1.9 1.9 0 0 1 3.8 0a1.9 "
               "1.9 0 0 1-3.8 0",
     .lines = "M1.5 14a12.5 12.5 0 0 1 25 0a12.5 12.5 0 0 1-25 0M8.5 17.5a7 7 0 0 0 11 0"},
    {.name = "frown",
     .words = {"frown", "sad", "☹"},
     .filled = "M7.6 11a1.9 1.9 0 0 1 3.8 0a1.9 1.9 0 0 1-3.8 0M16.6 11a1.9 1.9 0 0 1 3.8 0a1.9 "
               "1.9 0 0 1-3.8 0",
     .lines = "M1.5 14a12.5 12.5 0 0 1 25 0a12.5 12.5 0 0 1-25 0M9 20a6.5 6.5 0 0 1 10 0"},
    {.name = "star",
     .words = {"★"},
     .filled = "M14.5 0l3.6 10.2 10.9.3-8.6 6.7 3.1 10.4-9-6.1-9 6.1 3.1-10.4L0 10.5l10.9-.3Z"},
    {.name = "envelope",
     .words = {"envelope", "mail", "✉"},
     .lines = "M1.5 5h28v19h-28ZM1.5 5l14 11 14-11"},
    {.name = "camera",
     .words = {"camera", "📷"},
     .filled = "M0 6h8l3-4h10l3 4h8v20H0ZM11.5 15.5a4.5 4.5 0 0 1 9 0a4.5 4.5 0 0 1-9 0",
     .holes = "M9 15.5a7 7 0 0 1 14 0a7 7 0 0 1-14 0"},
    {.name = "speaker",
     .words = {"speaker", "sound", "buzzer", "beep", "🔊", "喇叭"},
     .filled = "M0 9h6l8-7v24l-8-7H0Z",
     .lines = "M18 10a6 6 0 0 1 0 8M22 5a13 13 0 0 1 0 18"},
    {.name = "mute",
     .words = {"mute", "🔇", "静音"},
     .filled = "M0 9h6l8-7v24l-8-7H0Z",
     .lines = "M19 10l8 8M27 10l-8 8"},
    {.name = "note",
     .words = {"♪", "♫"},
     .filled = "M0 23.5a4.5 4.5 0 0 1 9 0a4.5 4.5 0 0 1-9 0M15 20.5a4.5 4.5 0 0 1 9 0a4.5 4.5 0 0 "
               "1-9 0M6.2 3 24 0v6L6.2 9Z",
     .lines = "M7.6 23V6M22.6 20V3"},
    {.name = "play", .words = {"play", "▶", "►"}, .filled = "M0 3l20 11L0 25Z"},
    {.name = "pause", .words = {"pause", "⏸"}, .filled = "M0 3h6v22H0ZM11 3h6v22h-6Z"},
    {.name = "stop", .words = {"⏹"}, .filled = "M0 4h20v20H0Z"},
    {.name = "previous", .words = {"⏮"}, .filled = "M0 4h4v20H0ZM4 14 22 4v20Z"},
    {.name = "next", .words = {"⏭"}, .filled = "M0 4l18 10L0 24ZM18 4h4v20h-4Z"},
    {.name = "repeat",
     .words = {"🔁"},
     .filled = "M21 1l8 6-8 6ZM8 15v12l-8-6Z",
     .lines = "M2 14v-2a5 5 0 0 1 5-5h14M27 14v2a5 5 0 0 1-5 5H8"},
    {.name = "ac", .words = {"∿"}, .lines = "M1.5 14c5-12 9-9 13 0s8 12 13 0"},
    {.name = "dc", .words = {"⎓"}, .lines = "M1.5 10h27M1.5 18h5M12.5 18h5M23.5 18h5"},
    {.name = "diode",
     .words = {"diode"},
     .filled = "M8 4l15 10L8 24Z",
     .lines = "M1.5 14h30M23.5 5v18"},
    {.name = "continuity",
     .words = {"continuity"},
     .filled = "M0 14a3 3 0 0 1 6 0a3 3 0 0 1-6 0",
     .lines = "M9 9a8 8 0 0 1 0 10M14 5.5a14 14 0 0 1 0 17M19 2a20 20 0 0 1 0 24"},
    {.name = "square_wave", .words = {"squarewave"}, .lines = "M1.5 23h7V5h11v18h11V5h6"},
    {.name = "delta", .words = {"∆"}, .lines = "M14 3l12.5 22h-25Z"},
    {.name = "box", .filled = "M0 0h28v28H0Z"},
    {.name = "frame", .filled = "M0 0h56v28H0Z", .holes = "M1.5 1.5h53v25h-53Z"},
    {.name = "line", .filled = "M0 12.5h56v3H0Z"},
    {.name = "disc", .filled = "M0 14a14 14 0 0 1 28 0a14 14 0 0 1-28 0"},
    {.name = "ring",
     .filled = "M0 14a14 14 0 0 1 28 0a14 14 0 0 1-28 0",
     .holes = "M2.8 14a11.2 11.2 0 0 1 22.4 0a11.2 11.2 0 0 1-22.4 0"},
}};

}  // namespace

Shape Pictogram::shape() const {
  const auto solid = [](std::string_view data) {
    Shape parts;
    if (data.empty()) return parts;
    const Shape as_written = parse_path_data(data);
    for (const Shape::Polygon& polygon : as_written.polygons()) parts.polygon(polygon);
    return parts;
  };
  return stroke_path_data(lines, pictogram_pen).add(solid(filled)).add(solid(holes).reversed());
}

std::span<const Pictogram> all_pictograms() { return pictograms; }

const Pictogram* pictogram_named(std::string_view name) {
  const auto* const found = std::ranges::find(pictograms, name, &Pictogram::name);
  return found == pictograms.end() ? nullptr : found;
}

const Pictogram& pictogram_called(std::string_view word) {
  std::string name = lower_case(trim(word));
  std::ranges::replace(name, '-', '_');
  if (const Pictogram* const named = pictogram_named(name)) return *named;
  if (const Pictogram* const chosen = pictogram_for_word(lower_case(trim(word)))) return *chosen;
  return row_named("icon", word, pictograms);
}

const Pictogram* pictogram_for_word(std::string_view word) {
  static const auto by_word = [] {
    std::map<std::string_view, const Pictogram*> all;
    for (const Pictogram& pictogram : pictograms) {
      for (const std::string_view own : pictogram.words) all.emplace(own, &pictogram);
    }
    all.erase("");
    return all;
  }();
  const auto found = by_word.find(word);
  return found == by_word.end() ? nullptr : found->second;
}

}  // namespace segbridge
