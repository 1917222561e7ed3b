#include "tools/workshop/scenario/entity_gift.hpp"

#include <algorithm>

#include "bridge/source/home_assistant/entities.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// Throws for an unknown key in an object that has `state` or `attributes`. Such an object is meant
/// as a whole entity, and must not pass for a state.
void refuse_misspelt_keys(const Payload& payload) {
  const Tree json = payload.looks_like_json() ? payload.json() : nullptr;
  if (!json || (json->find("state") == nullptr && json->find("attributes") == nullptr)) return;
  for (const Json& member : json->children) choose("key", member.name, entity_keys());
}

}  // namespace

std::vector<FeedStep::Delivery> give_entity(const std::vector<FeedSpec>& feeds,
                                            const std::vector<std::size_t>& named,
                                            const FeedEvent& given, bool is_recorded) {
  const auto state =
      std::ranges::find_if(named, [&](std::size_t feed) { return feeds[feed].of.empty(); });
  const bool names_state = state != named.end();
  const std::string& text = given.payload->text();
  std::optional<Entity> entity = parse_entity(text);
  if (!entity && !is_recorded) {
    refuse_misspelt_keys(*given.payload);
    // An entity that is unavailable loses its attributes too.
    if (names_state && text == "unavailable") entity = Entity{.state = text};
  }
  if (entity && !is_recorded) {
    std::vector<FeedStep::Delivery> change;
    for (std::size_t feed = 0; feed < feeds.size(); ++feed) {
      if (feeds[feed].is_entity() && feeds[feed].what == feeds[named.front()].what)
        change.push_back({feed, event_of_entity(*entity, feeds[feed].of)});
    }
    return change;
  }
  if (names_state) return {{*state, event_of_entity(entity.value_or(Entity{.state = text}), "")}};
  if (named.size() > 1)
    throw InputError(
        "the configuration reads only attributes of this entity; give them as in "
        "{state: heat, attributes: {temperature: 21}}");
  return {{named.front(), event_of_value({Json::Type::text, "", text})}};
}

}  // namespace segbridge
