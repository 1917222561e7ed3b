// What the step `give` delivers to the feeds of one of Home Assistant's entities.
#pragma once

#include "tools/workshop/scenario/scenario.hpp"

namespace segbridge {

/// `named` are the feeds that the step's name stands for. A payload with `state` or `attributes` is
/// the whole entity, and reaches all its feeds. Any other is the value of the state, or of the one
/// attribute that is named. A recording has a step for each feed. Throws InputError.
std::vector<FeedStep::Delivery> give_entity(const std::vector<FeedSpec>& feeds,
                                            const std::vector<std::size_t>& named,
                                            const FeedEvent& given, bool is_recorded);

}  // namespace segbridge
