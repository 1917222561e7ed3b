// The Boost.Asio event loop, on one thread, behind types that keep Boost out of other files.
#pragma once

#include <poll.h>

#include <chrono>
#include <exception>
#include <functional>
#include <memory>
#include <vector>

#include "renderer/reading/moment.hpp"

namespace segbridge {

class Timebase;

using Callback = std::function<void()>;
/// Keeps something going, such as a feed or a command, until the handle is dropped.
using Handle = std::shared_ptr<void>;

class Loop {
 public:
  using Clock = std::chrono::steady_clock;

  /// Without a timebase, the loop runs on the machine's clocks.
  explicit Loop(Timebase* timebase = nullptr);
  ~Loop();

  /// The time that timers go by.
  Clock::time_point now() const;
  /// The uptime and the time of day.
  Moment moment() const;
  Timebase* timebase() const { return timebase_; }

  /// Runs until stop(). If a callback throws, the loop ends and the exception reaches the caller,
  /// unless survive() was called.
  void run();
  /// Makes the loop survive exceptions: a callback's exception is handed to `tell`, and the loop
  /// goes on.
  void survive(std::function<void(const std::exception&)> tell);
  /// Rethrows the current exception in a later turn of the running loop, so that the callback under
  /// way can finish. Call it inside a catch block. If no loop is running, it rethrows at once.
  static void rethrow_later();
  void stop();

  /// Calls `callback` when one of the signals arrives. The call waits for the callback under way,
  /// so a signal never cuts a transaction short.
  void on_signals(const std::vector<int>& signals, Callback callback);

  /// Stops on Ctrl-C, SIGTERM, SIGQUIT and a closed terminal.
  void stop_on_signals();

 private:
  friend class Timer;
  friend class Inbox;
  friend class Watcher;
  struct State;
  std::unique_ptr<State> state_;
  Timebase* timebase_;
};

/// A timer with at most one pending call. Setting, cancelling or destroying the timer drops that
/// call.
class Timer {
 public:
  explicit Timer(Loop& loop);
  Timer(const Timer&) = delete;
  Timer& operator=(const Timer&) = delete;
  ~Timer();

  void at(Loop::Clock::time_point moment, Callback callback);
  void after(Loop::Clock::duration delay, Callback callback) {
    at(loop_.now() + delay, std::move(callback));
  }
  void cancel();
  bool pending() const;

 private:
  struct State;
  Loop& loop_;
  std::shared_ptr<State> state_;
};

/// Lets other threads hand work to the loop. A sender waits while the loop is 32 calls behind. What
/// is sent after the inbox is gone is dropped.
class Inbox {
 public:
  using Sender = std::function<void(Callback)>;

  explicit Inbox(Loop& loop);
  Inbox(const Inbox&) = delete;
  Inbox& operator=(const Inbox&) = delete;
  ~Inbox();

  Sender sender() const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

/// Waits for a descriptor that it does not own, and leaves its flags as they are.
class Watcher {
 public:
  Watcher(Loop& loop, int descriptor);
  ~Watcher();

  /// Each of these calls its callback once, and replaces any callback that is still waiting. A
  /// regular file is always ready, and a broken descriptor is ready for everything.
  void when_readable(Callback callback) { when(POLLIN, std::move(callback)); }
  void when_writable(Callback callback) { when(POLLOUT, std::move(callback)); }
  void when_changed(Callback callback) { when(POLLPRI, std::move(callback)); }
  void when_broken(Callback callback) { when(0, std::move(callback)); }
  bool is_readable() const { return is(POLLIN); }

 private:
  bool is(short event) const;
  void when(short event, Callback callback);

  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace segbridge
