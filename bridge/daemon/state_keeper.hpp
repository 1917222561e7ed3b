// Decides when the state is saved: soon after each change, but seldom, as it may live on an SD
// card.
#pragma once

#include "bridge/daemon/state_store.hpp"
#include "bridge/service/service.hpp"

namespace segbridge {

class StateKeeper {
 public:
  /// Restores the service's state from the store, which must outlive the keeper.
  StateKeeper(Service& service, const World& world, StateStore& store);
  StateKeeper(const StateKeeper&) = delete;
  StateKeeper& operator=(const StateKeeper&) = delete;
  ~StateKeeper() { service_.secure_alarms_through(nullptr); }

  /// Saves what is still unsaved, and waits for the disk.
  void finish();

 private:
  std::vector<std::string> changed_names() const;
  SavedState whole_state() const;
  std::shared_ptr<Saving> secure_alarms();
  void note_change();
  void save();
  void end_write(const std::string& failure);

  Service& service_;
  const World& world_;
  StateStore& store_;
  bool is_usable_ = true;
  bool failed_ = false;
  /// The earliest time of day at which the machine can have booted, going by the state file.
  Millis earliest_boot_ = Millis::min();
  /// The variables and alarms as they were last handed to the store.
  SavedState handed_;
  /// Limits the writes for each variable and alarm to one a minute on average: each write that it
  /// causes moves its time on by a minute.
  std::map<std::string, Loop::Clock::time_point> rested_;
  Timer soon_, hourly_, retry_;
  std::shared_ptr<Saving> writing_;  ///< The write under way.
  std::shared_ptr<Saving> awaited_;  ///< The write after it, if a client waits for that.
  Notifier::Subscription changes_;
};

}  // namespace segbridge
