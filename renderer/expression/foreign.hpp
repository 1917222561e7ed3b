// Names from Jinja, Python and Home Assistant that expressions do not have, each with what to
// write in its place.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace segbridge {

enum class Foreign { function, test, argument, value };

/// Says what to write in place of that name. Returns `nullopt` if the name is not a known one.
std::optional<std::string> advice_on(Foreign kind, std::string_view name);

}  // namespace segbridge
