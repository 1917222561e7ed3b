#include "bridge/os/devices.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <grp.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>

namespace segbridge {

std::vector<std::string> devices_named(std::string_view prefix) {
  std::vector<std::string> paths = paths_in("/dev", prefix);
  // Links are left out. Raspberry Pi OS links gpiochip4 to gpiochip0, and that is not a second
  // chip.
  std::erase_if(paths, [](const std::string& path) {
    struct stat status {};
    return lstat(path.c_str(), &status) != 0 || !S_ISCHR(status.st_mode);
  });
  return paths;
}

std::string explain_open_failure(const std::string& path, int error, std::string_view usual_group) {
  if (error != EACCES && error != EPERM)
    return fmt::format("cannot open {}: {}", path, std::strerror(error));
  struct stat status {};
  const bool for_group =
      stat(path.c_str(), &status) == 0 && status.st_gid != 0 && (status.st_mode & S_IWGRP) != 0;
  const group* const owner = for_group ? getgrgid(status.st_gid) : nullptr;
  if (owner != nullptr) {
    return fmt::format(
        "permission denied for {0}; join its group with 'sudo usermod -aG {1} $USER' and log in "
        "again, or run with sudo",
        path, owner->gr_name);
  }
  return fmt::format(
      "permission denied for {0}; run with sudo, or give it to a group of yours with a udev rule "
      "such as "
      "KERNEL==\"{1}\", GROUP=\"{2}\", MODE=\"0660\"",
      path, std::filesystem::path(path).filename().string(), usual_group);
}

bool claim_device(int descriptor, int part) {
  struct flock lock {};
  lock.l_type = F_WRLCK;
  lock.l_start = part;
  lock.l_len = 1;
  return fcntl(descriptor, F_OFD_SETLK, &lock) == 0 || (errno != EAGAIN && errno != EACCES);
}

}  // namespace segbridge
