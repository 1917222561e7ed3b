#include "bridge/source/polled_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include "bridge/os/sandbox.hpp"
#include "bridge/os/worker.hpp"
#include "renderer/text/error.hpp"

namespace segbridge {

std::string read_polled_file(const std::filesystem::path& path, std::size_t limit_bytes) {
  const auto unreadable = [&](int error) {
    return InputError({path.string()}, "cannot read it: " + std::generic_category().message(error) +
                                           note_on_path(path, error));
  };
  const int opened = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
  if (opened < 0) throw unreadable(errno);
  const Descriptor file(opened);
  std::string bytes;
  std::array<char, 4096> piece{};
  struct stat status {};
  const bool is_stream =
      fstat(opened, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISCHR(status.st_mode));
  for (;;) {
    if (is_stream) Worker::await_input(opened);
    const ssize_t count = read(opened, piece.data(), piece.size());
    if (count == 0) return bytes;
    if (count < 0 && (errno == EINTR || (errno == EAGAIN && is_stream))) continue;
    if (count < 0) throw unreadable(errno);
    bytes.append(piece.data(), static_cast<std::size_t>(count));
    if (bytes.size() > limit_bytes)
      throw InputError({path.string()},
                       fmt::format("the file is over the limit of {} KiB", limit_bytes / 1024));
  }
}

std::optional<Millis> FileDates::written(const std::filesystem::path& path, Moment now) {
  std::error_code error;
  const std::string real = std::filesystem::canonical(path, error).string();
  struct stat file {};
  if (error || real.starts_with("/proc/") || real.starts_with("/sys/") ||
      stat(real.c_str(), &file) != 0 || !S_ISREG(file.st_mode))
    return std::nullopt;
  const Millis wall =
      std::chrono::seconds(file.st_mtim.tv_sec) + Millis(file.st_mtim.tv_nsec / 1'000'000);
  const Millis by_its_date = now.uptime - std::max(Millis(0), now.wall - wall);
  const FileStamp stamp = stamp_of(real);
  const bool has_changed = stamp != stamp_;
  stamp_ = stamp;
  // An unchanged file keeps its time, unless its date now makes it over a second older. That
  // happens when the clock has been set forward.
  if (has_changed || by_its_date + std::chrono::seconds(1) < written_) written_ = by_its_date;
  return written_;
}

}  // namespace segbridge
