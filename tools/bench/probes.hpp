// The benchmark's measurements that need the library itself.
#pragma once

#include "bridge/ht1621/bus/pins.hpp"
#include "renderer/file/report.hpp"

namespace segbridge {

/// Pins that neither wait nor write. Every edge still goes through the same virtual call as on real
/// pins.
class IdlePins : public Pins {
 public:
  Edge drive(const Levels& /*levels*/, Time not_before) override {
    return {not_before, not_before};
  }
  bool sample_data() override { return true; }
  bool has_rd() const override { return false; }
};

Report measure_update();
Report measure_scrolling();
Report measure_latency();
Report measure_entity_latency();
Report measure_history();
Report measure_expressions();
Report toggle_gpio();

Report measure_mirror();

}  // namespace segbridge
