// The stages of a reading's path after it is parsed: convert, scale and valid. A none passes
// through them unchanged.
#pragma once

#include <optional>
#include <string>

#include "renderer/reading/reading.hpp"

namespace segbridge {

/// A source's keys for these stages.
struct Stages {
  enum class Need {
    anything,
    number_if_any,  ///< A text with one number in it becomes that number, and others stay.
    number,         ///< As `number_if_any`, but other texts become none.
    comparable,  ///< As `number`, and the number is used in arithmetic, so its unit must convert.
  };

  Need need = Need::anything;
  std::string native_unit;  ///< The unit that a bare number is in, such as °C for a thermometer.
  std::string unit;
  std::optional<double> scale, offset;
  std::optional<double> valid_min, valid_max;
  /// Whether a text stays whole where no key needs a number, as one that an expression made does.
  bool keeps_text = false;
};

/// Runs the stages in their order. A source without `unit` keeps to the first one that it reports:
/// `first_unit` holds that between readings.
Reading run_stages(Reading reading, const Stages& stages, std::string& first_unit);

}  // namespace segbridge
