#include "tools/workshop/scenario/entity_gift.hpp"

#include <algorithm>

#include "bridge/source/home_assistant/entities.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {

std::vector<FeedStep::Delivery> give_entity(const std::vector<FeedSpec>& feeds,
                                            const std::vector<std::size_t>& named,
                                            const FeedEvent& given, bool is_recorded) {
  const auto state =
      std::ranges::find_if(named, [&](std::size_t feed) { return feeds[feed].of.empty(); });
  const bool names_state = state != named.end();
  const std::optional<Entity> entity = parse_entity(given.payload->text());
  if (entity && !is_recorded) {
    std::vector<FeedStep::Delivery> change;
    for (std::size_t feed = 0; feed < feeds.size(); ++feed) {
      if (feeds[feed].is_entity() && feeds[feed].what == feeds[named.front()].what)
        change.push_back({feed, event_of_entity(*entity, feeds[feed].of)});
    }
    return change;
  }
  if (names_state) return {{*state, entity ? event_of_entity(*entity, "") : given}};
  if (named.size() > 1)
    throw InputError(
        "the configuration reads only attributes of this entity; give them as in "
        "{state: heat, attributes: {temperature: 21}}");
  return {{named.front(), given}};
}

}  // namespace segbridge
