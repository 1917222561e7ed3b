// `decode --dumps`: reads the values from a file that has a dump of the RAM on each line.
#pragma once

#include "tools/cli/arguments.hpp"

namespace segbridge {

/// Returns the exit status. A line that is no dump is named and passed over, so that a log that is
/// being read goes on.
int decode_dumps(const Arguments& arguments);

}  // namespace segbridge
