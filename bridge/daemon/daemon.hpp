// The service put together: its glass, its socket, HTTP and MQTT, and reloading.
#pragma once

#include "bridge/daemon/configured_service.hpp"
#include "bridge/os/listener.hpp"
#include "bridge/remote/http/http_server.hpp"
#include "bridge/remote/mqtt/mqtt_link.hpp"
#include "bridge/remote/socket/socket_file.hpp"

namespace segbridge {

class Daemon {
 public:
  /// The settings that result from the configuration and the command line together.
  struct Options {
    BusOptions bus;
    RefreshInterval refresh;
    std::optional<std::string> socket, state;
    HttpSettings http;
    bool once = false;  ///< Show one frame and end.
    /// Reads the configuration again, on a thread, after SIGHUP. If it is empty, SIGHUP ends the
    /// run.
    std::function<Config()> reload;
    std::string config_name;
    Witness* witness = nullptr;  ///< It must outlive the daemon.
  };

  /// Claims the socket and the port first, so that a second daemon is refused before it touches the
  /// glass.
  Daemon(Config config, Options options);

  LivePanel& live() { return live_; }
  /// Runs the service until a signal ends it.
  void run();

 private:
  void ask_to_reload();
  void read_again();
  void take(const Config& next, std::unique_ptr<Renderer> glass);

  Config config_;
  Options options_;
  Panel panel_;
  LivePanel live_;
  std::optional<SocketFile> socket_;
  std::optional<HttpPort> port_;
  std::unique_ptr<World> world_ = real_world(live_.loop());
  std::unique_ptr<StateStore> store_;
  std::optional<ConfiguredService> configured_;
  std::optional<MqttLink> mqtt_;
  std::optional<Worker> reader_;
  std::optional<Inbox> from_reader_;
  /// The deadline of the configuration read that is under way. After it, the next read may start.
  Loop::Clock::time_point reading_until_;
  Timer next_read_{live_.loop()};
};

}  // namespace segbridge
