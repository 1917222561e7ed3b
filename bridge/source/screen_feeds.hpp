// The feeds that follow a screen: the text of a console, and the frames of a mirror.
#pragma once

#include "bridge/source/feed_spec.hpp"

namespace segbridge {

Handle watch_console(Loop& loop, const FeedSpec& feed, const Renderer& renderer, FeedSink sink);
Handle watch_mirror(Loop& loop, const FeedSpec& feed, const Renderer& renderer, FeedSink sink);

}  // namespace segbridge
