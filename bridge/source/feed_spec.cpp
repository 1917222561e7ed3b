#include "bridge/source/feed_spec.hpp"

#include <algorithm>

#include "renderer/text/text.hpp"

namespace segbridge {

bool FeedSpec::reads_same_as(const FeedSpec& other) const {
  return kind == other.kind &&
         (is(FeedKind::Way::variable) ? lower_case(what) == lower_case(other.what)
                                      : what == other.what) &&
         words == other.words && of == other.of && http == other.http && mirror == other.mirror;
}

bool FeedSpec::operator==(const FeedSpec& other) const {
  return reads_same_as(other) && time_zone == other.time_zone && remember == other.remember &&
         every == other.every && timeout == other.timeout;
}

std::string describe(const FeedSpec& feed) {
  const FeedKind& kind = *feed.kind;
  // A name may take 250 characters, as paths in /sys are long and differ only near their ends.
  return std::string(kind.noun) + " " +
         (kind.label != nullptr ? kind.label(feed) : quote(feed.what, 250)) +
         (feed.place.empty() ? "" : " (" + feed.place + ")");
}

std::vector<std::string> secrets_in(const std::vector<FeedSpec>& feeds) {
  std::vector<std::string> secrets;
  for (const FeedSpec& feed : feeds) {
    std::ranges::move(secrets_in(feed.http), std::back_inserter(secrets));
    for (const std::string& word : feed.words.empty() ? std::vector{feed.what} : feed.words) {
      if (word.find("://") != std::string::npos)
        std::ranges::move(secrets_in(word), std::back_inserter(secrets));
    }
  }
  return secrets;
}

}  // namespace segbridge
