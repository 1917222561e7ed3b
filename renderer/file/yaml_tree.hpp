// Parses one YAML document into a tree that remembers where each value stood.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace segbridge {

struct YamlNode {
  enum class Type { empty, text, list, map };

  Type type = Type::empty;
  int line = 0;
  int column = 0;
  std::string text;
  /// A list's items, or a map's keys and values in turn. An alias shares its anchor's node, so it
  /// takes no extra memory.
  std::vector<std::shared_ptr<const YamlNode>> children;
  std::string tag;  ///< A tag of the user's own, such as `!secret`. It has no effect.
  bool has_anchor = false;
  bool is_plain =
      false;  ///< Whether a text stood without quotes, and so may be a number or a truth.
};

/// Text copied from a web page often has no-break spaces, which YAML takes for letters.
std::string with_plain_spaces(std::string_view text);

std::shared_ptr<const YamlNode> parse_yaml_tree(const std::string& text, const std::string& file);

}  // namespace segbridge
