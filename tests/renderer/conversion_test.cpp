// Units as services spell them, against the definitions of those units.
#include "renderer/reading/conversion.hpp"

#include <doctest/doctest.h>

#include <array>
#include <string>
#include <vector>

using namespace segbridge;

TEST_CASE("a unit converts by its prefix, its size and its parts") {
  struct Row {
    std::string from, to;
    double factor;
  };
  const std::vector<Row> rows = {{"Eur/MWh", "Eur/kWh", 0.001},
                                 {"EUR/MWh", "€/kWh", 0.001},
                                 {"Eur/MWh", "ct/kWh", 0.1},
                                 {"c/kWh", "$/kWh", 0.01},
                                 {"p/kWh", "GBP/MWh", 10},
                                 {"SEK/MWh", "öre/kWh", 0.1},
                                 {"PLN/MWh", "PLN/kWh", 0.001},
                                 {"mp/h", "km/h", 1.609344},
                                 {"kts", "km/h", 1.852},
                                 {"km/hr", "m/s", 1 / 3.6},
                                 {"ft/s", "m/sec", 0.3048},
                                 {"miles per hour", "mph", 1},
                                 {"in/h", "mm/h", 25.4},
                                 {"mm/d", "mm/h", 1 / 24.0},
                                 {"inches", "cm", 2.54},
                                 {"Mbit/s", "MB/s", 0.125},
                                 {"Mbit/s", "kbit/s", 1000},
                                 {"Mbps", "Mbits/sec", 1},
                                 {"mbps", "kbps", 1000},
                                 {"Mb/s", "MBps", 0.125},
                                 {"KiB/s", "bit/s", 8192},
                                 {"m³/h", "L/min", 1000 / 60.},
                                 {"gpm", "l/min", 3.785411784},
                                 {"ug/m3", "mg/m³", 0.001},
                                 {"μg/m³", "µg/m³", 1},
                                 {"mg/dL", "g/L", 0.01},
                                 {"mS/cm", "µS/cm", 1000},
                                 {"kW/m²", "W/m2", 1000},
                                 {"°F/h", "K/h", 5 / 9.0},
                                 {"MJ", "kWh", 1 / 3.6},
                                 {"kOhm", "Ω", 1000},
                                 {"VAr", "kvar", 0.001},
                                 {"KWH", "Wh", 1000},
                                 {"µs", "min", 1 / 6e7},
                                 {"µF", "nF", 1000},
                                 {"kcps", "cps", 1000},
                                 {"atm", "hPa", 1013.25}};
  for (const Row& row : rows) {
    INFO(row.from, " to ", row.to);
    const auto conversion = conversion_between(row.from, row.to);
    REQUIRE(conversion);
    CHECK(conversion->factor / row.factor == doctest::Approx(1).epsilon(1e-12));
    CHECK(conversion->offset == 0);
  }
}

TEST_CASE("units of different kinds, different currencies and unusual prefixes do not convert") {
  const std::vector<std::array<std::string, 2>> rows = {{"USD/kWh", "Eur/kWh"},
                                                        {"SEK", "NOK"},
                                                        {"p/kWh", "ct/kWh"},
                                                        {"km/h", "km"},
                                                        {"mm", "mm/h"},
                                                        {"Mbps", "MB"},
                                                        {"kN", "kn"},
                                                        {"ppb", "µg/m³"},
                                                        {"VA", "W"},
                                                        {"Bft", "m/s"},
                                                        {"pm", "m"},
                                                        {"pm", "am"},
                                                        {"Pm", "m"},
                                                        {"dam", "m"},
                                                        {"hW", "W"}};
  for (const auto& row : rows) {
    INFO(row[0], " to ", row[1]);
    CHECK(!conversion_between(row[0], row[1]));
  }
}

TEST_CASE("a unit with a stroke is known only if both of its sides are") {
  for (const char* unit : {"km/h", "m/s", "Eur/kWh", "ct/kWh", "Mbit/s", "L/min", "µg/m³", "mp/h"})
    CHECK_MESSAGE(is_known_unit(unit), std::string(unit));
  for (const char* unit : {"W/x", "h/count", "/s", "km/", "km/h/s", "x/h", "pm", ""})
    CHECK_MESSAGE(!is_known_unit(unit), std::string(unit));
}

TEST_CASE("an informal spelling counts beside a unit of its kind") {
  CHECK(unit_meant("mb", "hPa").value_or("") == "mbar");
  CHECK(unit_meant("mb", "MB").value_or("") == "MB");
  CHECK(unit_meant("m", "h").value_or("") == "min");
  CHECK(unit_meant("°C", "°").value_or("") == "°");
  CHECK(unit_meant("dBm", "dB").value_or("") == "dB");
  CHECK(!unit_meant("mb", "W"));
  CHECK(!unit_meant("kN", "kn"));
}
