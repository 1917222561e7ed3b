// Writes what a frame shows as a line of JSON, and warns of bits that the layout lacks.
#pragma once

#include <functional>
#include <set>

#include "bridge/panel/panel.hpp"
#include "tools/workshop/capture/glass_reader.hpp"
#include "tools/workshop/capture/settler.hpp"

namespace segbridge {

class ReadingPrinter {
 public:
  explicit ReadingPrinter(Panel& glass) : chip_(glass.chip()), reader_(glass.renderer().layout()) {}

  /// `where` says which frame it is, for a warning.
  std::string line(const SettledFrame& frame, bool is_timed,
                   const std::function<std::string()>& where);

 private:
  ChipSpec chip_;
  GlassReader reader_;
  std::set<Bit> warned_;  ///< A label that is always lit is named only once.
};

}  // namespace segbridge
