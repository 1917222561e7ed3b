#include "tools/commands/setup/job.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>

#include "bridge/chip/chip_spec.hpp"
#include "bridge/daemon/config.hpp"
#include "bridge/daemon/read_home_assistant.hpp"
#include "bridge/port/backlight.hpp"
#include "bridge/source/sensor_list.hpp"
#include "renderer/file/yaml.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/text/text.hpp"
#include "renderer/text/unicode.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/presets/presets.hpp"
#include "tools/commands/setup/entities_job.hpp"

namespace segbridge {
namespace {

ClockPreset clock_of(const Arguments& arguments) {
  ClockPreset clock;
  clock.hours_are_given = arguments.has("--hours");
  clock.style.twelve_hours = arguments.text("--hours") == "12";
  clock.time_zone = arguments.text("--timezone");
  return clock;
}

std::string clock_keys(const Arguments& arguments, const Layout& layout) {
  return preset_config(layout, clock_of(arguments));
}

Job alarm_clock_job(const Interview& interview, const Layout& layout) {
  AlarmClockPreset preset{clock_of(interview.arguments())};
  interview.settle({.flag = "--alarm", .text = "When shall it ring?", .usual = preset.at},
                   [&](const std::string& at) {
                     parse_time_of_day(at);
                     preset.at = at;
                   });
  interview.settle(
      {.flag = "--buttons",
       .text = "Which lines have its left, middle and right buttons?",
       .hint = "Each button joins its line to ground. On a Pi, GPIO17 is pin 11, GPIO22 "
               "pin 15, and GPIO27 pin 13. Two buttons do too. Or type none.",
       .usual = "GPIO17 GPIO22 GPIO27"},
      [&](const std::string& answer) {
        const std::vector<std::string_view> lines =
            split(answer == "none" ? std::string_view() : answer,
                  answer.find(' ') == std::string::npos ? "," : " ");
        if (answer != "none" && lines.size() != 2 && lines.size() != 3)
          throw InputError("give three or two lines, as GPIO17 GPIO22 GPIO27, or none");
        for (const std::string_view line : lines) parse_line_spec(line, "button");
        preset.lines.assign(lines.begin(), lines.end());
      });
  interview.arguments().parsed("--backlight", Backlight::check);
  preset.backlight = interview.arguments().text("--backlight");
  const bool has_tone = chip_for(layout).has(feature::beep);
  interview.settle({.flag = "--buzzer",
                    .text = has_tone ? "Which line has its buzzer, or is that on the chip?"
                                     : "Which line has its buzzer?",
                    .usual = has_tone ? "chip" : "GPIO13"},
                   [&](const std::string& line) {
                     if (line == "chip")
                       return chip_for(layout).require(feature::beep, "sound an alarm");
                     parse_line_spec(line, "buzzer");
                     preset.buzzer = line;
                   });
  return {
      .keys =
          "# An alarm clock. 'segbridge alarm wake 7:10' sets it too, and so does the web page.\n" +
          preset_config(layout, preset),
      .advice =
          "Its left button sets the alarms. Both ring at " + preset.at + " until you change them."};
}

Job clock_job(const Interview& interview, const Layout& layout) {
  return {.keys =
              "# A clock. For a blinking colon, the date or an alarm, see what\n"
              "# 'segbridge clock --blink --date --alarm 6:45 --print-config' prints.\n" +
              clock_keys(interview.arguments(), layout),
          .advice = interview.arguments().has("--timezone")
                        ? ""
                        : "If the hour is wrong: sudo dpkg-reconfigure tzdata"};
}

std::string reading_of(const Sensor& sensor) {
  try {
    return read_sensor(sensor.file) + " °C";
  } catch (const std::exception&) {
    return "no reading just now";
  }
}

std::string choose_thermometer(const Interview& interview) {
  Query question{.flag = "--sensor", .text = "Which sensor?"};
  if (!interview.arguments().has("--sensor")) {
    const std::optional<Sensor> best = best_sensor(Quantity::temperature);
    if (!best) throw InputError(explain_no_sensor(Quantity::temperature));
    question.usual = best->name;
    int outside = 0;
    for (const Sensor& sensor : list_sensors()) {
      if (sensor.quantity != Quantity::temperature) continue;
      outside += sensor.is_outside ? 1 : 0;
      question.choices.push_back(
          {sensor.name, reading_of(sensor) + (sensor.is_outside ? "" : ", inside the computer")});
    }
    if (outside == 1 && best->is_outside) {
      print_lines({printable(fmt::format("The sensor is {}: {}.", best->name, reading_of(*best)))});
      return best->name;
    }
  }
  std::string chosen;
  interview.settle(question, [&](const std::string& sensor) {
    find_sensor(sensor, Quantity::temperature);
    chosen = is_sensor_file(sensor, Quantity::temperature)
                 ? std::filesystem::absolute(sensor).string()
                 : sensor;
  });
  return chosen;
}

Job thermometer_job(const Interview& interview, const Layout& layout) {
  ThermometerPreset preset;
  preset.sensor = choose_thermometer(interview);
  preset.humidity = hygrometer_beside(preset.sensor);
  preset.fahrenheit = interview.arguments().has("--fahrenheit");
  return {.keys =
              "# A thermometer. 'segbridge thermometer --list' names the sensors, and 'offset'\n"
              "# corrects one that reads too high or too low.\n" +
              preset_config(layout, preset)};
}

Job dashboard_job(const Interview& /*interview*/, const Layout& layout) {
  const auto field = std::ranges::max_element(layout.fields, {},
                                              [](const Field& each) { return each.cells.size(); });
  if (field == layout.fields.end()) throw InputError(layout.name + " has no field for a figure");
  std::string keys =
      "# This computer's figures in turn. A page may also show a 'file' or a 'command'.\npages:\n";
  const auto add_page = [&](int seconds, std::string_view source) {
    keys += fmt::format("  - for: {}\n    show:\n      {}: {}\n", seconds, yaml_text(field->name),
                        source);
  };
  add_page(3, R"({system: cpu, decimals: 0, prefix: CPU, unit: "%"})");
  // A 7-segment cell cannot show an M.
  add_page(3, fmt::format(R"({{system: memory, decimals: 0, prefix: {}, unit: "%"}})",
                          field->kind == Kind::seven ? "USE" : "MEM"));
  add_page(8, "{system: ip}");
  return {.keys = keys};
}

/// Turns a broker's address into keys for `mqtt`. The address is `host`, `host:port` or
/// `[address]:port`, and may start with `mqtt://` or `mqtts://`.
std::string broker_keys(std::string_view broker) {
  std::string tail;
  if (const std::size_t end = broker.find("://"); end != std::string_view::npos) {
    if (choose("scheme", broker.substr(0, end), {"mqtt", "mqtts"}) == 1) tail = "  tls: true\n";
    broker.remove_prefix(end + 3);
  }
  if (broker.ends_with('/')) broker.remove_suffix(1);
  const std::size_t colon = broker.rfind(':');
  if (colon != std::string_view::npos && (colon == broker.find(':') || broker[colon - 1] == ']')) {
    const auto port = parse_integer(broker.substr(colon + 1));
    if (!port || *port < 1 || *port > 65535)
      throw InputError(quote(broker.substr(colon + 1)) + " is not a port, such as 1883");
    tail = fmt::format("  port: {}\n{}", *port, tail);
    broker = broker.substr(0, colon);
  }
  if (broker.starts_with('[') && broker.ends_with(']'))
    broker = broker.substr(1, broker.size() - 2);
  if (broker.empty() || broker.find_first_of(" /@") != std::string_view::npos)
    throw InputError("give the broker's name or address, as in 192.168.1.5 or broker.local:1883");
  return "  host: " + yaml_text(std::string(broker)) + "\n" + tail;
}

/// Asks for the broker's login, and adds the `mqtt` section to the job. `host` holds the keys for
/// the broker's address.
Job with_broker(Job job, const Interview& interview, const std::string& host) {
  job.advice =
      "It appears in Home Assistant 2024.12 or later, under MQTT. If not, "
      "see: journalctl -u segbridge";
  job.keys += "\n# Home Assistant finds the display through its MQTT broker.\nmqtt:\n" + host;
  std::string user;
  interview.settle({.flag = "--username",
                    .text = "Its user name?",
                    .hint = "Home Assistant's own broker needs the login of one of its users. For "
                            "a broker that needs none, press Enter.",
                    .usual = ""},
                   [&](const std::string& name) { user = name; });
  const auto password = interview.arguments().parsed("--password-file", read_secret);
  if (user.empty() && password) throw InputError("--password-file needs --username");
  if (user.empty()) {
    warn(
        "without a login, Home Assistant's own broker will refuse the display; --username gives "
        "one");
    return job;
  }
  job.keys += "  username: " + yaml_text(user) + "\n";
  job.password = password ? *password : interview.secret("--password-file", "Its password?");
  return job;
}

/// Makes the job for Home Assistant. With a web address it shows entities, and with a broker it
/// takes values over MQTT. The flags may give both.
Job home_assistant_job(const Interview& interview, const Layout& layout) {
  const Arguments& arguments = interview.arguments();
  std::string url, host;
  const auto take_url = [&](const std::string& given) {
    home_assistant_socket(given);
    url = given;
  };
  const bool wants_entities = arguments.has("--url") || arguments.has("--token-file") ||
                              arguments.has("--entity") || arguments.has("--ca-file");
  if (wants_entities)
    interview.settle({.flag = "--url",
                      .text = "What is Home Assistant's address?",
                      .usual = "http://homeassistant.local:8123"},
                     take_url);
  if (!wants_entities || arguments.has("--broker"))
    interview.settle(
        {.flag = "--broker",
         .text = "Which MQTT broker?",
         .hint = "To show Home Assistant's entities instead, type its web address, such as "
                 "http://homeassistant.local:8123.",
         .usual = "homeassistant.local"},
        [&](const std::string& answer) {
          const bool is_url = is_among(answer.substr(0, answer.find("://")), {"http", "https"});
          if (is_url && !arguments.has("--broker")) return take_url(answer);
          host = broker_keys(answer);
        });
  Job job;
  if (!url.empty()) {
    job = entities_job(interview, layout, url);
  } else {
    try {
      job.keys =
          "# The time shows until Home Assistant sets a value.\n" + clock_keys(arguments, layout);
    } catch (const InputError&) {
      job.keys = "# The glass is blank until Home Assistant sets a value.\n";
    }
  }
  return host.empty() ? job : with_broker(job, interview, host);
}

}  // namespace

Job choose_job(const Interview& interview, const Layout& layout) {
  const Query question{
      .flag = "--job",
      .text = "Which job?",
      .choices = {{"clock", "The time"},
                  {"thermometer", "A sensor's temperature, and its humidity"},
                  {"dashboard", "This computer's load, memory and address"},
                  {"home-assistant", "Home Assistant's entities, or what it sends over MQTT"},
                  {"alarm-clock", "The time, and two alarms that its buttons set"}},
      .usual = "clock"};
  const std::array makers = {clock_job, thermometer_job, dashboard_job, home_assistant_job,
                             alarm_clock_job};
  const std::vector<std::string> names = texts_of(question.choices, &Offer::value);

  Job job;
  interview.settle(question, [&](std::string name) {
    std::ranges::replace(name, ' ', '-');
    job = makers.at(choose("job", name, names))(interview, layout);
    read_config(Yaml::parse("format: 1\n" + job.keys, "the configuration"),
                {.layout = layout, .is_elsewhere = !job.files.empty()});
  });
  return job;
}

}  // namespace segbridge
