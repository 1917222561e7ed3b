// Reads the dots of a matrix field. Each column becomes a cell whose strokes are its rows.
#pragma once

#include "renderer/layout/wiring.hpp"

namespace segbridge {

void read_matrix(Field& field, const Keys& keys, Wiring& wiring);

}  // namespace segbridge
