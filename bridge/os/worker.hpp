// A thread for work that blocks, such as a 1-Wire read or a name look-up.
#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <memory>

#include "renderer/file/descriptor.hpp"

namespace segbridge {

/// A flag that one thread raises and another can poll() for.
class Flag {
 public:
  Flag();

  void raise() const;
  void lower() const;
  /// Waits up to `time` for the flag to be raised, and returns whether it is.
  bool wait(std::chrono::milliseconds time = {}) const;
  int descriptor() const { return event_.get(); }

 private:
  Descriptor event_;
};

class Worker {
 public:
  /// Starts `work` on a new thread, which receives no signals. The work must own all that it uses,
  /// and return once `stop` is raised. Throws std::runtime_error if the thread cannot start.
  explicit Worker(std::function<void(const Flag& stop)> work);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  /// Tells the work to stop, and does not wait for it, as that would hold up the glass.
  ~Worker() { stop_->raise(); }

  /// Becomes ready when the work has returned.
  const std::shared_future<void>& ended() const { return ended_; }

  /// Waits up to `patience` for all work to end, and returns whether it has. If not, the program
  /// must end without destroying its statics.
  static bool await_all(std::chrono::milliseconds patience);

  /// Waits until a pipe or a device can be read. On a worker's thread it throws once the worker is
  /// told to stop, so that the thread takes nothing that is meant for its successor.
  static void await_input(int descriptor);

 private:
  std::shared_ptr<Flag> stop_ = std::make_shared<Flag>();
  std::shared_future<void> ended_;
};

}  // namespace segbridge
