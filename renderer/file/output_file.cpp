#include "renderer/file/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "renderer/text/error.hpp"

namespace segbridge {

namespace fs = std::filesystem;

OutputFile::OutputFile(const fs::path& path)
    : failure_("cannot write " + path.string()), target_(path) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path, ignored);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    file_ = Descriptor(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!file_) throw_errno(failure_);
    return;
  }
  // If the path is a link, replace the file that it points to, so that the link stays.
  if (fs::exists(status)) target_ = fs::canonical(path);
  open_draft();
  struct stat old {};
  if (stat(target_.c_str(), &old) != 0) return;
  // Keep the old file's owner and group. Only root may give a file to another user, so the second
  // try keeps just the group.
  for (const uid_t owner : {old.st_uid, geteuid()}) {
    if (fchown(file_.get(), owner, old.st_gid) == 0) break;
  }
  fs::permissions(draft_, status.permissions(), ignored);
}

OutputFile::~OutputFile() {
  if (!draft_.empty()) unlink(draft_.c_str());
}

void OutputFile::open_draft() {
  for (int attempt = 0; !file_; ++attempt) {
    draft_ = target_.parent_path() / fmt::format(".segbridge-{}-{}.tmp", getpid(), attempt);
    const int fd = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (fd < 0 && errno != EEXIST) throw_errno(failure_);
    file_ = Descriptor(fd);
  }
}

void OutputFile::write(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= 65536) flush();
}

void OutputFile::flush() {
  write_all(file_.get(), buffer_, failure_);
  buffer_.clear();
}

void OutputFile::prepare() {
  flush();
  if (!draft_.empty() && fsync(file_.get()) != 0) throw_errno(failure_);
}

void OutputFile::commit() {
  prepare();
  if (!draft_.empty() && rename(draft_.c_str(), target_.c_str()) != 0) throw_errno(failure_);
  draft_.clear();
}

void write_all(int fd, std::string_view bytes, const std::string& failure) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(fd, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      pollfd writable{fd, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      throw_errno(failure);
    }
  }
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

}  // namespace segbridge
