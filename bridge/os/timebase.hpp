// A clock that a loop can run on in place of the machine's.
#pragma once

#include <cstdint>

#include "bridge/os/notifier.hpp"
#include "renderer/reading/moment.hpp"

namespace segbridge {

/// Tells the time, and makes the timers' calls. Its owner moves it, so a loop that has one is never
/// run.
class Timebase {
 public:
  /// Identifies a pending call. Calls are made in the order of their tickets.
  using Ticket = std::pair<Millis, std::uint64_t>;

  virtual ~Timebase() = default;

  virtual Moment moment() const = 0;
  virtual Ticket call_at(Millis uptime, Callback callback) = 0;
  virtual void cancel(Ticket ticket) = 0;
  /// Notifies after each step of the time of day.
  virtual Notifier& steps() = 0;
};

}  // namespace segbridge
