// Finds the GPIO chip and lines that --bus names. A failure lists what exists, or who holds it.
#pragma once

#include <optional>

#include "bridge/port/bus_spec.hpp"
#include "bridge/port/gpiod.hpp"

namespace segbridge {

struct GpioSurvey {
  std::vector<GpioChipInfo> chips;
  std::string refusal;  ///< Why some chip could not be opened.
};

GpioSurvey survey_gpio(const std::vector<std::string>& paths);
bool is_pi_header(const GpioChipInfo& chip);

struct GpioLines {
  GpioChipInfo chip;
  std::vector<unsigned> cs;
  unsigned wr = 0;
  unsigned data = 0;
  std::optional<unsigned> rd, irq;
};

/// Throws BusError.
GpioLines find_lines(const GpioSpec& spec);

/// Throws BusError if a driver or another program holds the line.
void require_free(const GpioChipInfo& chip, unsigned offset, std::string_view signal);

/// One line that nobody holds: its chip's path, and its offset. `chip` may be empty. Throws
/// BusError.
std::pair<std::string, unsigned> find_free_line(const std::string& chip, const std::string& line,
                                                std::string_view signal);

/// "gpiochip0 [pinctrl-bcm2711]" and "line 8 (GPIO8)".
std::string describe(const GpioChipInfo& chip);
std::string describe(const GpioChipInfo& chip, unsigned offset);

}  // namespace segbridge
