// Brings what another program has changed in a layout's file into the sketch that is being edited.
#pragma once

#include "tools/workshop/editor/sketch.hpp"

namespace segbridge {

/// `base` is the file as the editor last saw it, and `theirs` the file as it is now. Keys and bits
/// that only one side has changed keep that change. Where both have, the file's version is taken,
/// and the result names that key or piece.
std::vector<std::string> merge_into(Sketch& ours, Sketch base, Sketch theirs);

}  // namespace segbridge
