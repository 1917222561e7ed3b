// JSON as a tree whose numbers keep their typed digits, so that 21.50 stays 21.50.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace segbridge {

struct Json {
  /// A `moment` is a text in ISO 8601 that is known to be a timestamp. No parser makes one.
  enum class Type { null, text, number, boolean, list, object, moment };

  Type type = Type::null;
  std::string name;  ///< The value's name, if it is a member of an object.
  std::string text;  ///< The text of a string, a number, true or false.
  std::vector<Json> children;

  bool is_string() const { return type == Type::text || type == Type::moment; }
  bool is_scalar() const { return is_string() || type == Type::number || type == Type::boolean; }
  const Json* find(std::string_view member) const;
  /// As find(), but a missing member counts as JSON's null.
  const Json& at(std::string_view member) const;
  bool operator==(const Json&) const = default;
};

/// Throws InputError with the column and the cause.
Json parse_json(std::string_view text);

/// Says whether to keep a list or an object. `parents` starts at the root, and is not complete yet.
using JsonFilter = std::function<bool(std::span<const Json> parents, const Json& node)>;
/// As parse_json(), but what the filter does not keep is dropped as soon as it is parsed.
Json parse_json(std::string_view text, const JsonFilter& keeps);

/// As parse_json(), but takes `nan`, `inf` and `None` for null, as firmware and Python write them.
Json parse_lenient_json(std::string_view text);

/// Writes the tree as one line of ASCII, which parse_json() reads back the same.
std::string json_text(const Json& node);

}  // namespace segbridge
