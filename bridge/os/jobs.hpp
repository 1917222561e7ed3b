// Runs commands for what they do, and looks after the jobs that they leave, such as a radio.
#pragma once

#include <atomic>
#include <list>
#include <string>
#include <vector>

#include "bridge/os/worker.hpp"

namespace segbridge {

/// A command becomes a job when it ends and leaves a process behind, or when it has run for 10
/// minutes. A job goes on until it ends by itself, or until this object is destroyed.
class Jobs {
 public:
  /// This is called once, on another thread, when the command has ended or has become a job. It
  /// gets the cause of the failure, or an empty text.
  using Ended = std::function<void(const std::string& failure)>;

  /// An empty `time_zone` leaves the command the system's. Throws std::runtime_error if there is no
  /// thread to follow the command.
  void start(const std::vector<std::string>& words, const std::string& time_zone, Ended ended);

 private:
  std::list<Worker> workers_;
  std::shared_ptr<std::atomic<int>> job_count_ = std::make_shared<std::atomic<int>>(0);
};

}  // namespace segbridge
