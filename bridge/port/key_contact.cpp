// A button that is a key or a knob of an input device, which may be plugged in at any time.
#include <linux/input-event-codes.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <system_error>

#include "bridge/os/devices.hpp"
#include "bridge/port/contact.hpp"
#include "bridge/port/input_device.hpp"
#include "bridge/port/key_name.hpp"

namespace segbridge {
namespace {

/// One event makes at most this many presses. No hand turns a knob further between two events.
constexpr std::int64_t most_steps = 32;

/// If several devices have the key, they act as switches in parallel: the contact is closed while
/// the key is down on any of them.
class KeyContact : public Contact {
 public:
  KeyContact(Loop& loop, InputDevices& devices, KeySpec spec, Handlers handlers)
      : devices_(devices), spec_(std::move(spec)), handlers_(std::move(handlers)), retry_(loop) {}

  void connect() override {
    std::string why = (spec_.device.empty() ? "no input device has " : spec_.device + " has no ") +
                      name_of_key(spec_);
    retry_.cancel();
    for (const std::string& path :
         spec_.device.empty() ? paths_in("/dev/input", "event") : std::vector{spec_.device}) {
      try {
        if (!listening_.contains(path)) listen_to(path);
      } catch (const std::runtime_error& error) {
        why = error.what();
      }
    }
    handlers_.failure(listening_.empty() ? why : "");
  }

 private:
  void listen_to(const std::string& path) {
    const std::shared_ptr<InputDevice> device = devices_.open(path);
    if (!device || !device->has(event_type_of(spec_), spec_.code)) return;
    InputDevice::Listener listener{
        .heard = [this, path,
                  from = device.get()](const InputEvent& event) { hear(path, *from, event); },
        .unplugged = [this, path] { lose(path); },
        .grabs = spec_.grab};
    try {
      listening_.emplace(path, device->listen(std::move(listener)));
    } catch (const std::system_error& error) {
      // No event says when another program releases the device, so the grab is tried again later.
      retry_.after(std::chrono::seconds(30), [this] { connect(); });
      throw std::runtime_error("cannot grab " + path + ": " +
                               (error.code() == std::errc::device_or_resource_busy
                                    ? "another program has grabbed it"
                                    : error.code().message()));
    }
  }

  void hear(const std::string& path, const InputDevice& device, const InputEvent& event) {
    // The kernel dropped events. A key that is down before and after the gap may have been pressed
    // twice, so it must not count as a hold.
    if (event.type == EV_SYN && event.code == SYN_DROPPED && device.is_down(spec_.code))
      call_off(path, "the kernel dropped events of " + path);
    if (event.type != event_type_of(spec_) || event.code != spec_.code) return;
    if (spec_.direction != 0) return turn(std::int64_t{event.value} * spec_.direction);
    // A value of 2 is the keyboard's own repeat.
    if (event.value == 2) return;
    const bool was_closed = !pressed_on_.empty();
    if (event.value == 0) {
      pressed_on_.erase(path);
    } else {
      pressed_on_.insert(path);
    }
    if (was_closed == pressed_on_.empty()) handlers_.moved(!was_closed);
  }

  void turn(std::int64_t steps) const {
    for (std::int64_t step = 0; step < std::min(steps, most_steps); ++step) {
      handlers_.moved(true);
      handlers_.moved(false);
    }
  }

  /// Ends a press whose release cannot be known, without counting it as a release.
  void call_off(const std::string& path, const std::string& why) {
    if (pressed_on_.erase(path) == 0 || !pressed_on_.empty()) return;
    handlers_.failure(why + " while the key was down");
    handlers_.failure("");
  }

  void lose(const std::string& path) {
    call_off(path, path + " was unplugged");
    listening_.erase(path);
    connect();
  }

  InputDevices& devices_;
  KeySpec spec_;
  Handlers handlers_;
  Timer retry_;
  std::map<std::string, Handle> listening_;
  /// The devices on which the key was seen to go down and has not come up since.
  std::set<std::string> pressed_on_;
};

}  // namespace

std::unique_ptr<Contact> key_contact(Loop& loop, InputDevices& devices, KeySpec spec,
                                     Contact::Handlers handlers) {
  return std::make_unique<KeyContact>(loop, devices, std::move(spec), std::move(handlers));
}

}  // namespace segbridge
