// Carries each reading along its path, and works out again only the sources that depend on it.
#pragma once

#include <functional>
#include <set>

#include "renderer/expression/memory.hpp"
#include "renderer/layout/frame.hpp"
#include "renderer/page/dashboard.hpp"
#include "renderer/page/feed_event.hpp"
#include "renderer/page/source_state.hpp"

namespace segbridge {

struct Problem {
  std::string what, why;

  bool operator==(const Problem&) const = default;
};

/// Holds the values of a dashboard's sources. Sources that remember, and the sources that they
/// read, are computed for every reading. The others are computed only by settle().
class SourceGraph {
 public:
  /// If `before` is given, the graph takes over what that knows of the same sources. The dashboard
  /// must outlive the graph.
  SourceGraph(const Dashboard& dashboard, const SourceGraph* before, Moment now);

  /// Hands a feed's event to its sources. Returns whether any of them failed to get a reading from
  /// it.
  bool take(std::size_t feed, const FeedEvent& event, Moment now);
  /// Runs `change`, and works out the other sources only after all that it has given to take() and
  /// restore(). `clock` tells the time before and after.
  void as_one_change(const std::function<void()>& change, const std::function<Moment()>& clock);
  /// Brings every value up to that moment.
  void settle(Moment now);

  /// The source's current value. If that is none, its reason is empty for a source whose failures
  /// are always listed among the problems.
  const Reading& value(std::size_t source) const { return values_[source].value; }
  /// Evaluates an expression on the current values. If it is none, the reason names the first
  /// source that has no value, and that source's problem.
  Reading ask(const Expression& expression, Moment now) const;
  /// The uptime at which the source's value may change by itself.
  std::optional<Millis> due(std::size_t source) const { return nodes_[source].due_with_inputs; }
  /// The uptime of the next change that must not be missed, whichever page shows.
  std::optional<Millis> due() const { return due_; }

  /// What a client is told of a source: the last good reading, and its uptime.
  std::optional<std::pair<std::string, Millis>> last_reading(std::size_t source) const;
  /// Whether the source reads that feed, directly or through other sources.
  bool depends_on(std::size_t source, std::size_t feed) const;
  /// Whether the source reads a fetched one that has never had a good reading.
  bool awaits_first_reading(std::size_t source) const;
  Memory& memory_of(std::size_t source) { return nodes_[source].memory; }
  /// Replaces what a source remembers by what it knew before a restart. The times in its history
  /// are times of day, up to `saved`.
  void restore(std::size_t source, Memory memory, Millis saved, Moment now);
  Frame& frame_of(std::size_t feed) { return feeds_[feed].frame; }

  /// Returns the problems of feeds, of named sources, and of the sources in `used`. Appends a line
  /// to `log` when a failure has lasted, and another when it ends.
  std::vector<Problem> review(const std::set<std::size_t>& used, Moment now,
                              std::vector<std::string>& log);

 private:
  /// The part of a node that outlasts a reload.
  struct Past {
    SourceState state;
    std::string first_unit;
    /// The last good reading, before the stages.
    std::optional<std::pair<Reading, Millis>> picked;
    Memory memory;
    std::optional<Millis> silent_since;
  };

  struct Node : Past {
    std::vector<std::size_t> inputs, dependents;
    bool is_eager = false;
    std::optional<Millis> due, due_with_inputs;
  };

  struct Feed {
    std::vector<std::size_t> sources;
    std::optional<FeedEvent> last;
    Millis last_at{};
    Frame frame;
  };

  void connect();
  bool reads_any(std::size_t source, const std::function<bool(std::size_t)>& matches) const;
  void take_over(const SourceGraph& before, Moment now);
  bool take_into(std::size_t source, const FeedEvent& event, Millis read_at, Moment now);
  bool take_picked(std::size_t source, Reading picked, Millis taken_at, Moment now);
  void forget(std::size_t source);
  void mark(std::size_t source) { (nodes_[source].is_eager ? eager_ : lazy_).insert(source); }
  void place_restored(std::size_t source);
  void mark_due(Moment now);
  void catch_up(Moment now);
  void work_off(std::set<std::size_t>& marked, Moment now);
  void compute(std::size_t source, Moment now);
  void publish(std::size_t source, const Reading& lack, Moment now);

  const Dashboard& dashboard_;
  std::vector<Node> nodes_;
  std::vector<Input> values_;
  std::vector<Feed> feeds_;
  std::set<std::size_t> eager_, lazy_;  ///< The sources that are marked as out of date.
  Millis first_due_ = Millis::max();    ///< No node is due before this.
  /// The time of day minus the uptime. A change in it shows that the clock was stepped.
  Millis clock_offset_{};
  std::optional<Millis> due_;
  /// The time of day at which the restored history was saved, with the uptime of its restoring.
  Moment restored_;
  int open_changes_ = 0;
};

}  // namespace segbridge
