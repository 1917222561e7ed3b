// Collects a configuration's feeds and sources, each only once, and gives each its identity.
#pragma once

#include <map>

#include "bridge/service/appliance.hpp"

namespace segbridge {

class SourceList {
 public:
  static constexpr std::size_t most_feeds = 128;
  /// Home Assistant's feeds share one thread, so they are counted apart.
  static constexpr std::size_t most_from_home_assistant = 1024;

  explicit SourceList(Appliance& appliance) : appliance_(appliance) {}

  /// Adds a feed, and returns its index. Feeds that read the same thing become one, with the
  /// shortest `every` and the longest `timeout`. Throws InputError if there are too many.
  std::size_t add_feed(const FeedSpec& feed);
  /// Adds a source, and returns its index. Equal sources without a name become one.
  std::size_t add(Source source);
  /// Adds one more step after a source. The step's problems are reported as that source's.
  std::size_t add_step(std::size_t source, Expression step);

  const Source& operator[](std::size_t source) const {
    return appliance_.dashboard.sources[source];
  }

 private:
  void check_room_for(const FeedSpec& feed) const;
  bool reads_clock(const Expression& expression) const;
  void spell(const Expression& expression, std::string& text) const;

  Appliance& appliance_;
  std::map<std::tuple<Identity, std::optional<Millis>, std::vector<std::size_t>, std::string>,
           std::size_t>
      unnamed_;
};

}  // namespace segbridge
