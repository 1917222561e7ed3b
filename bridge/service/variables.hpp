// The values that clients and actions set, and that `client` sources read.
#pragma once

#include "bridge/source/feed_spec.hpp"
#include "renderer/values/setting.hpp"

namespace segbridge {

/// How many levels of lists a variable may hold.
constexpr int deepest_variable = 8;

/// The reading as a variable holds it: its times stand still from `wall` on. Throws InputError for
/// a list that is too large.
Reading to_store(const Reading& reading, Millis wall);

/// A variable's value, as it is kept over a restart.
struct Remembered {
  std::string name;
  std::shared_ptr<const Payload> value;
};

class Variables {
 public:
  struct Handlers {
    /// Takes the event of a variable's feed. Returns whether any source refused it.
    std::function<bool(std::size_t feed, const FeedEvent&)> event;
    /// Runs a callback, and takes all the events that it causes as one change.
    std::function<void(const Callback&)> together;
  };

  Variables(Loop& loop, Handlers handlers)
      : loop_(loop), handlers_(std::move(handlers)), expiry_(loop) {}

  /// Takes the variables among these feeds. Those that were there before keep their values.
  void load(const std::vector<FeedSpec>& feeds);

  /// Finds the feed of the variable with that name, in any letter case.
  std::optional<std::size_t> feed_of(const std::string& name) const;
  std::vector<std::string> names() const { return names_in(variables_); }
  /// The names of the variables that are not remembered across a restart.
  std::vector<std::string> passing_names() const;
  /// The lasting value of each variable that is remembered and is set.
  std::vector<Remembered> remembered() const;
  /// Sets a value from before a restart, if it is still to be remembered.
  void restore(const Remembered& earlier);

  /// Sets the variables that the settings name. An empty value voids the reading. If `duration` is
  /// given, the last value that was set without one comes back when it ends.
  void set(std::span<const Setting> settings, std::optional<Millis> duration);

 private:
  struct Variable {
    std::string name;
    std::size_t feed = 0;
    bool remember = false;
    FeedEvent lasting{FeedEvent::Type::no_value};  ///< It comes back when a timed value ends.
    std::optional<Millis> until;                   ///< The uptime at which a timed value ends.
  };

  std::size_t index_of(const std::string& name) const;
  void assign(Variable& variable, FeedEvent event, std::optional<Millis> until);
  void await_expiry();

  Loop& loop_;
  Handlers handlers_;
  std::vector<Variable> variables_;
  Timer expiry_;
};

}  // namespace segbridge
