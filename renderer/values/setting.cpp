#include "renderer/values/setting.hpp"

#include "renderer/file/json.hpp"
#include "renderer/reading/reading.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {

std::vector<Setting> settings_of(const Json& object) {
  if (object.type != Json::Type::object)
    throw InputError(R"(expected a JSON object of names and values, such as {"main": 21.5})");
  std::vector<Setting> settings;
  settings.reserve(object.children.size());
  for (const Json& member : object.children) {
    if (member.type == Json::Type::list || member.type == Json::Type::object) {
      throw InputError(quote(member.name) +
                       " takes text, a number, true, false or null, not a list or an object");
    }
    settings.push_back({member.name, member.text});
    if (member.type == Json::Type::boolean)
      settings.back().reading =
          std::make_shared<const Reading>(Reading{member.text == "true", member.text});
  }
  return settings;
}

std::vector<Setting> parse_line(std::string_view line) {
  if (trim(line).starts_with('{')) return settings_of(parse_json(line));
  std::vector<Setting> settings(1);
  settings.front().value = line;
  return settings;
}

}  // namespace segbridge
