// Keeps the entities that Home Assistant reports, and turns their values into payloads.
#pragma once

#include <map>
#include <set>

#include "renderer/file/json.hpp"
#include "renderer/page/feed_event.hpp"

namespace segbridge {

/// The most that an attribute, a template's result or an action's response may hold.
constexpr std::size_t longest_home_assistant_value = 1U << 20U;

struct Entity {
  std::string state;
  std::map<std::string, Json> attributes;
  std::string last_changed, last_updated;  ///< These are in the form of ISO 8601.

  /// The text of an attribute. It is empty if the entity has no such attribute.
  std::string text_of(const std::string& attribute) const;
  bool operator==(const Entity&) const = default;
};

/// What a feed of that attribute gets, or a feed of the state if `attribute` is empty.
FeedEvent event_of_entity(const Entity& entity, const std::string& attribute);
FeedEvent event_of_value(const Json& value);

/// The keys that a scenario may give of an entity.
std::vector<std::string> entity_keys();
/// Reads an entity that a scenario gives as `{"state": …, "attributes": {…}}`. Returns `nullopt`
/// for any other text.
std::optional<Entity> parse_entity(const std::string& text);

class EntityTable {
 public:
  /// Takes an event of `subscribe_entities`, and returns the ids that it changed. The first event
  /// of a subscription lists all that exist, so it replaces the table.
  std::set<std::string> take(const Json& event, bool is_first);
  FeedEvent event_of(const std::string& id, const std::string& attribute) const;
  const std::map<std::string, Entity>& all() const { return entities_; }

 private:
  std::map<std::string, Entity> entities_;
  std::set<std::string> removed_;
};

}  // namespace segbridge
