// Writes what happens to a running service as a scenario.
#pragma once

#include <filesystem>

#include "bridge/os/outlet.hpp"
#include "bridge/os/wall_timer.hpp"
#include "bridge/service/service.hpp"

namespace segbridge {

/// The file grows by whole steps, so it is a scenario at every moment, also after a kill. It is
/// written on a thread. Recording stops at the size that `simulate` reads.
class Recorder : public Witness {
 public:
  /// What the command line gave the service. Each is empty if it was not given.
  struct Sources {
    std::string config, layout;
  };

  /// Throws InputError if the file exists, and is no recording.
  Recorder(const std::filesystem::path& path, Sources sources);

  /// Opens the file. Call it once the service is sure to run, as it empties the file. Throws if
  /// that fails.
  void open();
  /// Writes the last steps, and waits for them. Call it before the service ends.
  void finish();

  void loaded(const Appliance& appliance) override;
  void restored(const SavedState& state) override;
  void started(Service& service) override;
  void fed(std::size_t feed, const FeedEvent& event) override;
  void pushed(const Button& button, Push push) override;
  void requested(const Json& request) override;
  void shown(const Scene& scene) override;

 private:
  struct File;

  /// What the glass showed after the last scene, which is written once it has stayed for a while.
  struct Sighting {
    Millis uptime{};
    std::map<std::string, std::string> shows;
  };

  std::string config_value() const;
  std::string quoted(const std::string& text) const;
  std::string without_secrets(const Json& json) const;
  void catch_up();
  void add_step(const std::string& step);
  void add_step_at(Millis uptime, const std::string& step);
  void append(const std::string& text);
  void stop(const std::string& why);

  std::filesystem::path path_;
  Sources sources_;
  std::shared_ptr<File> file_;
  Outlet outlet_;
  Service* service_ = nullptr;  ///< It is null before the start, and once recording has stopped.
  Secrets secrets_;
  std::vector<std::string> feed_names_;
  std::string time_zone_, state_;
  std::size_t size_ = 0;
  Millis first_uptime_{};
  Millis uptime_{};  ///< The uptime that the steps so far have reached.
  Millis
      boot_time_{};  ///< The time of day minus the uptime, which changes when the clock is stepped.
  bool doubts_clock_ = false;
  std::optional<Sighting> sighting_;
  std::map<std::string, std::string> expected_;
  std::optional<WallTimer> clock_steps_;
  std::optional<Timer> settled_;
};

}  // namespace segbridge
