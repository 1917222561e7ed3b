// Draws every sample with the layout that was learnt, and compares it with what the device had.
#pragma once

#include "tools/workshop/draft/draft.hpp"
#include "tools/workshop/learn/glass_theory.hpp"

namespace segbridge {

/// Describes the first sample whose field the draft draws wrongly. It is empty if all are right.
/// The draft must have a field for each column that has one, in the same order.
std::string first_misdrawn(Draft draft, std::span<const ColumnTheory> columns,
                           const Samples& samples, const ChipSpec& chip);

}  // namespace segbridge
