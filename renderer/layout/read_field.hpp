// Reads one field of a layout: its cells, their shorthand, and its font.
#pragma once

#include "renderer/layout/wiring.hpp"

namespace segbridge {

/// Fills in the kind, cells and glyphs of a field that already has its name.
void read_field(Field& field, const Keys& keys, Wiring& wiring);

}  // namespace segbridge
