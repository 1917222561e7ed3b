#include "bridge/remote/socket/socket_file.hpp"

#include <fmt/core.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include <cstdlib>
#include <filesystem>

#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

std::string service_name(const std::string& instance) {
  return instance.empty() ? "segbridge" : "segbridge-" + instance;
}

std::string system_socket(const std::string& instance) {
  return "/run/" + service_name(instance) + "/segbridge.sock";
}

/// Runs connect() or bind() for the path, and returns errno, or 0.
int attach(int (*call)(int, const sockaddr*, socklen_t), const Descriptor& socket,
           const std::string& path) {
  sockaddr_un address{AF_UNIX};
  if (path.empty() || path.size() >= sizeof address.sun_path)
    throw InputError(
        {path}, fmt::format("a socket's path is 1 to {} bytes long", sizeof address.sun_path - 1));
  path.copy(address.sun_path, path.size());
  return call(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0
             ? 0
             : errno;
}

Descriptor new_socket(int flags) {
  Descriptor made(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | flags, 0));
  if (!made) throw_errno("cannot make a socket");
  return made;
}

}  // namespace

std::string default_socket_path(const std::string& instance) {
  const char* const given = std::getenv("SEGBRIDGE_SOCKET");
  if (given != nullptr && instance.empty()) return given;
  if (geteuid() == 0) return system_socket(instance);
  if (const char* const folder = std::getenv("XDG_RUNTIME_DIR"))
    return fmt::format("{}/{}.sock", folder, service_name(instance));
  return fmt::format("/tmp/{}-{}.sock", service_name(instance), geteuid());
}

std::string socket_to_connect(const std::string& instance) {
  const std::string own = default_socket_path(instance);
  const bool is_given = instance.empty() && std::getenv("SEGBRIDGE_SOCKET") != nullptr;
  return is_given || access(own.c_str(), F_OK) == 0 ? own : system_socket(instance);
}

Descriptor connect_to(const std::string& path) {
  Descriptor socket = new_socket(0);
  const timeval patience{10, 0};
  for (const int option : {SO_RCVTIMEO, SO_SNDTIMEO})
    setsockopt(socket.get(), SOL_SOCKET, option, &patience, sizeof patience);
  const int error = attach(connect, socket, path);
  if (error == 0) return socket;
  if (error == ENOENT || error == ECONNREFUSED)
    throw std::runtime_error("no service listens on " + path +
                             "; start 'segbridge serve', or give its --socket");
  if (error == EACCES)
    throw std::runtime_error(path +
                             " is for its owner and group only; join that group, as with 'sudo "
                             "adduser $USER segbridge', and log in again");
  throw_errno("cannot connect to " + path);
}

SocketFile::SocketFile(std::string path)
    : path_(std::move(path)), socket_(new_socket(SOCK_NONBLOCK)) {
  if (path_.starts_with("/run/segbridge") && path_.ends_with("/segbridge.sock"))
    mkdir(std::filesystem::path(path_).parent_path().c_str(), 0755);
  remove_stale();
  // The mode is set through the umask, as a chmod afterwards would leave a moment in which anyone
  // could connect.
  const mode_t mask = umask(0117);
  const int error = attach(bind, socket_, path_);
  umask(mask);
  struct stat made {};
  if (error != 0 || listen(socket_.get(), SOMAXCONN) != 0 || stat(path_.c_str(), &made) != 0)
    throw_errno("cannot listen on " + path_);
  inode_ = made.st_ino;
}

void SocketFile::remove_stale() const {
  struct stat found {};
  if (lstat(path_.c_str(), &found) != 0) return;
  if (!S_ISSOCK(found.st_mode))
    throw InputError({path_},
                     "this file is not a socket, so it is left alone; choose another --socket");
  const int error = attach(connect, new_socket(SOCK_NONBLOCK), path_);
  if (error == 0 || error == EAGAIN)
    throw std::runtime_error("a service is already listening on " + path_ +
                             "; stop it, or choose another --socket");
  if (error != ECONNREFUSED || unlink(path_.c_str()) != 0) throw_errno("cannot replace " + path_);
}

SocketFile::~SocketFile() {
  struct stat found {};
  if (lstat(path_.c_str(), &found) == 0 && found.st_ino == inode_) unlink(path_.c_str());
}

}  // namespace segbridge
