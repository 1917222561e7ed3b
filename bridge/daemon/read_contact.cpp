#include "bridge/daemon/read_contact.hpp"

#include "bridge/port/key_name.hpp"

namespace segbridge {

std::vector<std::string> contact_keys() { return {"gpio", "key", "device", "grab", "active"}; }

ContactSpec read_contact(const Keys& keys) {
  const auto line = keys.find("gpio");
  const auto key = keys.find("key");
  const auto active = keys.find("active");
  const auto device = keys.find("device");
  const auto grab = keys.find("grab");
  if (line && key) key->fail("a button has either 'gpio' or 'key'");
  if (active && !line) active->fail("'active' goes with 'gpio'");
  if (device && !key) device->fail("'device' goes with 'key'");
  if (grab && !key) grab->fail("'grab' goes with 'key'");
  if (key) {
    KeySpec spec = key->parsed("a key's name", parse_key);
    if (device) spec.device = device->path("a device");
    spec.grab = grab && grab->flag();
    if (spec.grab && spec.device.empty()) {
      grab->fail(
          "'grab' needs 'device', or it would take every keyboard or mouse that has the key; "
          "'ls /dev/input/by-id /dev/input/by-path' lists the devices");
    }
    return spec;
  }
  if (!line) return {};
  const bool active_low = !active || active->choice("level", {"high", "low"}) == 1;
  return line->parsed("a line", [&](const std::string& text) {
    return parse_line_spec(text, "button", active_low);
  });
}

}  // namespace segbridge
