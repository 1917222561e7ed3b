// A value for one name on the glass, and the ways to write several.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace segbridge {

struct Json;
struct Reading;

struct Setting {
  std::optional<std::string> name;  ///< The target's name. `nullopt` means the first field.
  std::string value;                ///< An empty value blanks a field, an icon or a bar.
  /// The value, if it is typed already. `value` is then the same for those who can only take text.
  std::shared_ptr<const Reading> reading;
};

/// Reads the settings from a JSON object of names and values.
std::vector<Setting> settings_of(const Json& object);

/// Parses one line of a stream, which is a JSON object, or else a value for the first field.
std::vector<Setting> parse_line(std::string_view line);

}  // namespace segbridge
