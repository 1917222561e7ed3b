#include "bridge/source/sensor_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bridge/source/polled_file.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

namespace fs = std::filesystem;

std::string read_small(const fs::path& path) {
  return std::string(trim(read_polled_file(path, 4096)));
}

[[noreturn]] void fail(const fs::path& file, std::string_view cause) {
  throw InputError({file.string()}, cause);
}

double parse_reading(const fs::path& file, std::string_view text) {
  if (text.empty()) fail(file, "the reading is empty, as after a CRC failure");
  const auto number = parse_real(trim(text));
  if (!number) fail(file, quote(text) + " is not a reading");
  return *number;
}

std::string without_digits(std::string name) {
  std::erase_if(name, is_digit);
  return name;
}

/// Reads a `w1_slave` file. It has two lines, each starting with the scratchpad's bytes:
/// "... : crc=57 YES" and "... t=23125".
double read_scratchpad(const fs::path& file) {
  const std::string text = read_small(file);
  const std::vector<std::string_view> lines = split(text, "\n");
  if (lines.size() != 2 || !lines[0].ends_with("YES"))
    fail(file, "the CRC check failed; check the wires and the pull-up");
  const std::vector<std::string_view> bytes = split(lines[0], " ");
  const std::size_t at = lines[1].find("t=");
  if (bytes.size() < 9 || at == std::string_view::npos)
    fail(file, "this is not a 1-Wire thermometer's reading");
  // A data line that is stuck low reads as nine zero bytes, which pass the CRC check.
  if (std::count(bytes.begin(), bytes.begin() + 9, "00") == 9)
    fail(file, "the data line is stuck low");
  const double value = parse_reading(file, lines[1].substr(at + 2));
  if (value == 85000 && lower_case(bytes[6]) == "0c")
    fail(file, "85 °C is the power-on value; check the sensor's supply");
  return value;
}

double read_one_wire(const fs::path& file) {
  double value =
      file.filename() == "w1_slave" ? read_scratchpad(file) : parse_reading(file, read_small(file));
  if (value == 85000 && file.filename() != "w1_slave") {
    // Only the scratchpad tells a real 85 °C from the power-on value.
    const fs::path scratchpad = file.parent_path() / "w1_slave";
    if (!fs::exists(scratchpad))
      fail(file, "85 °C is the power-on value; check the sensor's supply");
    value = read_scratchpad(scratchpad);
  }
  if (value == -127000 || value == 127937)
    fail(file, "the sensor reports that its conversion failed");
  return value;
}

/// Reads an IIO channel's own attribute, or else the one that all channels of its kind share.
double iio_attribute(const fs::path& file, const std::string& ending, double otherwise) {
  const std::string name = file.filename().string();
  const std::string channel = name.substr(0, name.size() - 3);
  for (const std::string& stem : {channel, without_digits(channel),
                                  name.substr(0, name.find_first_of("_0123456789", 3)) + "_"}) {
    const fs::path attribute = file.parent_path() / (stem + ending);
    if (fs::exists(attribute)) return parse_reading(attribute, read_small(attribute));
  }
  return otherwise;
}

/// Whether the driver gives degrees or per cent. Most give thousandths, as the kernel's rule says.
/// A later kernel may fix one of the exceptions, so the scale or the value must point to whole
/// units too.
bool gives_whole_units(const fs::path& file, double value, std::optional<double> scale) {
  const std::string driver = read_attribute(file.parent_path() / "name");
  const bool fine_scale = scale && std::abs(*scale) < 0.1;
  // Not every hygrometer's driver gives its name, so the value decides. Read as thousandths, 120
  // would be about 0.1 %, which no room has.
  if (quantity_of(file) == Quantity::humidity)
    return value <= 120 && (fine_scale || driver.starts_with("bme68"));
  return fine_scale && find_choice(driver, {"hts221", "mpl3115", "hp206c", "hdc3020"});
}

/// Returns the sensor's value in °C or per cent.
double read_value(const fs::path& file) {
  const std::string name = file.filename().string();
  std::error_code error;
  const std::string device = fs::weakly_canonical(file, error).parent_path().filename().string();
  // The DS2438, of 1-Wire family 26, gives its raw register, which counts 256ths of a degree.
  if (name == "temperature" && device.starts_with("26-"))
    return parse_reading(file, read_small(file)) / 256;
  if (name == "w1_slave" || name == "temperature" ||
      read_attribute(file.parent_path() / "name") == "w1_slave_temp")
    return read_one_wire(file) / 1000;

  double value = parse_reading(file, read_small(file));
  std::optional<double> scale;
  if (name.ends_with("_raw")) {
    scale = iio_attribute(file, "scale", 1);
    value = (value + iio_attribute(file, "offset", 0)) * *scale;
  } else if (read_attribute(file.parent_path() / (name.substr(0, name.find('_')) + "_fault")) ==
             "1") {
    fail(file, "the driver reports a fault");
  }
  return gives_whole_units(file, value, scale) ? value : value / 1000;
}

}  // namespace

std::optional<Quantity> quantity_of(const fs::path& file) {
  const std::string name = without_digits(file.filename().string());
  const bool iio = name.ends_with("_input") || name.ends_with("_raw");
  if (name == "humidity_input" || (iio && name.starts_with("in_humidityrelative_")))
    return Quantity::humidity;
  if (name == "temp_input" || name == "temp" || name == "w_slave" || name == "temperature" ||
      (iio && name.starts_with("in_temp_")))
    return Quantity::temperature;
  return std::nullopt;
}

std::string read_sensor(const fs::path& file) {
  const double value = read_value(file);
  const bool humidity = quantity_of(file) == Quantity::humidity;
  if (humidity ? value < -10 || value > 120 : value < -273.15 || value > 2000)
    fail(file, fmt::format("{} is no possible reading", value));
  // Humidity sensors overshoot a little at both ends, and their datasheets say to crop that.
  return fmt::format("{:.12g}", humidity ? std::clamp(value, 0.0, 100.0) : value);
}

std::string read_attribute(const fs::path& file) {
  try {
    return read_small(file);
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace segbridge
