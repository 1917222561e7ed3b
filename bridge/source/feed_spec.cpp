#include "bridge/source/feed_spec.hpp"

#include "renderer/text/text.hpp"

namespace segbridge {

bool FeedSpec::reads_same_as(const FeedSpec& other) const {
  return kind == other.kind &&
         (is(FeedKind::Way::variable) ? lower_case(what) == lower_case(other.what)
                                      : what == other.what) &&
         words == other.words && of == other.of && http == other.http && mirror == other.mirror;
}

std::string describe(const FeedSpec& feed) {
  const FeedKind& kind = *feed.kind;
  // Paths in /sys are long, and differ only near their ends.
  return std::string(kind.noun) + " " +
         (kind.label != nullptr ? kind.label(feed) : quote(feed.what, 250));
}

}  // namespace segbridge
