#include "bridge/port/key_name.hpp"

#include <fmt/core.h>
#include <libevdev/libevdev.h>

#include "renderer/text/error.hpp"
#include "renderer/text/text.hpp"

namespace segbridge {
namespace {

/// Suggests a name of that type which is close to `word`, or else gives `example`.
std::string hint_at_code(unsigned type, const std::string& word, const std::string& example) {
  std::vector<std::string> names;
  for (int code = 0; code < libevdev_event_type_get_max(type); ++code) {
    if (const char* const name = libevdev_event_code_get_name(type, static_cast<unsigned>(code)))
      names.emplace_back(name);
  }
  const std::string hint = suggest(word, names);
  return hint.starts_with("did") ? hint : "'evtest' tells its name, such as " + example;
}

KeySpec parse_knob(const std::string& upper) {
  const bool has_sign = upper.ends_with('+') || upper.ends_with('-');
  const std::string axis(
      trim(std::string_view(upper).substr(0, upper.size() - (has_sign ? 1 : 0))));
  const int code = libevdev_event_code_from_name(EV_REL, axis.c_str());
  if (code < 0)
    throw InputError("unknown axis " + quote(axis) + "; " + hint_at_code(EV_REL, axis, "REL_X"));
  if (!has_sign) {
    throw InputError(
        fmt::format("a knob turns two ways, so write {0}+ for one and {0}- for the other", axis));
  }
  return {.code = static_cast<unsigned>(code), .direction = upper.ends_with('+') ? 1 : -1};
}

}  // namespace

KeySpec parse_key(const std::string& name) {
  const std::string upper = upper_case(trim(name));
  if (upper.starts_with("REL_")) return parse_knob(upper);
  if (upper.starts_with("ABS_")) {
    throw InputError(quote(name) +
                     " is an absolute axis, but a knob must report steps, as REL_X+ does; give a "
                     "rotary-encoder overlay 'relative_axis=1'");
  }
  // Names are tried before numbers, so `1` means the key of that digit, and `28` means code 28.
  for (const std::string& spelling : {upper, "KEY_" + upper}) {
    const int code = libevdev_event_code_from_name(EV_KEY, spelling.c_str());
    if (code >= 0) return {.code = static_cast<unsigned>(code)};
  }
  const auto number = parse_integer(upper).value_or(0);
  if (number > 0 && number <= KEY_MAX) return {.code = static_cast<unsigned>(number)};
  throw InputError("unknown key " + quote(name) + "; " + hint_at_code(EV_KEY, upper, "KEY_ENTER"));
}

unsigned event_type_of(const KeySpec& key) { return key.direction == 0 ? EV_KEY : EV_REL; }

std::string name_of_key(const KeySpec& key) {
  const std::string name = or_empty(libevdev_event_code_get_name(event_type_of(key), key.code));
  return name.empty() ? std::to_string(key.code) : name;
}

}  // namespace segbridge
