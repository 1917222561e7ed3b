#include "bridge/daemon/daemon.hpp"

#include <csignal>

#include "bridge/os/systemd.hpp"
#include "bridge/remote/http/service_site.hpp"
#include "bridge/remote/socket/socket_server.hpp"

namespace segbridge {

Daemon::Daemon(Config config, Options options)
    : config_(std::move(config)),
      options_(std::move(options)),
      panel_(config_.layout, options_.bus),
      live_(panel_, options_.refresh) {
  // The signal handlers are set before the socket is made, as a client may send a signal as soon as
  // it sees the socket.
  if (options_.reload) live_.loop().on_signals({SIGHUP}, [this] { ask_to_reload(); });
  live_.loop().stop_on_signals();
  if (!options_.once && options_.socket) socket_.emplace(*options_.socket);
  if (!options_.once && !options_.http.listen.empty()) port_.emplace(options_.http);
  if (options_.state) store_ = state_file(live_.loop(), *options_.state);
  configured_.emplace(
      live_, config_,
      ConfiguredService::Surroundings{*world_, store_.get(), options_.witness, options_.once});
}

void Daemon::run() {
  Loop& loop = live_.loop();
  Service& service = configured_->service();
  const auto socket = socket_ ? serve_socket(service, *socket_) : nullptr;
  const auto http =
      port_ ? serve_http(loop, *port_, service_site(service, options_.http)) : nullptr;
  if (http) live_.reply("the page is at " + port_->url);
  if (config_.mqtt) mqtt_.emplace(service, *config_.mqtt, config_);
  configured_->start(config_);
  const SystemdNotice notice(loop);
  loop.survive([this](const std::exception& error) { configured_->service().say(error.what()); });
  // The state is saved even if the bus fails at the very end.
  const std::unique_ptr<ConfiguredService, void (*)(ConfiguredService*)> saver(
      &*configured_, [](ConfiguredService* configured) { configured->finish(); });
  live_.run();
  service.flush();
}

void Daemon::ask_to_reload() {
  next_read_.at(reading_until_, [this] {
    try {
      read_again();
    } catch (const std::runtime_error& error) {
      configured_->refuse_reload(error.what());
    }
  });
}

void Daemon::read_again() {
  struct Loaded {
    Config config;
    std::unique_ptr<Renderer> glass;
    std::exception_ptr failure;
  };
  reading_until_ = Loop::Clock::now() + std::chrono::seconds(1);
  // Replacing the inbox drops the result of any earlier read that is still under way.
  reader_.emplace([this, read = options_.reload,
                   send = from_reader_.emplace(live_.loop()).sender()](const Flag& /*stop*/) {
    const auto loaded = std::make_shared<Loaded>();
    try {
      loaded->glass = std::make_unique<Renderer>((loaded->config = read()).layout);
    } catch (const std::exception&) {
      loaded->failure = std::current_exception();
    }
    send([this, loaded] {
      reading_until_ = {};
      if (next_read_.pending()) ask_to_reload();
      try {
        if (loaded->failure) std::rethrow_exception(loaded->failure);
        take(loaded->config, std::move(loaded->glass));
      } catch (const std::exception& error) {
        configured_->refuse_reload(error.what());
      }
    });
  });
}

void Daemon::take(const Config& next, std::unique_ptr<Renderer> glass) {
  if (next.mqtt) MqttClient::require_library();
  configured_->reload(next, std::move(glass));
  Service& service = configured_->service();
  if (mqtt_ && mqtt_->settings() != next.mqtt) {
    mqtt_.reset();
    service.end_problems("broker");
  }
  if (mqtt_) mqtt_->reload(next);
  if (next.mqtt && !mqtt_) mqtt_.emplace(service, *next.mqtt, next);
  service.flush();
  if (next.start_up != config_.start_up || next.http != config_.http)
    live_.reply(
        "bus, backlight, volts, refresh, realtime, state, socket and http change only with a "
        "restart");
  live_.reply("reloaded " + options_.config_name);
}

}  // namespace segbridge
