// Reads a web address: its redirects, its authentication, and its conditional requests.
#pragma once

#include "bridge/source/readers.hpp"

namespace segbridge {

/// Throws if there is no libcurl.
std::unique_ptr<FeedReader> address_reader(const FeedSpec& feed);

/// The failed read for a reply with this status. `retry_after` is zero if it asks for no pause.
FeedEvent event_of_status(long status, Millis retry_after);

}  // namespace segbridge
