#include "bridge/os/device_watch.hpp"

#include <sys/inotify.h>

#include <array>

#include "renderer/text/error.hpp"

namespace segbridge {
namespace {

Descriptor make_inotify() {
  Descriptor inotify(inotify_init1(IN_CLOEXEC | IN_NONBLOCK));
  if (!inotify) throw_errno("cannot watch for devices");
  return inotify;
}

}  // namespace

DeviceWatch::DeviceWatch(Loop& loop, Callback changed)
    : inotify_(make_inotify()), watcher_(loop, inotify_.get()), changed_(std::move(changed)) {
  wait();
}

void DeviceWatch::wait() {
  // The watches are added each time, as the folders come and go with their devices. IN_ATTRIB is
  // needed because udev sets a device's group only after the device has appeared.
  for (const char* folder : {"/dev", "/dev/input", "/dev/input/by-id", "/dev/input/by-path"})
    inotify_add_watch(inotify_.get(), folder, IN_CREATE | IN_MOVED_TO | IN_ATTRIB);
  watcher_.when_readable([this] {
    std::array<char, 4096> events{};
    while (read(inotify_.get(), events.data(), events.size()) > 0) continue;
    wait();
    changed_();
  });
}

}  // namespace segbridge
