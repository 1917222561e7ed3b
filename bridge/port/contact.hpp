// What a button is wired to: a GPIO line, or a key or a knob of an input device.
#pragma once

#include <memory>
#include <string>
#include <variant>

#include "bridge/os/loop.hpp"
#include "bridge/port/single_line.hpp"

namespace segbridge {

struct KeySpec {
  unsigned code = 0;  ///< The kernel's code for the key, or for a knob's axis.
  /// The input device. If this is empty, every device that has the key is used.
  std::string device;
  int direction = 0;  ///< The way that a knob turns, which is 1 or -1. A key has 0.
  bool grab = false;  ///< Whether the device is kept from the console and from other programs.

  bool operator==(const KeySpec&) const = default;
};

/// What a button is wired to. With `std::monostate` it is wired to nothing, and only clients can
/// press it.
using ContactSpec = std::variant<std::monostate, LineSpec, KeySpec>;

/// Whether the contact is one direction of a knob. Each of its steps closes and opens it at once.
inline bool is_knob(const ContactSpec& spec) {
  const auto* const key = std::get_if<KeySpec>(&spec);
  return key != nullptr && key->direction != 0;
}

class InputDevices;

/// A button's contact. It waits for the kernel's events, and never polls.
class Contact {
 public:
  struct Handlers {
    /// Called when the contact closes, and when it opens again. A contact that is found closed is
    /// no press, so its opening is not reported either.
    std::function<void(bool closed)> moved;
    /// Called with the cause when the contact cannot be read, and with an empty text when it works
    /// again. A cause calls off the press that is under way, and no opening follows.
    std::function<void(const std::string& why)> failure;
  };

  virtual ~Contact() = default;

  /// Opens the devices that are not open yet. It is called at the start, and whenever a device has
  /// appeared.
  virtual void connect() = 0;
};

/// A line counts as moved once it has been still for this long.
constexpr std::chrono::milliseconds debounce_time{20};

std::unique_ptr<Contact> line_contact(Loop& loop, LineSpec spec, Contact::Handlers handlers);
/// `devices` must outlive the contact.
std::unique_ptr<Contact> key_contact(Loop& loop, InputDevices& devices, KeySpec spec,
                                     Contact::Handlers handlers);

}  // namespace segbridge
