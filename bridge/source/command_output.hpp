// Runs a command, without a shell, for what it prints.
#pragma once

#include <string>
#include <vector>

#include "bridge/os/worker.hpp"

namespace segbridge {

struct Printed {
  std::string output;
  std::string complaint;  ///< The last line of its standard error, shortened, and any sandbox note.
};

/// Throws if it fails, prints over 64 KiB or outlasts the time-out; then its process group is
/// killed, and the error holds its complaint. An empty `time_zone` leaves it the system's.
Printed command_output(const std::vector<std::string>& words, const std::string& time_zone,
                       std::chrono::milliseconds timeout, const Flag& stop);

}  // namespace segbridge
