// Reads a file that a driver or another program keeps up to date.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "bridge/os/file_watch.hpp"
#include "renderer/reading/moment.hpp"

namespace segbridge {

/// Its bytes. Throws InputError, also for EAGAIN, which some drivers answer for as long as they
/// like. It waits for the writer of a FIFO, until its worker is told to stop.
std::string read_polled_file(const std::filesystem::path& path, std::size_t limit_bytes);

/// Tells when one file was written. A date in the future counts from when it was first seen.
class FileDates {
 public:
  /// An uptime. `nullopt` in /proc and /sys, whose files' times mean nothing.
  std::optional<Millis> written(const std::filesystem::path& path, Moment now);

 private:
  FileStamp stamp_;
  Millis written_{};
};

}  // namespace segbridge
