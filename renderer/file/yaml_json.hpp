// A YAML value as JSON.
#pragma once

#include "renderer/file/json.hpp"
#include "renderer/file/yaml.hpp"

namespace segbridge {

/// A text without quotes becomes a number, `true` or `false` if JSON spells it so. A number keeps
/// its digits.
Json json_of(const Yaml& value);

}  // namespace segbridge
