// A value for one name on the glass, and the ways to write several.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace segbridge {

struct Drawing;
struct Json;
struct Reading;

struct Setting {
  std::optional<std::string> name;  ///< The target's name. `nullopt` means the first field.
  std::string value;                ///< An empty value blanks a field, an icon or a bar.
  /// The value, if it is typed already. `value` is then the same for those who can only take text.
  std::shared_ptr<const Reading> reading;
  /// How a matrix is to draw the reading. It is null for a value that shows as text.
  std::shared_ptr<const Drawing> drawing;
};

/// Reads one value, which is a scalar, or for a matrix an object such as `{"icon": "bell"}`.
Setting setting_of(std::optional<std::string> name, const Json& value);

/// Reads a value from where there is only text, as on the command line. It returns the object if
/// the text is a drawing such as `{icon: bell}`, in YAML or in JSON, and otherwise the text.
Json value_in_text(const std::string& text);

/// Reads the settings from a JSON object of names and values.
std::vector<Setting> settings_of(const Json& object);

/// Parses one line of a stream, which is a JSON object, or else a value for the first field.
std::vector<Setting> parse_line(std::string_view line);

}  // namespace segbridge
