#include "bridge/source/sensor_list.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "bridge/os/devices.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

namespace fs = std::filesystem;

/// Lists the folder with shorter names first, so that `hwmon2` precedes `hwmon10`.
std::vector<fs::path> sorted_entries(const fs::path& folder) {
  std::vector<std::string> entries = paths_in(folder);
  std::ranges::stable_sort(entries, {}, std::ranges::size);
  return {entries.begin(), entries.end()};
}

/// Lists a device's sensors. The first channel of each quantity takes the device's name, and the
/// others add their label to it.
std::vector<Sensor> sensors_in(const fs::path& device, const std::string& name) {
  std::vector<Sensor> sensors;
  for (const fs::path& file : sorted_entries(device)) {
    const auto quantity = quantity_of(file);
    const std::string own = file.filename().string();
    const std::string channel = own.substr(0, own.rfind('_'));
    const bool twin = own == "temperature"
                          ? fs::exists(device / "w1_slave")
                          : own.ends_with("_raw") && fs::exists(device / (channel + "_input"));
    if (!quantity || twin) continue;
    const std::string label = read_attribute(device / (channel + "_label"));
    const bool first = std::ranges::count(sensors, *quantity, &Sensor::quantity) == 0;
    sensors.push_back(
        {first ? name : name + ":" + (label.empty() ? channel : label), *quantity, file});
  }
  return sensors;
}

std::string noun_for(Quantity quantity) {
  return quantity == Quantity::humidity ? "humidity sensor" : "temperature sensor";
}

/// Returns the sensors of that quantity, and throws InputError if there are none. `folder` is where
/// they were looked for, or empty for the whole machine.
std::vector<Sensor> only(Quantity quantity, std::vector<Sensor> sensors,
                         const std::string& folder) {
  std::erase_if(sensors, [&](const Sensor& found) { return found.quantity != quantity; });
  if (!sensors.empty()) return sensors;
  throw InputError(folder.empty() ? explain_no_sensor(quantity)
                                  : quote(folder) + " holds no " + noun_for(quantity));
}

bool starts_with_any(const std::string& name, std::span<const std::string_view> starts) {
  const std::string lower = lower_case(name);
  return std::ranges::any_of(starts,
                             [&](std::string_view start) { return lower.starts_with(start); });
}

/// The chips that people wire up as thermometers, among all that hwmon and the thermal zones have.
constexpr auto wired_up = std::to_array<std::string_view>(
    {"lm73",    "lm75",  "lm76",  "lm77",   "lm92",   "tmp1",    "tmp2",    "tmp75",   "jc42",
     "mcp98",   "tcn75", "tc74",  "ds75",   "ds1621", "ds1624",  "ds1631",  "ds1721",  "ds1775",
     "ds620",   "adt73", "adt74", "adt75",  "at30ts", "max3172", "max3173", "max6625", "max6626",
     "pct2075", "se97",  "se98",  "stds75", "stlm75", "stts",    "sts3",    "as6200",  "p3t1"});
/// Names that start like those, but are fan controllers or thermometers for a processor.
constexpr auto on_the_board =
    std::to_array<std::string_view>({"adt746", "adt747", "adt748", "adt749"});
/// IIO devices that measure their own die: motion sensors, and the converters in a processor or
/// its power supply.
constexpr auto self_measuring = std::to_array<std::string_view>(
    {"mpu", "icm", "lsm", "bmi", "bma", "bmg", "bmc", "bno", "adxl", "l3g", "lis", "itg", "axp",
     "xadc", "xilinx-ams", "ams", "sun4i", "meson", "twl"});

/// Whether this is a 1-Wire device that is not a thermometer, as those have a `w1_slave` too. A
/// device's name starts with its family.
bool is_other_one_wire_device(const std::string& name) {
  constexpr auto thermometers =
      std::to_array<std::string_view>({"10-", "22-", "26-", "28-", "3b-", "42-"});
  return name.size() > 3 && name[2] == '-' && !starts_with_any(name, thermometers);
}

enum class Rank { room, maybe_room, inside };

