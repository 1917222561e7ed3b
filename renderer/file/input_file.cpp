#include "renderer/file/input_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <mutex>
#include <set>

#include "renderer/file/code_page.hpp"
#include "renderer/text/error.hpp"
#include "renderer/text/unicode.hpp"

namespace segbridge {
namespace {

/// A pipe's capacity, so that one read takes all that a producer has queued.
constexpr std::size_t chunk_bytes = 65536;

[[noreturn]] void cannot_read(const std::string& name) {
  const char* const cause = std::strerror(errno);
  throw InputError({name}, fmt::format("cannot read it: {}", cause));
}

/// Prints a warning once for each file. A source reads its file again every few seconds, and does
/// so on a worker's thread, hence the lock.
void tell_once(const std::string& name, const std::string& doubt) {
  static std::mutex mutex;
  static std::set<std::string> told;
  const std::lock_guard lock(mutex);
  if (told.insert(name).second)
    std::fputs(fmt::format("segbridge: {}: {}\n", printable(name), doubt).c_str(), stderr);
}

}  // namespace

InputFile::InputFile(const std::filesystem::path& path)
    : name_(path == "-" ? "stdin" : path.string()), buffer_(chunk_bytes, '\0') {
  const int fd = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                             : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (fd < 0) cannot_read(name_);
  file_ = Descriptor(fd);
}

std::optional<std::string> InputFile::read() {
  auto bytes = read_bytes();
  if (open_line_.empty() && (!bytes || is_utf8(*bytes))) return bytes;
  open_line_ += bytes.value_or("");
  const std::size_t whole = ended_ || open_line_.size() > 2 * chunk_bytes
                                ? open_line_.size()
                                : open_line_.rfind('\n') + 1;
  std::string lines = open_line_.substr(0, whole);
  open_line_.erase(0, whole);
  return recoded(std::move(lines));
}

bool InputFile::is_ready_within(std::chrono::milliseconds wait) const {
  pollfd more{file_.get(), POLLIN, 0};
  return ended_ || poll(&more, 1, static_cast<int>(wait.count())) != 0;
}

std::string InputFile::recoded(std::string bytes) {
  Recoded result = recode(std::move(bytes), code_page_);
  if (!result.encoding.empty()) code_page_ = result.encoding;
  if (!result.doubt.empty()) tell_once(name_, result.doubt);
  return std::move(result.text);
}

std::optional<std::string> InputFile::read_bytes() {
  if (ended_) return std::nullopt;
  const ssize_t count = ::read(file_.get(), buffer_.data(), buffer_.size());
  if (count < 0 && (errno == EINTR || errno == EAGAIN)) return "";
  if (count < 0) cannot_read(name_);
  std::string text = decoder_.decode({buffer_.data(), static_cast<std::size_t>(count)});
  bytes_read_ += static_cast<std::uint64_t>(count);
  ended_ = count == 0;
  if (ended_ && text.empty()) return std::nullopt;
  return text;
}

std::uint64_t InputFile::size() const {
  struct stat status {};
  return fstat(file_.get(), &status) == 0 ? static_cast<std::uint64_t>(status.st_size) : 0;
}

std::string read_text(InputFile& file, std::size_t limit_bytes) {
  std::string text;
  while (const auto piece = file.read_bytes()) {
    // Standard input may have been left non-blocking by another program.
    if (pollfd more{file.descriptor(), POLLIN, 0}; piece->empty()) poll(&more, 1, -1);
    text += *piece;
    if (text.size() > limit_bytes) {
      throw InputError({file.name()},
                       fmt::format("the file is over the limit of {} KiB", limit_bytes / 1024));
    }
  }
  if (text.find('\0') != std::string::npos)
    throw InputError({file.name()}, "this is not a text file");
  return file.recoded(std::move(text));
}

std::string read_text(const std::filesystem::path& path, std::size_t limit_bytes) {
  InputFile file(path);
  return read_text(file, limit_bytes);
}

}  // namespace segbridge
