// An open input device, shared by its buttons. A grab starves every other open file of a device.
#pragma once

#include <sys/types.h>

#include <list>
#include <map>
#include <string>

#include "bridge/os/loop.hpp"
#include "renderer/file/descriptor.hpp"

struct libevdev;

namespace segbridge {

struct InputEvent {
  unsigned type = 0;
  unsigned code = 0;
  int value = 0;
};

class InputDevice : public std::enable_shared_from_this<InputDevice> {
 public:
  using State = std::unique_ptr<libevdev, void (*)(libevdev*)>;

  struct Listener {
    /// Gets each event. After SYN_DROPPED come the changes that the keys made meanwhile.
    std::function<void(const InputEvent&)> heard;
    /// Called when the device has gone. This is the only call that may drop a listener's handle.
    Callback unplugged;
    /// Whether to keep the device from the console and from other programs.
    bool grabs = false;
  };

  InputDevice(Loop& loop, Descriptor file, State state);

  bool has(unsigned type, unsigned code) const;
  /// Whether the key is down after all the events that have been read.
  bool is_down(unsigned key) const;
  bool is_unplugged() const { return unplugged_; }

  /// The handle keeps the device open, and the listener listening. Throws std::system_error if the
  /// grab is refused.
  Handle listen(Listener listener);

 private:
  bool is_grabbed() const;
  void await_events();
  void take_events();

  Descriptor file_;
  State state_;
  Watcher watcher_;
  std::list<Listener> listeners_;
  bool unplugged_ = false;
};

/// Opens each device once, under whichever of its paths it is asked for.
class InputDevices {
 public:
  explicit InputDevices(Loop& loop) : loop_(loop) {}

  /// Returns null if the file is no input device. Throws std::runtime_error if it cannot be opened.
  std::shared_ptr<InputDevice> open(const std::string& path);

 private:
  Loop& loop_;
  std::map<dev_t, std::weak_ptr<InputDevice>> devices_;
};

}  // namespace segbridge
