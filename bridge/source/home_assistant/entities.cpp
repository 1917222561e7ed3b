#include "bridge/source/home_assistant/entities.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <utility>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

constexpr const char* unit_attribute = "unit_of_measurement";

/// Formats seconds since 1970 as ISO 8601. Returns an empty text if the value is not such a time.
std::string iso_time_of(const Json& seconds) {
  const double real = parse_real(seconds.text).value_or(-1);
  if (!(real >= 0 && real < 1e11)) return {};
  const auto whole = static_cast<std::time_t>(real);
  std::tm parts{};
  std::array<char, 32> text{};
  return {text.data(),
          std::strftime(text.data(), text.size(), "%FT%T+00:00", gmtime_r(&whole, &parts))};
}

void set_attributes(Entity& entity, const Json& attributes) {
  for (const Json& attribute : attributes.children) entity.attributes[attribute.name] = attribute;
}

/// Applies the keys of an added or a changed entity. Both kinds of event use the same keys.
void update_entity(Entity& entity, const Json& keys) {
  if (const Json* const state = keys.find("s")) entity.state = state->text;
  set_attributes(entity, keys.at("a"));
  if (const Json* const time = keys.find("lc"))
    entity.last_updated = entity.last_changed = iso_time_of(*time);
  if (const Json* const time = keys.find("lu")) entity.last_updated = iso_time_of(*time);
}

FeedEvent event_of_measure(const Json& value, const std::string& unit) {
  constexpr std::size_t longest_unit = 64;
  if (unit.empty() || unit.size() > longest_unit || !parse_real(value.text))
    return event_of_value(value);
  const std::string text = value.text + " " + unit;
  if (const Reading usual = parse_reading(text);
      usual.as<Measure>() != nullptr && trim(usual.as<Measure>()->unit) == unit)
    return payload_event(text);
  // A text with an unknown unit, such as `1200 steps`, would not be read as a number. So the
  // payload carries a typed reading, and its text is the JSON from which a scenario gets the same
  // reading.
  Reading typed = parse_reading(value.text);
  auto* const measure = std::get_if<Measure>(&typed.value);
  if (measure == nullptr) return event_of_value(value);
  measure->unit = " " + unit;
  typed.typed.clear();
  return payload_event(fmt::format(R"({{"state":{},"attributes":{{"{}":{}}}}})", json_text(value),
                                   unit_attribute, json_text({Json::Type::text, "", unit})),
                       typed);
}

}  // namespace

std::string Entity::text_of(const std::string& attribute) const {
  const auto found = attributes.find(attribute);
  return found == attributes.end() ? "" : std::string(trim(found->second.text));
}

FeedEvent event_of_value(const Json& value) {
  std::string text = value.is_scalar() ? value.text : json_text(value);
  // In Home Assistant, `none` is an ordinary word, as in a thermostat's preset. A missing value is
  // reported with other words.
  if (text == "none") return payload_event(text, Reading{.typed = text});
  if (text.size() <= longest_home_assistant_value) return payload_event(std::move(text));
  return {.type = FeedEvent::Type::failed_read,
          .cause = "its value is over the limit of 1 MiB",
          .is_final = true};
}

FeedEvent event_of_entity(const Entity& entity, const std::string& attribute) {
  if (attribute.empty())
    return event_of_measure({Json::Type::text, "", entity.state}, entity.text_of(unit_attribute));
  const auto found = entity.attributes.find(attribute);
  if (found == entity.attributes.end() && is_among(attribute, {"last_changed", "last_updated"})) {
    const std::string& time =
        attribute == "last_changed" ? entity.last_changed : entity.last_updated;
    if (!time.empty()) return payload_event(time);
  }
  if (entity.state == "unavailable")
    return {FeedEvent::Type::no_value, "the entity is unavailable"};
  if (found == entity.attributes.end()) {
    const auto names = texts_of(entity.attributes, [](const auto& one) { return one.first; });
    return {FeedEvent::Type::no_value, "the entity has no such attribute" +
                                           (names.empty() ? "" : "; " + suggest(attribute, names))};
  }
  // An attribute's unit may be in another attribute, as a weather entity has `temperature_unit`
  // beside `temperature`.
  FeedEvent event = event_of_measure(found->second, entity.text_of(attribute + "_unit"));
  return event.payload && event.payload->reading() ? event_of_value(found->second) : event;
}

std::vector<std::string> entity_keys() {
  return {"state", "attributes", "last_changed", "last_updated"};
}

std::optional<Entity> parse_entity(const std::string& text) {
  const Payload payload(text);
  const Tree json = payload.looks_like_json() ? payload.json() : nullptr;
  const auto is_part = [](const Json& member) {
    return std::ranges::count(entity_keys(), member.name) > 0;
  };
  if (!json || json->children.empty() || !std::ranges::all_of(json->children, is_part))
    return std::nullopt;
  Entity entity{.state = json->find("state") != nullptr ? json->at("state").text : "unknown",
                .last_changed = json->at("last_changed").text,
                .last_updated = json->at("last_updated").text};
  set_attributes(entity, json->at("attributes"));
  return entity;
}

std::set<std::string> EntityTable::take(const Json& event, bool is_first) {
  std::set<std::string> changed;
  const auto before = is_first ? std::exchange(entities_, {}) : std::map<std::string, Entity>();
  for (const Json& added : event.at("a").children) {
    Entity& entity = entities_[added.name] = {};
    update_entity(entity, added);
    removed_.erase(added.name);
    // An entity that is listed again unchanged does not count as changed. That happens when the
    // subscription is renewed for a new list of entities.
    if (!before.contains(added.name) || before.at(added.name) != entity) changed.insert(added.name);
  }
  for (const auto& [id, entity] : before) {
    if (!entities_.contains(id)) changed.insert(id);
  }
  for (const Json& id : event.at("r").children) {
    if (entities_.erase(id.text) == 0) continue;
    removed_.insert(id.text);
    changed.insert(id.text);
  }
  for (const Json& change : event.at("c").children) {
    const auto found = entities_.find(change.name);
    if (found == entities_.end()) continue;
    update_entity(found->second, change.at("+"));
    for (const Json& name : change.at("-").at("a").children)
      found->second.attributes.erase(name.text);
    changed.insert(change.name);
  }
  return changed;
}

FeedEvent EntityTable::event_of(const std::string& id, const std::string& attribute) const {
  if (const auto found = entities_.find(id); found != entities_.end())
    return event_of_entity(found->second, attribute);
  return {FeedEvent::Type::no_value,
          removed_.contains(id)
              ? "it was removed from Home Assistant"
              : "it does not exist in Home Assistant, or the token's user may not read it"};
}

}  // namespace segbridge
