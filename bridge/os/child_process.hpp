// Starts a program without a shell, and takes what it prints.
#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <vector>

#include "renderer/file/descriptor.hpp"

namespace segbridge {

/// A program in a process group of its own. Destroying this kills the group, so that whatever the
/// program started ends with it.
class ChildProcess {
 public:
  /// Pass this as `output` to discard the standard output.
  static constexpr int no_output = -1;

  /// An empty `time_zone` leaves the program the system's. Throws std::runtime_error.
  ChildProcess(std::vector<std::string> words, const std::string& time_zone, int output,
               int errors);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  /// The cause of the program's failure, an empty text after success, or `nullopt` while it runs.
  std::optional<std::string> outcome();
  /// Whether the program, or a job that it started, still runs. This reaps what has ended, which
  /// frees the group's id once the group is empty. So a caller must keep asking until it is.
  bool group_lives();
  void signal_group(int signal) const;

 private:
  pid_t id_ = 0;
  std::optional<std::string> outcome_;
  bool reaped_ = false;
  bool group_gone_ = false;
};

/// One of a child's outputs, and what has come through it.
struct ChildPipe {
  ChildPipe();

  /// Appends what is waiting to `text`, and closes `ours` when the last writer has gone.
  void take_some();
  /// Does as take_some(), but keeps only the last 4 KiB.
  void take_tail();
  /// The last line that was written, shortened.
  std::string last_line();
  /// Returns the failure, followed by the last line if there is one.
  std::string explain(const std::string& failure);
  /// Returns note_on_command() for the command whose standard error this is.
  std::string blame(const std::vector<std::string>& words);

  Descriptor ours, theirs;
  std::string text;
};

}  // namespace segbridge
