// What noise and a weak supply do to a chip.
#pragma once

#include "bridge/chip/profile.hpp"
#include "renderer/text/names.hpp"

namespace segbridge {

/// The first three strike one WR clock. A brown-out resets every mode and leaves random RAM.
enum class Fault { flipped_bit, lost_clock, extra_clock, brown_out };

constexpr NameTable<Fault> fault_names = {{Fault::flipped_bit, "flip"},
                                          {Fault::lost_clock, "lost"},
                                          {Fault::extra_clock, "extra"},
                                          {Fault::brown_out, "brownout"}};

struct ScheduledFault {
  Fault fault;
  Time at;
};

}  // namespace segbridge
