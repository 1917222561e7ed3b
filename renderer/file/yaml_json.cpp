#include "renderer/file/yaml_json.hpp"

#include <limits>

namespace segbridge {

Json json_of(const Yaml& value) {
  constexpr std::size_t any = std::numeric_limits<std::size_t>::max();
  if (value.is_empty()) return {};
  if (value.is_list())
    return {.type = Json::Type::list,
            .children = list_of<Json>(value.items("a list", any), json_of)};
  if (value.is_map()) {
    Json object{Json::Type::object};
    for (const auto& [key, member] : value.entries("keys and values")) {
      object.children.push_back(json_of(member));
      object.children.back().name = key.text("a key");
    }
    return object;
  }
  const std::string text = value.text("a value", any);
  if (!value.is_plain()) return {Json::Type::text, "", text};
  if (is_among(text, {"true", "True", "TRUE", "false", "False", "FALSE"}))
    return {Json::Type::boolean, "", lower_case(text)};
  try {
    if (text.find_first_not_of("0123456789+-.eE") == std::string::npos) return parse_json(text);
  } catch (const InputError&) {
    // A date, or a number with leading zeros, is a string.
  }
  return {Json::Type::text, "", text};
}

}  // namespace segbridge
