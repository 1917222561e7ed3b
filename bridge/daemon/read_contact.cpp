#include "bridge/daemon/read_contact.hpp"

namespace segbridge {

std::vector<std::string> contact_keys() { return {"gpio", "key", "device", "active"}; }

ContactSpec read_contact(const Keys& keys) {
  const auto line = keys.find("gpio");
  const auto key = keys.find("key");
  const auto active = keys.find("active");
  const auto device = keys.find("device");
  if (line && key) key->fail("a button has either 'gpio' or 'key'");
  if (active && !line) active->fail("'active' goes with 'gpio'");
  if (device && !key) device->fail("'device' goes with 'key'");
  if (key)
    return KeySpec{key->parsed("a key's name", parse_key), device ? device->path("a device") : ""};
  if (!line) return {};
  const bool active_low = !active || active->choice("level", {"high", "low"}) == 1;
  return line->parsed("a line", [&](const std::string& text) {
    return parse_line_spec(text, "button", active_low);
  });
}

}  // namespace segbridge
