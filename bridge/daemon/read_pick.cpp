#include "bridge/daemon/read_pick.hpp"

namespace segbridge {
namespace {

/// Reads a path into JSON. A list of names is accepted too, as YAML reads an unquoted `["PM2.5"]`
/// as a list.
JsonPath read_json_path(const Yaml& value) {
  if (!value.is_list()) return value.parsed("a path into JSON", parse_json_path);
  JsonPath steps;
  for (const Yaml& step : value.items("a path into JSON", 32)) steps.push_back(step.text("a name"));
  if (steps.empty()) value.expected("a path into JSON");
  return steps;
}

}  // namespace

Pick read_pick(const Keys& keys) {
  Pick pick;
  if (const auto where = keys.find("where")) {
    for (const auto& [key, value] : where->entries("names and values, as in {channel: 1}"))
      pick.where.push_back({read_json_path(key), value.text("a value")});
  }
  if (const auto path = keys.find("path")) pick.path = read_json_path(*path);
  if (const auto line = keys.find("line")) {
    pick.line = trim(line->text("the word that the line starts with", 1024));
    if (pick.line.empty()) line->expected("the word that the line starts with");
    if (!pick.path.empty() || !pick.where.empty())
      line->fail("'line' picks from plain text, so it does not go with 'path' or 'where'");
  }
  if (const auto word = keys.find("word"))
    pick.word = static_cast<std::size_t>(word->integer("a word's number", 1, 9999));
  if (const auto number = keys.find("number")) {
    pick.number = number->integer("a number's place", -999, 999);
    if (pick.number == 0) number->fail("the first number is 1, and the last is -1");
  }
  return pick;
}

}  // namespace segbridge
