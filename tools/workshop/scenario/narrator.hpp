// Watches the simulated service, and tells the audience what changes.
#pragma once

#include "tools/workshop/scenario/audience.hpp"
#include "tools/workshop/scenario/deeds.hpp"
#include "tools/workshop/scenario/virtual_clock.hpp"

namespace segbridge {

class Narrator : public Witness {
 public:
  Narrator(const Scenario& scenario, const VirtualClock& clock, std::vector<Audience*> audience)
      : scenario_(scenario), clock_(clock), audience_(std::move(audience)), deeds_(scenario) {}

  void tell(Happening::Kind kind, const std::string& text);
  /// Tells of a beep, a command or a message, and keeps it for the checks.
  void tell_deed(Happening::Kind kind, const std::string& detail);
  void tell_log(const std::string& line);
  void tell_darkness();
  /// Sets the service to watch. It is null while the service is off.
  void watch(Service* service) { service_ = service; }
  Deeds& deeds() { return deeds_; }
  /// The text without the folders of the scenario's files.
  std::string without_folders(std::string text) const;

  void loaded(const Appliance& /*appliance*/) override { ram_.clear(); }
  void shown(const Scene& scene) override;
  void beeped(const BeepPattern& pattern, const std::string& alarm) override;

 private:
  struct Repeats {
    Millis last{};
    int count = 0;
  };

  SimulatedTime time() const { return {clock_.moment().wall, clock_.elapsed()}; }
  bool is_dull(const std::string& text);

  const Scenario& scenario_;
  const VirtualClock& clock_;
  std::vector<Audience*> audience_;
  Deeds deeds_;
  Service* service_ = nullptr;
  std::map<std::string, Repeats> repeats_;
  // These are as the audience last saw them.
  Nibbles ram_;
  bool asleep_ = false;
  std::optional<std::uint8_t> backlight_;
  std::vector<Problem> problems_;
};

}  // namespace segbridge
