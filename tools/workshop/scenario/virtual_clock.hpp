// A clock that jumps from one timer's call to the next.
#pragma once

#include <map>

#include "bridge/os/timebase.hpp"

namespace segbridge {

class VirtualClock : public Timebase {
 public:
  explicit VirtualClock(Millis wall) : now_{first_uptime, wall} {}

  Moment moment() const override { return now_; }
  Ticket call_at(Millis uptime, Callback callback) override;
  void cancel(Ticket ticket) override { calls_.erase(ticket); }
  Notifier& steps() override { return steps_; }

  /// The true time since the start, which no step and no reboot changes.
  Millis elapsed() const { return elapsed_; }

  /// Makes the next call, if it is due by `until`, and returns whether there was one. If not, time
  /// passes up to `until`. That is an elapsed() time.
  bool make_next_call(Millis until);
  void step(Millis by);
  /// Starts the uptime afresh. No call may be pending.
  void reboot() { now_.uptime = first_uptime; }

 private:
  /// A machine takes a while to start its services.
  static constexpr Millis first_uptime{20'000};

  void pass(Millis time);

  Moment now_;
  Millis elapsed_{};
  std::map<Ticket, Callback> calls_;
  std::uint64_t tickets_ = 0;
  Notifier steps_;
};

}  // namespace segbridge
