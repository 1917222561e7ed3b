#include "tools/workshop/export/export.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "renderer/text/text.hpp"
#include "tools/workshop/export/bus_tables.hpp"
#include "tools/workshop/export/c_text.hpp"
#include "tools/workshop/export/glass_tables.hpp"

namespace segbridge {
namespace {

std::string class_name_for(const std::string& prefix) {
  std::string name;
  for (const std::string_view word : split(prefix, "_"))
    name += upper_case(word.substr(0, 1)).append(word.substr(1));
  return name + "Display";
}

/// Returns the command that makes this header, with every option that affects it. The output's path
/// is left out, so that the header is the same wherever it is written.
std::string command_for_export(const ExportOptions& options) {
  const bool plain = std::ranges::all_of(
      split(options.layout_word, "."), [](std::string_view piece) { return slug(piece) == piece; });
  std::string command = "segbridge export --layout " +
                        (plain ? options.layout_word : comment_text(options.layout_word));
  const Tuning& tuning = options.i2c.tuning;
  if (options.prefix != ExportOptions{}.prefix) command += " --prefix " + options.prefix;
  if (options.volts == Volts::five) command += " --volts 5";
  if (options.i2c.address) command += fmt::format(" --address 0x{:02X}", *options.i2c.address);
  if (tuning.contrast) command += fmt::format(" --contrast {}", *tuning.contrast);
  if (tuning.frame_rate) command += fmt::format(" --framerate {}", *tuning.frame_rate);
  if (tuning.vlcd) command += " --vlcd " + name_in(vlcd_names, *tuning.vlcd);
  return command + (options.reader ? " --reader" : "") + " -o FILE";
}

}  // namespace

Export::Export(const Layout& layout, const ExportOptions& options) : blanks_{options.prefix} {
  const ChipSpec chip = chip_for(layout);
  const bool i2c = chip.profile->is_i2c();
  chip.require(options.i2c.tuning);
  if (options.i2c.address && !i2c)
    throw InputError(chip.name() + " is no I2C chip, so it takes no --address");
  describe_glass(layout, BitNumbers(layout, chip, i2c), blanks_);
  i2c ? describe_i2c(chip, options.i2c, blanks_)
      : describe_three_wire(chip, options.volts, blanks_);

  blanks_.conditions.insert({{"I2C", i2c},
                             {"THREE_WIRE", !i2c},
                             {"READER", options.reader},
                             {"LEDS", chip.has(feature::leds)},
                             {"SEVERAL_CHIPS", chip.count > 1},
                             {"HAS_DESCRIPTION", !layout.description.empty()}});
  blanks_.texts.insert({{"LAYOUT", comment_text(layout.name)},
                        {"DESCRIPTION", comment_text(layout.description)},
                        {"CHIP", chip.name()},
                        {"CHIPS", std::to_string(chip.count)},
                        {"CHIP_NIBBLES", std::to_string(chip.nibbles())},
                        {"VERSION", SEGBRIDGE_VERSION},
                        {"VOLTS", options.volts == Volts::five ? "5" : "3"},
                        {"COMMAND", command_for_export(options)},
                        {"CLASS", class_name_for(options.prefix)},
                        {"HEADER", options.prefix + "_driver.h"}});
}

std::string Export::header() const { return fill_template("glass.h", blanks_); }

std::vector<ExportedFile> Export::arduino_library() const {
  return {{"library.properties", fill_template("library.properties", blanks_)},
          {"keywords.txt", fill_template("keywords.txt", blanks_)},
          {"src/" + blanks_.texts.at("HEADER"), header()},
          {"src/" + class_name() + ".h", fill_template("display.h", blanks_)},
          {"examples/Count/Count.ino", fill_template("sketch.ino", blanks_)}};
}

std::string parse_prefix(const std::string& text) {
  // A final underscore is dropped, because each exported name adds its own.
  std::string prefix = text.substr(0, text.size() - (text.ends_with('_') ? 1 : 0));
  if (prefix.empty() || prefix.size() > 32 || slug(prefix) != prefix ||
      prefix.find('-') != std::string::npos || prefix.find_first_of("0123456789_") == 0 ||
      (prefix + "_").find("__") != std::string::npos) {
    throw InputError(
        "expected a letter, then up to 31 letters, digits and single underscores, not " +
        quote(text));
  }
  if (header_that_clashes(prefix) == "stdint.h")
    throw InputError(fmt::format("C already has a type {0}_t; try {0}_lcd", prefix));
  return prefix;
}

std::string header_that_clashes(const std::string& prefix) {
  // The list for stdint.h includes the built-in types, and those that it may declare indirectly.
  static const std::map<std::string, std::vector<std::string_view>> types = {
      {"stdint.h",
       {"int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64", "intptr",
        "uintptr", "intmax", "uintmax", "size", "wchar", "char16", "char32"}},
      {"stddef.h", {"ptrdiff", "nullptr"}},
      {"stdlib.h", {"div", "ldiv"}},
      {"math.h", {"float", "double"}},
      {"time.h", {"clock", "time", "timer"}},
      {"sys/types.h", {"dev", "id", "key", "mode", "off", "pid"}}};
  for (const auto& [header, names] : types) {
    if (is_among(prefix, names)) return header;
  }
  return {};
}

}  // namespace segbridge
