#include "renderer/reading/reading.hpp"

#include <algorithm>

#include "renderer/file/json.hpp"
#include "renderer/reading/local_time.hpp"
#include "renderer/reading/unit.hpp"

namespace segbridge {
namespace {

bool is_unit_among(std::string_view word, std::span<const std::string> own_units) {
  word = trim(word);
  return word.empty() || is_unit(word) || std::ranges::any_of(own_units, [&](const auto& own) {
           return word.size() <= own.size() + 2 && unit_shift(word, trim(own)).has_value();
         });
}

/// Writes a tree for people to look at, and stops once the text is as long as a value may be.
void append_tree(const Json& node, std::string& text) {
  if (node.type == Json::Type::null) text += "null";
  text += node.text.substr(0, longest_value);
  if (node.type != Json::Type::list && node.type != Json::Type::object) return;
  text += node.type == Json::Type::list ? '[' : '{';
  for (const Json& child : node.children) {
    if (text.size() > longest_value) return;
    if (&child != node.children.data()) text += ", ";
    if (node.type == Json::Type::object) text += child.name.substr(0, longest_value) + ": ";
    append_tree(child, text);
  }
  text += node.type == Json::Type::list ? ']' : '}';
}

}  // namespace

Reading Collection::at(std::size_t place) const {
  return nodes.empty() ? items[place] : reading_of(Tree(tree, nodes[place]));
}

std::vector<Reading>& Collection::as_items() {
  for (const Json* const node : nodes) items.push_back(reading_of(Tree(tree, node)));
  nodes.clear();
  return items;
}

Reading list_reading(Collection list) {
  return {std::make_shared<const Collection>(std::move(list))};
}

Reading number_reading(double number, Measure like) {
  auto measure = with_number(std::move(like), number);
  return measure ? Reading{std::move(*measure)} : none("the result is too large, or no number");
}

Reading parse_reading(std::string_view text, std::span<const std::string> own_units) {
  Reading reading{.typed = std::string(text)};
  const std::size_t sign = text.starts_with('-') ? 1 : 0;
  const std::size_t point = sign + digits_at(text, sign);
  const std::size_t decimals = text.substr(point).starts_with('.') ? digits_at(text, point + 1) : 0;
  // A plain number is the most common reading, so it has a fast path.
  if (point > sign && point + (decimals > 0 ? 1 + decimals : 0) == text.size()) {
    Decimal& number = reading.value.emplace<Measure>().number;
    number.negative = sign > 0;
    number.whole.append(text.substr(sign, point - sign));
    number.point = decimals > 0;
    number.decimals.append(text.substr(text.size() - decimals));
  } else if (point == 4 && text.substr(point).starts_with('-') && digits_at(text, 5) > 0) {
    return reading;  // A date is a text, and needs no search for its unit.
  } else if (auto time = parse_time(text, false); time && is_unit_among(time->unit, own_units)) {
    reading.value = std::move(*time);
  } else if (auto measure = parse_measure(text);
             measure && is_unit_among(measure->unit, own_units)) {
    reading.value = std::move(*measure);
  }
  return reading;
}

Reading parse_formatted_time(std::string_view text) {
  auto time = parse_time(text, true);
  if (!time || !is_unit_among(time->unit, {})) return parse_reading(text);
  return {std::move(*time), std::string(text)};
}

Reading reading_of(const Tree& node, std::span<const std::string> own_units) {
  if (node->type == Json::Type::null) return {None{.reason = "its value is null", .found = "null"}};
  if (!node->is_scalar()) return {node};
  if (node->type == Json::Type::number) return parse_reading(node->text);
  if (node->type == Json::Type::moment) return {Timestamp{*parse_timestamp(node->text)}};
  // Many devices put a number or a truth in quotes, so a string counts as what it spells.
  if (means_no_value(node->text))
    return {None{.reason = "it says " + quote(node->text), .found = node->text}};
  Reading reading = node->text == "true" || node->text == "false"
                        ? Reading{node->text == "true", node->text}
                        : parse_reading(node->text, own_units);
  if (node->type == Json::Type::text) reading.quoted = Quoted::in_data;
  return reading;
}

bool means_no_value(std::string_view text) {
  text = trim(text);
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return !text.empty() && text.size() < 16 && is_ascii_letter(text.front()) &&
         is_among(lower_case(text), {"unavailable", "unknown", "none", "null", "nan", "undefined",
                                     "inf", "infinity"});
}

std::optional<bool> switch_of(const Reading& reading) {
  if (const auto* const truth = reading.as<bool>()) return *truth;
  if (const auto* const measure = reading.as<Measure>()) return real_of(*measure) != 0;
  return reading.is_blank() ? false : parse_switch(reading.typed);
}

std::string to_string(const Reading& reading) {
  if (!reading.typed.empty()) return reading.typed;
  if (const auto* const measure = reading.as<Measure>())
    return to_string(measure->number) + measure->unit;
  if (const auto* const truth = reading.as<bool>()) return *truth ? "on" : "off";
  if (const auto* const moment = reading.as<Timestamp>())
    return format_time("%Y-%m-%d %H:%M:%S", moment->wall);
  if (const auto* const list = reading.as<List>())
    return ((*list)->keys ? "a dictionary of " : "a list of ") + count_of((*list)->size(), "item");
  std::string text;
  if (const auto* const tree = reading.as<Tree>()) append_tree(**tree, text);
  return text;
}

}  // namespace segbridge
