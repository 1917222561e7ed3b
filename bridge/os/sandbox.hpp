// Tells when the sandbox of the systemd unit is the cause of a failure.
#pragma once

#include <filesystem>
#include <string>

namespace segbridge {

// Each function returns a note to append to a problem, which names the limit and the manual's page.
// The note is empty if the sandbox is not the cause, and always outside the unit.

/// Whether the sandbox has put an empty file system over the path, as it does over /home.
std::string note_if_hidden(const std::filesystem::path& path);

/// Why the path could not be opened. `error` is the value of errno.
std::string note_on_path(const std::filesystem::path& path, int error);

struct FailedCommand {
  std::string command_line;
  std::string errors;     ///< The end of its standard error.
  std::string last_line;  ///< The last line of `errors`.
};

/// The kernel does not tell what it refused a command, so this goes by what the command printed.
std::string note_on_command(const FailedCommand& failed);

}  // namespace segbridge
