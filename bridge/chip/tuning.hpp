// The settings of the I2C chips that depend on the board and on taste, not on the glass.
#pragma once

#include <optional>

#include "renderer/text/names.hpp"

namespace segbridge {

constexpr int darkest_contrast = 15;

/// What Holtek's shared VLCD pin is on the board.
enum class VlcdPin {
  seg,       ///< A SEG, or open.
  output,    ///< It gives out the internal voltage.
  resistor,  ///< A resistor from VDD sets the voltage.
  vdd,       ///< It is tied to VDD.
};

constexpr NameTable<VlcdPin> vlcd_names = {{VlcdPin::seg, "seg"},
                                           {VlcdPin::output, "output"},
                                           {VlcdPin::resistor, "resistor"},
                                           {VlcdPin::vdd, "vdd"}};

/// `nullopt` leaves a setting as is usual: the darkest contrast, 80 Hz, and VlcdPin::seg.
struct Tuning {
  std::optional<int> contrast;
  std::optional<int> frame_rate;
  std::optional<VlcdPin> vlcd;

  bool operator==(const Tuning&) const = default;
};

}  // namespace segbridge