Rank rank_of(const std::string& folder, const std::string& name, const std::vector<Sensor>& found) {
  if (folder == "bus/w1/devices" ||
      std::ranges::count(found, Quantity::humidity, &Sensor::quantity) > 0)
    return Rank::room;
  if (folder == "bus/iio/devices") {
    const bool own_die =
        starts_with_any(name, self_measuring) || name.find("adc") != std::string::npos;
    return own_die ? Rank::inside : Rank::maybe_room;
  }
  return starts_with_any(name, wired_up) && !starts_with_any(name, on_the_board) ? Rank::maybe_room
                                                                                 : Rank::inside;
}

}  // namespace

std::vector<Sensor> list_sensors() {
  const char* const given = std::getenv("SEGBRIDGE_SYSFS");
  const fs::path root = given == nullptr ? "/sys" : given;
  std::map<Rank, std::vector<Sensor>> ranked;
  std::map<std::string, int> uses;
  for (const std::string folder :
       {"bus/w1/devices", "bus/iio/devices", "class/thermal", "class/hwmon"}) {
    for (const fs::path& device : sorted_entries(root / folder)) {
      std::string name = read_attribute(device / (folder == "class/thermal" ? "type" : "name"));
      if (name.empty()) name = device.filename().string();
      // This hwmon device repeats a 1-Wire sensor, without its checks.
      if (name == "w1_slave_temp") continue;
      if (folder == "bus/w1/devices" && is_other_one_wire_device(name)) continue;
      if (const int use = ++uses[name]; use > 1) name += "#" + std::to_string(use);
      const std::vector<Sensor> found = sensors_in(device, name);
      const Rank rank = rank_of(folder, name, found);
      for (Sensor sensor : found) {
        sensor.is_outside = rank != Rank::inside;
        ranked[rank].push_back(std::move(sensor));
      }
    }
  }
  std::vector<Sensor> sensors;
  for (const auto& [rank, some] : ranked) sensors.insert(sensors.end(), some.begin(), some.end());
  return sensors;
}

bool is_sensor_file(const std::string& sensor, Quantity quantity) {
  if (sensor.find('/') == std::string::npos && !quantity_of(sensor)) return false;
  if (quantity_of(sensor) == quantity || fs::is_directory(sensor)) return true;
  throw InputError(
      quote(fs::path(sensor).filename().string()) +
      " is not a sensor's file; its name gives its format, as " +
      (quantity == Quantity::humidity
           ? "humidity1_input, in_humidityrelative_input or in_humidityrelative_raw"
           : "temp1_input, temp, w1_slave, temperature, in_temp_input or in_temp_raw"));
}

std::optional<Sensor> best_sensor(Quantity quantity) {
  const std::vector<Sensor> sensors = list_sensors();
  const auto first = std::ranges::find(sensors, quantity, &Sensor::quantity);
  return first == sensors.end() ? std::nullopt : std::optional(*first);
}

std::string explain_choice(const Sensor& sensor) {
  return "the " + noun_for(sensor.quantity) + " is " + quote(sensor.name) +
         (sensor.is_outside ? ""
                            : ", which measures only the processor (CPU) or another part of this "
                              "machine; a room sensor takes over when one appears");
}

std::string explain_no_sensor(Quantity quantity) {
  return "this machine has no " + noun_for(quantity) +
         "; on a Raspberry Pi, a line such as dtoverlay=w1-gpio or dtoverlay=dht11 in config.txt "
         "adds one";
}

fs::path find_sensor(const std::string& sensor, Quantity quantity) {
  const bool path = is_sensor_file(sensor, quantity);
  if (path && !fs::is_directory(sensor)) return sensor;
  const std::vector<Sensor> sensors =
      only(quantity, path ? sensors_in(sensor, "") : list_sensors(), path ? sensor : "");
  return (path ? sensors.front() : row_named("sensor", sensor, sensors)).file;
}

std::optional<std::string> hygrometer_beside(const std::string& thermometer) {
  try {
    const fs::path device =
        fs::absolute(find_sensor(thermometer, Quantity::temperature)).parent_path();
    const fs::path file = find_sensor(device.string(), Quantity::humidity);
    if (is_sensor_file(thermometer, Quantity::temperature)) return file.string();
    return thermometer.substr(0, thermometer.find(':'));
  } catch (const InputError&) {
    constexpr auto hygrometers = std::to_array<std::string_view>(
        {"sht", "aht", "am23", "bme", "dht", "hdc", "hih", "hts", "htu", "si70"});
    if (starts_with_any(thermometer, hygrometers))
      return thermometer.substr(0, thermometer.find(':'));
    return std::nullopt;
  }
}

}  // namespace segbridge
