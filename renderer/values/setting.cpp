#include "renderer/values/setting.hpp"

#include <algorithm>

#include "renderer/file/yaml_json.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"
#include "renderer/values/drawing.hpp"

namespace segbridge {
namespace {

/// The limit on a drawing's JSON, in bytes. The dots of the largest matrix take half of this.
constexpr std::size_t longest_drawing = 16384;

constexpr NameTable<Drawing::Sort> drawing_keys = {{Drawing::Sort::icon, "icon"},
                                                   {Drawing::Sort::picture, "picture"},
                                                   {Drawing::Sort::dots, "dots"},
                                                   {Drawing::Sort::bar, "bar"},
                                                   {Drawing::Sort::graph, "graph"}};

std::vector<std::string> keys_of_drawings() {
  std::vector<std::string> keys = names_in(drawing_keys);
  keys.insert(keys.end(), {"min", "max"});
  return keys;
}

bool is_drawing(const Json& value) {
  return value.type == Json::Type::object &&
         std::ranges::any_of(value.children, [](const Json& member) {
           return find_choice(member.name, keys_of_drawings()).has_value();
         });
}

/// Reads the members of an object such as `{"bar": 3, "max": 5}`, and returns the one that is
/// drawn.
const Json& read_drawing(const Json& object, Drawing& drawing) {
  const Json* drawn = nullptr;
  for (const Json& member : object.children) {
    const std::string key = keys_of_drawings()[choose("key", member.name, keys_of_drawings())];
    if (key == "min" || key == "max") {
      std::optional<double>& limit = key == "min" ? drawing.min : drawing.max;
      limit = parse_real(member.text);
      if (!limit) throw InputError(quote(key) + " takes a number, not " + quote(json_text(member)));
      continue;
    }
    if (drawn != nullptr)
      throw InputError("give either " + quote(drawn->name) + " or " + quote(key));
    drawn = &member;
    drawing.sort = value_named("key", key, drawing_keys);
  }
  const bool has_range = drawing.sort == Drawing::Sort::bar || drawing.sort == Drawing::Sort::graph;
  if (!has_range && (drawing.min || drawing.max))
    throw InputError(R"('min' and 'max' go with 'bar' or 'graph', as in {"bar": 3, "max": 5})");
  check_range(drawing);
  return *drawn;
}

}  // namespace

Setting setting_of(std::optional<std::string> name, const Json& value) {
  Setting setting{std::move(name), value.text};
  if (value.type == Json::Type::boolean)
    setting.reading = std::make_shared<const Reading>(Reading{value.text == "true", value.text});
  if (value.type != Json::Type::list && value.type != Json::Type::object) return setting;
  const std::string subject = setting.name ? quote(*setting.name) : "the first field";
  if (!is_drawing(value))
    throw InputError(subject +
                     " takes text, a number, true, false or null, not a list or an object" +
                     R"(; only a matrix takes one such as {"icon": "bell"} or {"dots": ["#.#"]})");
  Drawing drawing;
  const Json& drawn = *blaming(subject, [&] { return &read_drawing(value, drawing); });
  if (json_text(drawn).size() > longest_drawing)
    throw InputError(subject + ": a drawing holds at most 16 KiB");
  const Reading reading = drawn.type == Json::Type::list || drawn.type == Json::Type::object
                              ? Reading{std::make_shared<const Json>(drawn)}
                              : parse_reading(drawn.text);
  setting.value = to_string(reading);
  setting.reading = std::make_shared<const Reading>(reading);
  setting.drawing = std::make_shared<const Drawing>(drawing);
  return setting;
}

Json value_in_text(const std::string& text) {
  const std::string_view bare = trim(text);
  const std::vector<std::string_view> words = split(bare.substr(0, bare.find(':')), "{\"' ");
  if (!bare.starts_with('{') || bare.find(':') == std::string::npos || words.size() != 1 ||
      !find_choice(words.front(), keys_of_drawings()))
    return {.type = Json::Type::text, .text = text};
  return json_of(Yaml::parse(text, "the drawing"));
}

std::vector<Setting> settings_of(const Json& object) {
  if (object.type != Json::Type::object)
    throw InputError(R"(expected a JSON object of names and values, such as {"main": 21.5})");
  return list_of<Setting>(object.children,
                          [](const Json& member) { return setting_of(member.name, member); });
}

std::vector<Setting> parse_line(std::string_view line) {
  if (trim(line).starts_with('{')) return settings_of(parse_json(line));
  std::vector<Setting> settings(1);
  settings.front().value = line;
  return settings;
}

}  // namespace segbridge
