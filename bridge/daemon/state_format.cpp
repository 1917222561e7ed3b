#include "bridge/daemon/state_format.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "renderer/file/json.hpp"
#include "renderer/reading/local_time.hpp"

namespace segbridge {
namespace {

/// A history is mostly numbers, which this type holds in a sixth of the memory that Json takes.
using Node = nlohmann::ordered_json;

constexpr int state_format = 1;
/// The text with which every state file starts.
constexpr std::string_view opening = R"({"format":1,"variables":{)";
constexpr std::size_t longest_written = 64U << 20U;
/// A span is saved as its members in a row, with times in milliseconds since 1970.
constexpr std::size_t numbers_in_span = 8;

Millis time_in(const Node& number) {
  const auto time = number.get<double>();
  if (!(std::abs(time) <= 1e15)) throw InputError("a time is out of range");
  return Millis(std::llround(time));
}

/// JSON has no NaN, so that is written as null.
double real_in(const Node& number) { return number.is_null() ? NAN : number.get<double>(); }

Node node_of(const AlarmSetting& setting) {
  Node node = {{"at", time_of(setting)}, {"days", days_of(setting)}, {"enabled", setting.enabled}};
  if (setting.skips) node["skip"] = true;
  if (setting.once) node["once"] = true;
  return node;
}

AlarmSetting setting_in(const Node& alarm) {
  AlarmSetting setting{parse_time_of_day(alarm.at("at").get<std::string>()), 0,
                       alarm.at("enabled").get<bool>(), alarm.value("skip", false),
                       alarm.value("once", false)};
  for (const Node& day : alarm.at("days")) setting.days |= parse_day(day.get<std::string>());
  return setting;
}

Node node_of(const SavedAlarm& alarm) {
  Node node = node_of(alarm.setting);
  node["configured"] = node_of(alarm.configured);
  node["rung"] = alarm.rung;
  if (alarm.snoozed_until) node["snoozed_until"] = alarm.snoozed_until->count();
  if (alarm.skipped) node["skipped"] = *alarm.skipped;
  if (alarm.is_spent) node["spent"] = true;
  return node;
}

SavedAlarm alarm_in(const std::string& name, const Node& node) {
  SavedAlarm alarm{name, setting_in(node.at("configured")), setting_in(node),
                   time_in(node.at("rung")).count()};
  if (node.contains("snoozed_until")) alarm.snoozed_until = time_in(node.at("snoozed_until"));
  if (node.contains("skipped") && alarm.setting.skips)
    alarm.skipped = time_in(node.at("skipped")).count();
  alarm.is_spent = node.value("spent", false);
  return alarm;
}

Node node_of(const SavedMemory& memory) {
  Node numbers = Node::array();
  for (const History::Span& span : memory.spans) {
    for (const Millis time : {span.start, span.end}) numbers.push_back(time.count());
    for (const double real : {span.first, span.last, span.low, span.high, span.area, span.covered})
      numbers.push_back(real);
  }
  Node node = {{"unit", memory.unit}, {"spans", std::move(numbers)}};
  if (memory.held) node["held"] = *memory.held;
  return node;
}

SavedMemory memory_in(const std::string& identity, const Node& node, Millis saved) {
  SavedMemory memory{.identity = identity, .unit = node.at("unit").get<std::string>()};
  if (node.contains("held")) memory.held = node.at("held").get<bool>();
  const Node& numbers = node.at("spans");
  if (numbers.size() % numbers_in_span != 0) throw InputError("a history is cut short");
  for (std::size_t at = 0; at < numbers.size(); at += numbers_in_span) {
    const auto real = [&](std::size_t place) { return real_in(numbers.at(at + place)); };
    const History::Span span{time_in(numbers.at(at)),
                             time_in(numbers.at(at + 1)),
                             real(2),
                             real(3),
                             real(4),
                             real(5),
                             real(6),
                             real(7)};
    if (span.end < span.start || span.end > saved ||
        (!memory.spans.empty() && span.start < memory.spans.back().end))
      throw InputError("a history is out of order");
    memory.spans.push_back(span);
  }
  return memory;
}

Node node_of(const Reading& reading);

Node nodes_of(const std::vector<Reading>& readings) {
  Node nodes = Node::array();
  for (const Reading& reading : readings) nodes.push_back(node_of(reading));
  return nodes;
}

/// Makes a node whose key names the reading's type, and which holds what the reading's text alone
/// would lose.
struct NodeOfValue {
  Node operator()(const Text& /*text*/) const { return Node::object(); }
  Node operator()(const None& lack) const { return {{"none", lack.reason}, {"found", lack.found}}; }
  Node operator()(const Measure& measure) const {
    Node node = {{"number", to_string(measure.number)}, {"unit", measure.unit}};
    if (measure.ambiguous) node["ambiguous"] = true;
    if (measure.needs_unit) node["needs_unit"] = true;
    if (measure.is_difference) node["difference"] = true;
    if (measure.unrounded && std::isfinite(*measure.unrounded))
      node["unrounded"] = *measure.unrounded;
    return node;
  }
  Node operator()(const TypedTime& time) const {
    return {{"time", time.groups},
            {"fraction", time.fraction},
            {"unit", time.unit},
            {"negative", time.negative},
            {"points", time.prefers_points}};
  }
  Node operator()(std::same_as<bool> auto truth) const { return {{"truth", truth}}; }
  Node operator()(const Timestamp& moment) const { return {{"moment", moment.wall.count()}}; }
  Node operator()(const Tree& tree) const { return {{"json", json_text(*tree)}}; }
  Node operator()(const List& list) const {
    Node node = {{"list", nodes_of(Collection(*list).as_items())}};
    if (list->keys) node["keys"] = nodes_of(*list->keys);
    return node;
  }
};

Node node_of(const Reading& reading) {
  Node node = std::visit(NodeOfValue(), reading.value);
  if (!reading.typed.empty()) node["text"] = reading.typed;
  if (reading.quoted != Quoted::nowhere) node["quoted"] = true;
  if (reading.ticking) node["rest"] = reading.ticking->base.count();
  return node;
}

Measure measure_in(const Node& node) {
  const auto number = parse_decimal(node.at("number").get<std::string>());
  if (!number) throw InputError("a variable's number is wrong");
  Measure measure{*number, node.value("unit", ""), node.value("ambiguous", false),
                  node.value("needs_unit", false), node.value("difference", false)};
  if (node.contains("unrounded")) measure.unrounded = node.at("unrounded").get<double>();
  return measure;
}

Reading reading_in(const Node& node, int depth) {
  if (depth > deepest_variable) throw InputError("a variable is nested too deeply");
  Reading reading{.typed = node.value("text", "")};
  if (node.contains("rest")) reading.ticking = {0, time_in(node.at("rest"))};
  if (node.contains("none"))
    reading.value =
        None{.reason = node.at("none").get<std::string>(), .found = node.value("found", "")};
  if (node.contains("number")) reading.value = measure_in(node);
  if (node.contains("time"))
    reading.value =
        TypedTime{node.value("negative", false), node.at("time").get<std::string>(),
                  node.value("fraction", ""), node.value("unit", ""), node.value("points", false)};
  if (node.contains("truth")) reading.value = node.at("truth").get<bool>();
  if (node.contains("moment")) reading.value = Timestamp{time_in(node.at("moment"))};
  if (node.contains("json"))
    reading.value = std::make_shared<const Json>(parse_json(node.at("json").get<std::string>()));
  if (node.value("quoted", false)) reading.quoted = Quoted::in_data;
  if (!node.contains("list")) return reading;
  const auto readings_in = [&](const char* key) {
    return list_of<Reading>(node.at(key),
                            [&](const Node& item) { return reading_in(item, depth + 1); });
  };
  Collection list{readings_in("list")};
  if (node.contains("keys")) list.keys = readings_in("keys");
  if (list.keys && list.keys->size() != list.items.size())
    throw InputError("a variable's dictionary is cut short");
  return list_reading(std::move(list));
}

/// Returns a part of the file, or an empty object if it is absent. Every part is optional, so that
/// parts can be added without a new format.
const Node::object_t& part_of(const Node& file, const char* part) {
  static const Node::object_t absent;
  return file.contains(part) ? file.at(part).get_ref<const Node::object_t&>() : absent;
}

/// Throws ForeignState unless this is a state file of our format. A configuration or a layout in
/// JSON has a `format` too, but it has other keys and no `variables`.
void refuse_foreign(const Node& file) {
  if (!file.is_object() || !file.contains("format") || !file.at("format").is_number_integer())
    throw ForeignState("it is no state file");
  const auto is_own = [](const auto& part) {
    return is_among(part.first, {"format", "saved"}) ||
           (is_among(part.first, {"alarms", "history"}) && part.second.is_object());
  };
  if (!file.contains("variables") &&
      !std::ranges::all_of(file.get_ref<const Node::object_t&>(), is_own))
    throw ForeignState("it is no state file");
  if (const auto format = file.at("format").get<std::int64_t>(); format != state_format)
    throw ForeignState(fmt::format("format {} needs a newer segbridge", format));
}

SavedState state_in(const Node& file) {
  SavedState state;
  if (file.contains("saved")) state.saved = time_in(file.at("saved"));
  const Node::object_t& types = part_of(file, "types");
  for (const auto& [name, value] : part_of(file, "variables")) {
    if (value.is_structured() || value.is_null()) throw InputError(quote(name) + " is no text");
    const auto type = types.find(name);
    state.variables.push_back(
        {name,
         std::make_shared<const Payload>(
             value.is_string() ? value.get<std::string>() : value.dump(),
             type != types.end() ? std::optional(reading_in(type->second, 0)) : std::nullopt)});
  }
  for (const auto& [name, alarm] : part_of(file, "alarms"))
    state.alarms.push_back(alarm_in(name, alarm));
  for (const auto& [identity, memory] : part_of(file, "history"))
    state.history.push_back(memory_in(identity, memory, time_in(file.at("saved"))));
  return state;
}

}  // namespace

SavedState parse_state(std::string_view text) {
  const Node file = Node::parse(text, nullptr, false);
  if (file.is_discarded()) {
    // A power cut can leave a file short, or filled up with zeros.
    const std::string_view start = trim(text.substr(0, text.find('\0')));
    const bool is_zeros = text.find_first_not_of('\0') == std::string_view::npos;
    std::string packed(start.substr(0, 100));
    std::erase_if(packed, [](unsigned char byte) { return byte <= ' '; });
    if (packed.empty() ? is_zeros || trim(text).empty()
                       : packed.starts_with(opening) || opening.starts_with(packed))
      throw InputError("it is cut short or garbled");
    throw ForeignState("it is no state file");
  }
  refuse_foreign(file);
  try {
    return state_in(file);
  } catch (const Node::exception& error) {
    // The library's message starts with its own error number.
    const std::string_view cause = error.what();
    throw InputError(std::string(cause.substr(cause.find("] ") + 2)));
  }
}

std::string state_text(const SavedState& state) {
  const auto text_of = [](const Node& node) {
    return node.dump(-1, ' ', true, Node::error_handler_t::replace);
  };
  Node file = {{"format", state_format}, {"variables", Node::object()}, {"alarms", Node::object()}};
  for (const auto& [name, value] : state.variables) {
    file["variables"][name] = value->text();
    if (value->reading()) file["types"][name] = node_of(*value->reading());
  }
  for (const SavedAlarm& alarm : state.alarms) file["alarms"][alarm.name] = node_of(alarm);
  if (state.saved) file["saved"] = state.saved->count();
  // The histories are turned into text one at a time, so that only one is in memory as a tree.
  std::string text = text_of(file);
  text.replace(text.size() - 1, 1, R"(,"history":{)");
  for (const SavedMemory& memory : state.history)
    text += (&memory == state.history.data() ? "" : ",") + text_of(memory.identity) + ":" +
            text_of(node_of(memory));
  if (text.size() >= longest_written) throw InputError("the state would take more than 64 MiB");
  return text + "}}\n";
}

}  // namespace segbridge
