// Solves a layout from samples of what a glass showed.
#pragma once

#include "tools/workshop/draft/draft.hpp"
#include "tools/workshop/learn/samples.hpp"

namespace segbridge {

struct Lesson {
  Draft draft;  ///< It has the likeliest choice wherever something is open.
  /// What the samples leave open, each with the readings that would settle it.
  std::vector<std::string> open;
  std::vector<std::string> notes;  ///< What was left out, and what else the user should know.
  /// Names a sample that the draft draws otherwise than the device did. It is empty if there is
  /// none.
  std::string misdrawn;
};

/// Throws InputError if the samples contradict each other.
Lesson learn(const Samples& samples, const ChipSpec& chip);

/// The addresses of a digit's two nibbles, in the order in which nibbles_of() gives them.
using DigitAddresses = std::pair<int, int>;

/// Solves a field from a driver's bytes for 0 to 9, and each digit's addresses from the left.
Lesson learn_from_digits(const std::vector<unsigned>& bytes,
                         const std::vector<DigitAddresses>& addresses, DumpFormat::Order order,
                         const ChipSpec& chip);

}  // namespace segbridge
