// The names by which a scenario speaks of feeds.
#pragma once

#include <filesystem>

#include "bridge/service/appliance.hpp"

namespace segbridge {

/// Finds a feed by the name of a source, by its topic, path, address or command, or as `#3` by its
/// number. A topic stands for every feed that matches it, and an entity's id for all that read it.
/// A relative path counts from `folder`. Throws InputError.
std::vector<std::size_t> feeds_named(const Appliance& appliance, const std::string& name,
                                     const std::filesystem::path& folder = {});

/// A name that stands for this feed alone, and holds no secret.
std::string name_of_feed(const Appliance& appliance, std::size_t feed);

/// The feeds that get a message on this topic.
std::vector<std::size_t> feeds_on_topic(const Appliance& appliance, const std::string& topic);

}  // namespace segbridge
