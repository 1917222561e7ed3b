// Reads the keys of a source that say what is picked from its feed's payloads.
#pragma once

#include "renderer/file/yaml.hpp"
#include "renderer/reading/pick.hpp"

namespace segbridge {

Pick read_pick(const Keys& keys);

}  // namespace segbridge
