// A timer on the time of day, which also fires at once when the clock is stepped or the machine
// resumes.
#pragma once

#include "bridge/os/notifier.hpp"
#include "renderer/file/descriptor.hpp"
#include "renderer/reading/moment.hpp"

namespace segbridge {

/// Reads the machine's clocks. The uptime keeps counting during a suspend, so that a reading from
/// before the suspend is stale afterwards. The two differ by a constant until the time of day is
/// stepped.
Moment moment_now();

class WallTimer {
 public:
  WallTimer(Loop& loop, Callback callback);

  /// `nullopt` cancels the timer.
  void at(std::optional<Millis> wall);

 private:
  void wait();
  void fire();

  Loop& loop_;
  Callback callback_;
  std::optional<Millis> set_for_;
  // The timer on the machine's clock.
  Descriptor timer_;
  std::optional<Watcher> watcher_;
  // The timer on a timebase.
  Timer delay_{loop_};
  Notifier::Subscription steps_;
};

}  // namespace segbridge
