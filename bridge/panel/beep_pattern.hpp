// A beep as users write it.
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "segbridge/modes.hpp"

namespace segbridge {

struct BeepPattern {
  /// The lengths of tone and silence in turn, starting with tone.
  std::vector<std::chrono::milliseconds> steps;
  Pitch pitch = Pitch::khz2;
  std::chrono::milliseconds repeat_for{};  ///< The pattern repeats until this much time has passed.
};

/// Parses milliseconds on and off in turn, and optionally the pitch: "100", "80,40,80" or
/// "80,40,80@4k".
BeepPattern parse_beep(std::string_view text);
/// The pattern as parse_beep() takes it.
std::string to_string(const BeepPattern& pattern);

}  // namespace segbridge
