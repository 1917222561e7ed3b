// The names of keys and of a knob's directions, as `evtest` prints them.
#pragma once

#include <string>

#include "bridge/port/contact.hpp"

namespace segbridge {

/// Parses a key's name, such as `KEY_ENTER` or `BTN_LEFT`, its number, or a knob's direction, such
/// as `REL_X+`. Throws InputError.
KeySpec parse_key(const std::string& name);

/// The kernel's type for the events of this key or knob: EV_KEY or EV_REL.
unsigned event_type_of(const KeySpec& key);

/// The name of the key, or of the knob's axis.
std::string name_of_key(const KeySpec& key);

}  // namespace segbridge
