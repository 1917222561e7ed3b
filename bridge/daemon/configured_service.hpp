// The service with what its configuration adds: its saved state, and its watch on the clock. The
// daemon and a simulation both run this.
#pragma once

#include "bridge/daemon/config.hpp"
#include "bridge/daemon/state_keeper.hpp"

namespace segbridge {

class ConfiguredService {
 public:
  /// What the service runs in. All of it must outlive the service.
  struct Surroundings {
    World& world;
    StateStore* store = nullptr;  ///< Without a store, nothing is remembered.
    Witness* witness = nullptr;
    /// Whether only one frame is wanted, for which neither the state nor the time service matters.
    bool once = false;
  };

  ConfiguredService(LivePanel& live, const Config& config, Surroundings surroundings);

  Service& service() { return service_; }
  /// Restores the saved state, and sends the first scene.
  void start(const Config& config);
  /// Switches to the configuration and the glass that it was read for. If this throws, neither
  /// changes.
  void reload(const Config& config, std::unique_ptr<Renderer> glass);
  /// Reports a reload that failed as a problem, and in the log.
  void refuse_reload(const std::string& cause);
  /// Asks whether the time service has set the clock by now, as it does every two seconds.
  void look_at_clock();
  /// Saves the state for the last time.
  void finish();

 private:
  void review(const Config& config);
  void report_unsaved_alarms();

  Surroundings surroundings_;
  Service service_;
  std::optional<StateKeeper> keeper_;
  bool clock_matters_ = false;
  Timer next_look_at_clock_;
  Notifier::Subscription scenes_;
};

}  // namespace segbridge
