#include "renderer/support/version.hpp"

namespace segbridge {

const char* version() { return SEGBRIDGE_VERSION; }

}  // namespace segbridge
