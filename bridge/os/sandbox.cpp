#include "bridge/os/sandbox.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <glob.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <system_error>

#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// Our systemd unit sets this variable. systemd's own variables would not do, as they are also set
/// in a desktop's terminals.
bool is_sandboxed() { return std::getenv("SEGBRIDGE_SANDBOX") != nullptr; }

std::string sandbox_note(std::string_view limit) {
  return fmt::format("; the service's sandbox {} (see docs/reference/sandbox.md)", limit);
}

struct CoveringMount {
  std::string root;           ///< The folder of its file system that is mounted.
  std::string point;          ///< Where it is mounted.
  bool is_own_tmpfs = false;  ///< Whether it is a tmpfs that only the service has.
};

/// Finds the mount that holds the path. If the path cannot be reached, it finds the mount of the
/// last folder on the way that can.
CoveringMount mount_of(std::filesystem::path path) {
  constexpr int most_links = 40;
  struct statx status {};
  for (int links = 0; statx(AT_FDCWD, path.c_str(), 0, STATX_MNT_ID, &status) != 0;) {
    if (!path.has_relative_path()) return {};
    std::error_code no_link;
    const std::filesystem::path target = std::filesystem::read_symlink(path, no_link);
    path = no_link || ++links > most_links ? path.parent_path() : path.parent_path() / target;
  }
  std::ifstream mounts("/proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    // The columns begin with the id, the parent's id, the device, the root and the mount point.
    const std::vector<std::string_view> columns = split(line, " ");
    if (columns.size() < 5 || columns[0] != std::to_string(status.stx_mnt_id)) continue;
    // A mount that the service shares with the system has a "master:" field.
    return {
        std::string(columns[3]), std::string(columns[4]),
        line.find(" master:") == std::string::npos && line.find(" - tmpfs ") != std::string::npos};
  }
  return {};
}

/// Whether some devices match the pattern, and the service may read none of them.
bool are_devices_barred(const char* pattern) {
  glob_t found{};
  const bool barred = glob(pattern, 0, nullptr, &found) == 0 &&
                      std::none_of(found.gl_pathv, found.gl_pathv + found.gl_pathc,
                                   [](const char* device) { return access(device, R_OK) == 0; });
  globfree(&found);
  return barred;
}

bool is_sound_barred() { return are_devices_barred("/dev/snd/controlC*"); }

/// The pattern covers vcio, vcio_gencmd and the older vchiq.
bool is_firmware_barred() { return are_devices_barred("/dev/vc[ih]*"); }

bool is_new_code_barred() {
  void* page = mmap(nullptr, 1, PROT_WRITE | PROT_EXEC, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (page != MAP_FAILED) munmap(page, 1);
  return page == MAP_FAILED;
}

/// A limit of the sandbox, and the texts that show that a command has run into it.
struct SandboxSign {
  std::string FailedCommand::*where;
  std::array<std::string_view, 3> texts;
  std::string_view limit;
  /// Checks that the limit is in force, as a drop-in may have lifted it. Only a sign whose texts
  /// may have another cause has this check.
  bool (*holds)() = nullptr;
};

// A common error counts only in the last line of the output. In an earlier line, it may have been
// just a warning.
constexpr std::array<SandboxSign, 8> sandbox_signs = {{
    {.where = &FailedCommand::errors,
     .texts = {"missing cap_net_raw"},
     .limit = "allows no raw sockets"},
    {.where = &FailedCommand::errors,
     .texts = {"MemoryChunk allocation failed", "Check failed: 12 ==", "SetPermissions"},
     .limit = "allows no just-in-time compiler",
     .holds = is_new_code_barred},
    {.where = &FailedCommand::errors,
     .texts = {"\"no new privileges\""},
     .limit = "allows no sudo"},
    {.where = &FailedCommand::errors,
     .texts = {"Interactive authentication required", "PowerOff failed: Access denied",
               "Reboot failed: Access denied"},
     .limit = "needs a polkit rule for this"},
    {.where = &FailedCommand::errors,
     .texts = {"ALSA lib ", "audio open error", "no soundcards found"},
     .limit = "bars the sound cards",
     .holds = is_sound_barred},
    // vcgencmd is recognised by its name, as it prints its errors to standard output, which an
    // action discards.
    {.where = &FailedCommand::command_line,
     .texts = {"vcgencmd"},
     .limit = "bars the firmware's device",
     .holds = is_firmware_barred},
    {.where = &FailedCommand::last_line,
     .texts = {"Read-only file system"},
     .limit = "makes most folders read-only"},
    {.where = &FailedCommand::last_line,
     .texts = {"Operation not permitted"},
     .limit = "is the likely cause"},
}};

}  // namespace

std::string note_if_hidden(const std::filesystem::path& path) {
  if (!is_sandboxed()) return "";
  const CoveringMount mount = mount_of(path);
  // ProtectHome=yes mounts the first kind, and ProtectHome=tmpfs the second.
  const bool is_hidden = mount.root.starts_with("/systemd/inaccessible/") ||
                         (mount.is_own_tmpfs && (mount.point == "/home" || mount.point == "/root" ||
                                                 mount.point == "/run/user"));
  return is_hidden ? sandbox_note("hides " + mount.point) : "";
}

std::string note_on_path(const std::filesystem::path& path, int error) {
  if (!is_sandboxed() || (error != ENOENT && error != EACCES && error != EPERM)) return "";
  if (error == ENOENT) {
    const CoveringMount mount = mount_of(path);
    if (mount.root.find("/systemd-private-") != std::string::npos)
      return sandbox_note("has its own " + mount.point);
  } else if (std::error_code absent; std::filesystem::is_character_file(path, absent)) {
    return sandbox_note("bars most devices");
  }
  return note_if_hidden(path);
}

std::string note_on_command(const FailedCommand& failed) {
  if (!is_sandboxed()) return "";
  for (const int error : {ENOENT, EACCES, EPERM}) {
    if (failed.last_line.find(std::generic_category().message(error)) == std::string::npos)
      continue;
    // The file at fault is the last one named, as a shell names its script first.
    std::string_view path;
    for (const std::string_view word : split(failed.last_line, " :'\""))
      if (word.starts_with('/')) path = word;
    if (std::string note = note_on_path(path, error); !note.empty()) return note;
  }
  for (const SandboxSign& sign : sandbox_signs) {
    const auto shows = [&](std::string_view text) {
      return !text.empty() && (failed.*sign.where).find(text) != std::string::npos;
    };
    if (std::ranges::any_of(sign.texts, shows) && (sign.holds == nullptr || sign.holds()))
      return sandbox_note(sign.limit);
  }
  return "";
}

}  // namespace segbridge
