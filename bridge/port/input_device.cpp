#include "bridge/port/input_device.hpp"

#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <sys/stat.h>

#include <algorithm>
#include <stdexcept>
#include <system_error>

#include "bridge/os/devices.hpp"

namespace segbridge {

InputDevice::InputDevice(Loop& loop, Descriptor file, State state)
    : file_(std::move(file)), state_(std::move(state)), watcher_(loop, file_.get()) {
  await_events();
}

bool InputDevice::has(unsigned type, unsigned code) const {
  return libevdev_has_event_code(state_.get(), type, code) != 0;
}

bool InputDevice::is_down(unsigned key) const {
  return libevdev_get_event_value(state_.get(), EV_KEY, key) != 0;
}

bool InputDevice::is_grabbed() const { return std::ranges::any_of(listeners_, &Listener::grabs); }

Handle InputDevice::listen(Listener listener) {
  if (listener.grabs && !is_grabbed()) {
    if (const int result = libevdev_grab(state_.get(), LIBEVDEV_GRAB); result < 0)
      throw std::system_error(-result, std::generic_category());
  }
  const auto place = listeners_.insert(listeners_.end(), std::move(listener));
  return {&*place, [self = shared_from_this(), place](void* /*listener*/) {
            self->listeners_.erase(place);
            if (!self->is_grabbed()) libevdev_grab(self->state_.get(), LIBEVDEV_UNGRAB);
          }};
}

void InputDevice::await_events() {
  watcher_.when_readable([this] { take_events(); });
}

void InputDevice::take_events() {
  std::vector<InputEvent> events;
  input_event event{};
  int result = 0;
  // After SYN_DROPPED, libevdev hands over what was missed only if it is asked in its sync mode.
  // That mode ends with EAGAIN.
  for (bool syncing = false; result >= 0 || (syncing && result == -EAGAIN);) {
    syncing = result == LIBEVDEV_READ_STATUS_SYNC;
    result = libevdev_next_event(
        state_.get(), syncing ? LIBEVDEV_READ_FLAG_SYNC : LIBEVDEV_READ_FLAG_NORMAL, &event);
    if (result >= 0) events.push_back({event.type, event.code, event.value});
  }
  if (result == -EAGAIN) await_events();
  for (const InputEvent& one : events) {
    for (const Listener& listener : listeners_) listener.heard(one);
  }
  if (result == -EAGAIN) return;
  unplugged_ = true;
  // This keeps the object alive, as the listeners drop their handles and the last would destroy it.
  const auto self = shared_from_this();
  for (const Listener& listener : std::list(listeners_)) listener.unplugged();
}

std::shared_ptr<InputDevice> InputDevices::open(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) == 0) {
    auto device = devices_[status.st_rdev].lock();
    if (device && !device->is_unplugged()) return device;
  }
  Descriptor file(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  if (!file) {
    throw std::runtime_error(errno == ENOENT ? path + " is not plugged in"
                                             : explain_open_failure(path, errno, "input"));
  }
  libevdev* state = nullptr;
  if (fstat(file.get(), &status) != 0 || libevdev_new_from_fd(file.get(), &state) != 0)
    return nullptr;
  auto device = std::make_shared<InputDevice>(loop_, std::move(file),
                                              InputDevice::State(state, libevdev_free));
  devices_[status.st_rdev] = device;
  return device;
}

}  // namespace segbridge
